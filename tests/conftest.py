import gc
import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["FGD_LSP_RAISE"] = "1"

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
