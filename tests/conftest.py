import os

import pytest
from hypothesis import settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# The test processes fill the cores already, and idle BLAS threads spin.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Settings and recovery copies stay out of the user's own folders."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("FINGERPOST_HOME", str(folder))
    return folder


@pytest.fixture
def run(capsys):
    """Call the fingerpost command; returns its exit status, output and error output."""
    from app.main import main

    def call(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call
