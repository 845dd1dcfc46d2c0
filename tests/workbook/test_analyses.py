"""`analyses` trims the workbook, and nothing else."""

import tomllib

import openpyxl
import pytest
from support import AS_PUBLISHED, QASSIM, SURVEY, TUBAS, close, problems, recalculated

import xlpump
from xlpump.plan.extent import EVERY_ANALYSIS
from xlpump.studies.registry import STUDIES
from xlpump.workbook.layout import lay_out
from xlpump.workbook.starters import write_starter

SHEETS = {
    "savings": "Savings",
    "purchase": "Purchase",
    "break_even": "Break-even",
    "sensitivity": "Sensitivity",
    "curves": "Curves",
    "programme": "Programme",
}


def sheets(source, **settings):
    case = xlpump.load(source, **settings)._case.laid_out
    layout = lay_out(case.plan, case.sizes)
    layout.formulas()  # which fails on a reference to what is on no sheet
    return [page.name for page in layout.pages]


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    project = xlpump.load(SURVEY, analyses="none", budget=50000)
    return project.write(tmp_path_factory.mktemp("bare") / "bare.xlsx")


def test_with_none_the_workbook_is_the_thesis_s_program(bare):
    book = openpyxl.load_workbook(bare, read_only=True)
    assert len(book.sheetnames) <= 23
    assert {"Bill", "Expected water", "Cash flow Diesel", "Factors", "Checks"} <= {*book.sheetnames}
    assert not [name for name in book.defined_names if "savings_by_year" in name]
    outcome = recalculated([bare])[0].verify()
    assert (outcome.faults, outcome.not_compared) == ([], 0)


@pytest.mark.slow
def test_python_gives_every_result_from_a_trimmed_workbook(bare):
    again = xlpump.load(bare)
    assert again.inputs["budget"] == 50000  # which no sheet of it reads
    assert dict(again.results()) == close(dict(xlpump.load(SURVEY, budget=50000).results()))
    assert "Savings" not in sheets(bare)
    assert "Savings" in sheets(bare, analyses="all")


@pytest.mark.parametrize("analysis", EVERY_ANALYSIS)
def test_each_analysis_can_be_had_alone(analysis):
    assert set(sheets(SURVEY, analyses=[analysis])) & set(SHEETS.values()) == {SHEETS[analysis]}


@pytest.mark.parametrize("source", [AS_PUBLISHED, QASSIM, TUBAS])
def test_printed_figures_stay_when_the_analyses_go(source):
    listed = sheets(source, analyses="none")
    assert "Published" in listed
    assert source != AS_PUBLISHED or len([*listed, "Formulas", "About"]) <= 23
    assert not {*SHEETS.values(), "Curve", "Savings workings"} & set(listed)


@pytest.mark.slow
@pytest.mark.parametrize("study", list(STUDIES), ids=lambda study: study.key)
def test_a_starter_asks_for_a_few_and_for_spare_columns(study, tmp_path):
    write_starter(study, tmp_path / "new.toml")
    settings = tomllib.loads((tmp_path / "new.toml").read_text(encoding="utf-8"))
    assert settings.get("spare_wells") == (None if study.is_single else 3)
    assert 0 < len(settings["analyses"]) < 3
    assert "Purchase" not in sheets(tmp_path / "new.toml")
    assert "Sensitivity" not in sheets(tmp_path / "new.toml", analyses="none")


def test_an_unknown_analysis_is_refused():
    assert "Did you mean" in problems(SURVEY, analyses="savings, sensitivty")
