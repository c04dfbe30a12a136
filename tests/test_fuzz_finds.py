"""Texts that once broke a property in the long fuzzing run, as it shrank them."""

import pytest

from tests.fuzz import failure

FINDS = {
    "unquoting a name must not glue it to a word": ('@BaseClass=e(d):u"D"(d)', "hammer++"),
    "tidying a base list must not unquote its names": ('@s base(t\t:"t n")=n:""[', "hammer"),
    "a slash that ends a name is part of it on both routes": ('@o e/()=""[]', "trenchbroom"),
}


@pytest.mark.parametrize("name", FINDS)
def test_find_stays_fixed(name):
    text, editor = FINDS[name]
    assert failure(text, "fgd", editor) is None
