import json

import pytest
from drafts import Issue
from support import slow

from xlpump.studies.registry import STUDIES
from xlpump.workbook.starters import write_starter

USUAL, *OTHERS = STUDIES.by_key


@pytest.fixture(scope="session", params=[USUAL, *slow(*OTHERS)])
def starter(request, tmp_path_factory):
    """A study's own example, so that a new study is tested as soon as it is listed."""
    path = tmp_path_factory.mktemp("issued") / f"{request.param}.toml"
    write_starter(STUDIES.by_key[request.param], path)
    return path


@pytest.fixture(scope="session")
def issue(starter, built):
    return Issue(built(starter))


@pytest.fixture(scope="session")
def audit(run):
    def audited(path, *words):
        outcome = run("audit", path, "--json", *words)
        return outcome.exit_code, json.loads(outcome.stdout)

    return audited
