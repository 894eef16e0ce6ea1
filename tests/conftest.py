from pathlib import Path

import pytest
from hypothesis import settings

from sharklib.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def shared():
    """Reference files that are kept beside a checkout, not in it."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("there are no reference files beside this checkout")
    return folder


@pytest.fixture
def basic():
    return {"age_at_maturity": 8, "lifespan": 30, "litter_size": 22, "breeding_interval": 2}


@pytest.fixture
def write(tmp_path):
    def write(name, content, encoding="utf-8"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return tmp_path / name

    return write


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command in an empty folder, and give its exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def cli(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, "".join(capsys.readouterr())

    return cli
