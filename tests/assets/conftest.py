import pytest

from tests.assets.games import Games
from tests.installs.conftest import computer  # noqa: F401


@pytest.fixture
def games(computer):  # noqa: F811
    return Games(computer)
