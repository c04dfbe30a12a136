import pytest

pytest.register_assert_rewrite("tests.maps.checking")


@pytest.fixture
def mod(tmp_path):
    from tests.maps.checking import Mod

    return Mod(tmp_path / "mod")
