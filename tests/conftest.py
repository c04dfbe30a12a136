import atexit
import gc
import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from tests.installs.machines import PLACES

os.environ["FGD_LSP_RAISE"] = "1"

# No test, and no process that one starts, may find this computer's own Steam or level editors.
_EMPTY = tempfile.TemporaryDirectory(prefix="fgd-lsp-home-")
atexit.register(_EMPTY.cleanup)
for name, usual in ("npm_config_userconfig", "~/.npmrc"), ("npm_config_cache", "~/.npm"):
    os.environ.setdefault(name, os.path.expanduser(usual))
os.environ |= dict.fromkeys(PLACES, _EMPTY.name)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


@pytest.fixture
def tmp_path(tmp_path):
    """With the drive in lower case, as fgd-lsp prints it."""
    return type(tmp_path)(tmp_path.drive.lower() + str(tmp_path).removeprefix(tmp_path.drive))
