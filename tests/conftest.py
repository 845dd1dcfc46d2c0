import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import settings
from support import AS_PUBLISHED, SURVEY

import xlpump
from xlpump.audit.engines import program
from xlpump.cli import main
from xlpump.memory import spare_the_collector

spare_the_collector()
os.environ["XLPUMP_TRACEBACK"] = "1"  # so that a crash cannot pass for a refusal
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def _require(name, path):
    if path is None:
        # CI sets this, so that a missing program cannot pass as a skip.
        stop = pytest.fail if os.environ.get("XLPUMP_REQUIRE_ENGINES") else pytest.skip
        stop(f"{name} is not installed")
    return path


@pytest.fixture(scope="session", params=["embedded", "libreoffice", "gnumeric"])
def engine(request):
    if request.param != "embedded":
        _require(request.param, program(request.param))
    return request.param


@pytest.fixture(scope="session")
def libreoffice():
    return _require("libreoffice", program("libreoffice"))


@pytest.fixture(scope="session")
def chromium():
    return _require("chromium", shutil.which("chromium") or shutil.which("google-chrome"))


@pytest.fixture(scope="session")
def survey_book(tmp_path_factory):
    return xlpump.load(SURVEY).write(tmp_path_factory.mktemp("built") / "survey.xlsx")


@pytest.fixture(scope="session")
def published_book(tmp_path_factory):
    return xlpump.load(AS_PUBLISHED).write(tmp_path_factory.mktemp("built") / "published.xlsx")


@pytest.fixture(scope="session")
def run():
    """Run the command line. A traceback fails the test."""
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
