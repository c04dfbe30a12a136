import io
import re
import textwrap
import warnings

import srctools.fgd
from srctools.filesys import VirtualFileSystem

from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.files.source import SourceFile, apply_edits
from fgd_lsp.ide.formatting.edits import formatting_edits
from fgd_lsp.syntax.tokens import tokenize


def edits_for(text, span=None):
    file = SourceFile("/main.fgd")
    file.set_text(text)
    return run_to_end(formatting_edits(file, span))


def formatted(text, span=None):
    return apply_edits(text, edits_for(text, span))


def block(text):
    """An indented literal, with a tab for each four spaces that begin a line."""
    lines = textwrap.dedent(text).lstrip("\n").split("\n")
    return "\n".join("\t" * ((len(x) - len(x.lstrip(" "))) // 4) + x.lstrip(" ") for x in lines)


def check(before, after):
    assert (result := formatted(before)) == after, result
    assert edits_for(after) == []


def check_kept(text):
    assert formatted(text) == text


def token_texts(text):
    return [token.text.rstrip(" \t") for token in tokenize(text)]


def read_by_srctools(text):
    """All that the real library reads from a text, less its includes. None if it refuses it."""
    text = re.sub(r'(?im)^[ \t]*@include[ \t]*"[^"]*"', "", text)
    files = VirtualFileSystem({"main.fgd": text.encode(errors="replace")})
    fgd = srctools.fgd.FGD()
    try:
        with warnings.catch_warnings(action="ignore"):
            fgd.parse_file(
                files,
                files["main.fgd"],
                eval_bases=False,
                encoding="utf-8",
                ignore_unknown_valuetype=True,
            )
    except (srctools.fgd.TokenSyntaxError, ValueError, KeyError, FileNotFoundError):
        return None
    exported = io.StringIO()
    for entity in fgd.entities.values():
        entity.export(exported, custom_syntax=True)
    groups = {name: sorted(group.ents) for name, group in fgd.auto_visgroups.items()}
    return exported.getvalue(), groups, sorted(fgd.mat_exclusions), fgd.map_size_max
