"""FGD texts of every dialect, spaced at random."""

import re

from hypothesis import strategies as st

# Each `·` stands for any white space or none, and each `¶` for what may end a line.
TEMPLATES = (
    '@PointClass base·(·A·,·B·)·size(·-1 -1 -1·,·1 1 1·)·=·a·:·"x"·+·"y"·[·'
    'k·(·integer·)·readonly·:·"K"·:·5·:·"h"·+·"i"¶j(string)·:·:·word¶input Go·(void)·:·"g"¶]',
    '@BaseClass·=·A·[·c(choices)·:·"C"·:·0·=·[·0·:·"a"¶"b"·:·"b"¶]¶'
    'f(flags)·=·[·1·:·"a"·:·0¶2·:·"b"·:¶4·:·"c"·:·1·:·"h"¶]¶]',
    '@PointClass model(·{{·a·==·1·->·{·"path"·:·"x"·,·skin·:·-·1·}·,·"y"·}}·)·=·b·[·]',
    "@PointClass model(·{·path·:·'a b'·}·)·studio(·a/b.mdl·)·halfgridsnap¶=·c·[·]",
    '@snippet kv K·=·[·a(string)¶]¶@snippet flags F·=·[·1·:·"a"·:·0·[·X·]¶]¶'
    "@PointClass·=·d·[·#snippet keyvalue K¶k·[·+A·,·!B·]·(flags)·=·#snippet F¶"
    '@resources·[·mdl·"a"·[X]¶snd·"b"¶]¶]',
    '@PointClass metadata·{·a·=·[·1·,·2·]·b·=·{·c·=·"d"·}·}·=·e·[·'
    'k(·resource:model·)·[·group·=·"g"·,·report·]·:·"K"¶j(float)·{·min·=·"0"·}¶]',
    '@mapsize·(·-1·,·1·)¶@AutoVisGroup·=·"P"·[·"C"·[·"a"·"b"·]·]¶@MaterialExclusion·[·"a"·]',
    '@colorvar x·=·1 2 3·:·"L"¶@SolidClass·=·f·:·"a\\"·[·k(string)·:·"b\\"c"·:·"d\ne"¶]',
)
IGNORE = "// fgd-lsp: ignore[unknown-base, syntax-error, line-layout]"
BREAKS = ("\n", "\n", "\r\n", " \n\n\n  ", " // c \n", "\n//\td\n", f" {IGNORE}\n", f"\n{IGNORE}\n")
GAPS = {"·": ("", " ") * 30 + ("\t ", "//c\n", " / ", *BREAKS), "¶": (" ", "\r", *BREAKS)}


@st.composite
def spaced_texts(draw):
    templates = draw(st.lists(st.sampled_from(TEMPLATES), min_size=1, max_size=2))
    random = draw(st.randoms(use_true_random=True))
    return re.sub("[·¶]", lambda mark: random.choice(GAPS[mark[0]]), "¶".join(templates) + "·")


@st.composite
def damaged_texts(draw):
    text = draw(spaced_texts())
    start = draw(st.integers(0, len(text)))
    typed = draw(st.text("@\"'[](){}:=+/\\,#a0 \n\r\xa0\x1a", max_size=3))
    return text[:start] + typed + text[start + draw(st.integers(0, 6)) :]
