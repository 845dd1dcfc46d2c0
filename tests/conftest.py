import gc
import hashlib
import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings
from support import AS_PUBLISHED, OFFICE, SURVEY, parsed, slow

import xlpump
from xlpump.audit.engines import program
from xlpump.cli import main
from xlpump.memory import spare_the_collector

spare_the_collector()
os.environ["XLPUMP_TRACEBACK"] = "1"  # so that a crash cannot pass for a refusal
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module", autouse=True)
def _tidy_up():
    """Free a file's workbooks, and spare later collections the models that are kept for good."""
    yield
    parsed.cache_clear()
    gc.collect()
    gc.freeze()


def _require(name, path):
    if path is None:
        # CI sets this, so that a missing program cannot pass as a skip.
        stop = pytest.fail if os.environ.get("XLPUMP_REQUIRE_ENGINES") else pytest.skip
        stop(f"{name} is not installed")
    return path


@pytest.fixture(params=["embedded", *slow(*OFFICE)])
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
def built(tmp_path_factory):
    """`built(source, **overrides)` is a copy of that workbook, which is built once in a run."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def built(source, **overrides):
        recipe = repr((source.name, source.read_bytes(), overrides))
        kept = shared / hashlib.sha256(recipe.encode()).hexdigest()[:16]
        if not kept.exists():
            draft = Path(tempfile.mkdtemp(dir=base))
            xlpump.load(source, **overrides).write(draft / f"{source.stem}.xlsx")
            with suppress(OSError):  # another worker was quicker, and waiting would gain nothing
                draft.rename(kept)
        return Path(shutil.copy(kept / f"{source.stem}.xlsx", tmp_path_factory.mktemp("built")))

    return built


@pytest.fixture(scope="session")
def survey_book(built):
    return built(SURVEY)


@pytest.fixture(scope="session")
def small_book(built):
    """Half the work, for a check that does not depend on the analyses."""
    return built(SURVEY, analyses="none")


@pytest.fixture(scope="session")
def published_book(built):
    return built(AS_PUBLISHED)


@pytest.fixture(scope="session")
def run():
    """Run the command line. A traceback fails the test."""
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
