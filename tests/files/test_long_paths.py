"""Wine has no limit on a path's length, so the form that lifts Windows' limit is held here."""

import pytest

from fgd_lsp.files.windows import extended, plain

DEEP = "/folder" * 40


@pytest.mark.parametrize(
    ("root", "prefix"), [("c:", "\\\\?\\c:"), ("//studio/share", "\\\\?\\UNC\\studio\\share")]
)
def test_only_a_long_path_gets_the_prefix(root, prefix):
    assert extended(f"{root}/a.fgd") == f"{root}/a.fgd"
    assert extended(root + DEEP) == prefix + DEEP.replace("/", "\\")
    assert plain(extended(root + DEEP)) == (root + DEEP).replace("/", "\\")
