import os
from pathlib import Path

import pytest

import cohdiff


@pytest.fixture(scope="session")
def samples():
    return cohdiff.Program.read(Path(__file__).with_name("samples.lcd"))


@pytest.fixture
def importable_elsewhere(monkeypatch):
    """Lets a child process import this same package, whatever its working folder."""
    monkeypatch.setenv("PYTHONPATH", str(Path(cohdiff.__file__).parents[1]), prepend=os.pathsep)
