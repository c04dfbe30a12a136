"""A long fuzzing run over the FGD and map readers: `python scripts/dev.py fuzz --minutes 20`.

It damages our own samples, and pieces of the corpus if that is there. Each new kind of failure is
shrunk and printed, to be kept in tests/test_fuzz_finds.py.
"""

import argparse
import os
import random
import sys
import time
import traceback

from fgd_lsp.language.editors import EDITORS
from fgd_lsp.rules.running import RAISE_VARIABLE
from tests.fuzzing import assert_routes_agree, check_diagnostics, check_fixes
from tests.maps.test_properties import PIECES, WIRED_MAP, WIRED_VMF
from tests.maps.texts import FULL_QUAKE_MAP, FULL_VMF
from tests.slips import slips_in
from tests.support import corpus_fgds, load
from tests.trees import FRAGMENTS, SAMPLER

MAPS = [("vmf", FULL_VMF), ("vmf", WIRED_VMF), ("map", FULL_QUAKE_MAP), ("map", WIRED_MAP)]


def damage(text, chance, pieces):
    for _ in range(chance.randint(1, 4)):
        if chance.random() < 0.4 and len(text.split()) > 8 and "//" not in text:
            text = next(slips_in(text, chance.random())).applied_to(text)
            continue
        start, source = chance.randint(0, len(text)), chance.randint(0, len(text))
        copied = text[source : source + chance.randint(1, 30)]
        insertion = chance.choice(("", copied, chance.choice(pieces), chance.choice(pieces)))
        text = text[:start] + insertion + text[start + chance.choice((0, 0, 1, 2, 9)) :]
    return text


def failure(text, suffix, editor):
    """Where a property fails, or None."""
    try:
        check_diagnostics(text, editor, f"untitled:fuzz.{suffix}")
        if suffix == "fgd":
            assert_routes_agree(text)
            check_fixes(text, editor)
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        code = getattr(error.args[0], "code", "") if error.args else ""
        return f"{type(error).__name__} {code} at {os.path.basename(frame.filename)}:{frame.lineno}"
    return None


def shrink(text, suffix, editor, kind):
    size = len(text) // 2
    while size:
        start = 0
        while start < len(text):
            shorter = text[:start] + text[start + size :]
            if failure(shorter, suffix, editor) == kind:
                text = shorter
            else:
                start += size
        size //= 2
    return text


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--seed", type=int, default=int(time.time()))
    options = parser.parse_args()
    os.environ[RAISE_VARIABLE] = "1"
    chance = random.Random(options.seed)
    real = {node.text for path in corpus_fgds() for node in load(path)[1].document.declarations}
    samples = sorted(text for text in real if len(text) < 900) or [SAMPLER]
    found, count, end = set(), 0, time.monotonic() + options.minutes * 60
    while time.monotonic() < end:
        count += 1
        editor, pick = chance.choice([None, *EDITORS]), chance.random()
        if pick < 0.3:
            suffix, text = chance.choice(MAPS)
        else:
            suffix, text = "fgd", SAMPLER if pick < 0.4 else "".join(chance.choices(samples, k=2))
        text = damage(text, chance, FRAGMENTS if suffix == "fgd" else PIECES)
        if (kind := failure(text, suffix, editor)) and kind not in found:
            found.add(kind)
            print(kind, ascii((shrink(text, suffix, editor, kind), suffix, editor)), flush=True)
    print(f"Seed {options.seed}: {count} texts, {len(found)} kinds of failure.")
    return len(found)


if __name__ == "__main__":
    sys.exit(bool(main()))
