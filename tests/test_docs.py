import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
from support import ROOT, slow

from xlpump.model import Derived, Input
from xlpump.studies.registry import STUDIES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def examples(page):
    """In order. A TOML block counts if its first line names the file to save it as."""
    found = re.findall(r"```(console|python|toml)\n(.*?)```", text_of(page), re.DOTALL)
    return [(kind, code) for kind, code in found if kind != "toml" or code.startswith("# ")]


def test_the_reference_is_not_stale():
    for path, text in runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["pages"]().items():
        assert text_of(path) == text, "run python docs/make_reference.py"


def test_links_lead_somewhere():
    for page in PAGES:
        for file, anchor in re.findall(r'(?:\]\(|src=")([^)#:"]+)(?:#([^)]+))?[)"]', text_of(page)):
            target = page.parent / file
            assert target.exists(), (page.name, file)
            headings = re.findall("(?m)^#+ (.*)", text_of(target)) if anchor else []
            assert not anchor or anchor in [h.lower().replace(" ", "-") for h in headings], anchor


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text_of(PAGES[0])] == []


def test_the_windows_lines_are_the_same_lines():
    posix, windows = re.findall(r"```(?:sh|bat)\n(.*?)```", text_of(PAGES[0]), re.DOTALL)
    spelt = posix.replace("python3", "py").replace(".venv/bin", ".venv/Scripts").replace("/", "\\")
    assert windows == spelt


def test_the_keys_that_the_practitioner_is_sent_to_exist():
    named = set(re.findall(r"`([a-z]+_[a-z_]+)`", text_of(ROOT / "docs" / "practitioner.md")))
    assert named
    assert named <= set(STUDIES.by_key["design"].inputs)


def test_the_keys_in_the_glossary_are_inputs_or_results_of_the_studies_named():
    lines = text_of(ROOT / "docs" / "glossary.md").splitlines()
    rows = [line.split("|")[-3:-1] for line in lines if line.startswith("|") and "`" in line]
    assert len(rows) > 30
    for keys, studies in rows:
        for study in studies.strip().replace("all", "design, wells, site, village").split(", "):
            model = STUDIES.by_key[study].whole.base
            known = {q.key for q in model.every(Derived) if q.is_result}
            known |= {q.key for q in model.every(Input)}
            assert set(re.findall(r"`(\w+)`", keys)) - known == set(), study


@pytest.mark.parametrize(
    "page", [PAGES[0], *slow(*filter(examples, PAGES[1:]))], ids=lambda page: page.name
)
def test_the_examples_run_and_print_what_is_shown(page, run, tmp_path, monkeypatch):
    shutil.copytree(
        ROOT / "samples", tmp_path / "samples", ignore=shutil.ignore_patterns("*.xlsx", "*.html")
    )
    monkeypatch.chdir(tmp_path)
    for kind, code in examples(page):
        if kind == "python":
            exec(code, {})
        elif kind == "toml":
            Path(code.split()[1]).write_text(code, encoding="utf-8")
        else:
            for command, *shown in map(str.splitlines, re.split(r"(?m)^\$ ", code)[1:]):
                program, *words = shlex.split(command, comments=True)
                outcome = run(*words)
                status = 1 if command.endswith("# exit status 1") else 0
                assert (program, outcome.exit_code) == ("xlpump", status), (command, outcome.stderr)
                printed = " ".join(outcome.stdout.split())
                excerpts = (" ".join(line.strip("…").split()) for line in shown)
                assert [line for line in excerpts if line not in printed] == []
