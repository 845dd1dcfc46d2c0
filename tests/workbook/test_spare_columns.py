"""Wells come and go in the spreadsheet. What is expected is Python's result for a table of just
the wells that are left, with no spare column in it."""

import json
import re
from functools import cached_property

import openpyxl
import pytest
from support import ONE_WELL, close, named, problems, recalculated, slow, type_over, write

import xlpump
from xlpump.model import Derived
from xlpump.workbook.layout import lay_out

WEATHER = {"latitude_deg": -1, "ghi_kwh_per_m2_day": 5.5, "air_temperature_c": 21}
SURVEYED = ("dynamic_level_m", "flow_m3_per_h", "hours_per_day", "generator_kva", "diesel_l_per_h")
# For each study: its settings, the keys of a column, three subjects, and one that lacks something.
STUDIES = {
    "wells": (
        {"budget": 30000},
        ("well", *SURVEYED, "module_price"),
        [
            ("A", 60, 3, 12, 7.5, 3, 150),
            ("B", 40, 5, 6, None, None, 120),
            ("C", 25, 8, 9, 10, 2, 90),
        ],
        ("D", 30, None, 8, None, None, 150),
    ),
    "village": (
        {"analyses": "curves"},
        ("village", "houses"),
        [("A", 10), ("B", 45), ("C", 200)],
        ("D", None),
    ),
    "design": (
        WEATHER,
        ("well", "static_level_m", "drawdown_m", "flow_m3_per_h", "demand_m3_per_day"),
        [("A", 30, 12, 8, 25), ("B", 60, 5, 4, 10), ("C", 15, 3, 20, 70)],
        (None, 20, None, None, None),
    ),
}
LACKS = {"wells": "'Pumping rate'", "village": "'Houses'", "design": "a name"}


class Trial:
    """A workbook of A and B with two spare columns, and copies of it that were typed into."""

    def __init__(self, study, folder):
        self.study, self.folder = study, folder
        self.settings, self.keys, (a, b, self.c), half = STUDIES[study]
        self.issued = self.load([a, b], spare_wells=2).write(folder / "issued.xlsx")
        empty = (None,) * len(self.keys)
        # The first is cleared, one is half filled and one is added, all at once.
        self.changed = self.typed("changed", [empty, b, half, self.c])
        self.cleared = self.typed("cleared", [empty] * 4)
        self.expected = self.load([b, self.c]).results()

    @cached_property
    def read_back(self):
        return xlpump.load(self.changed)

    def load(self, subjects, **more):
        project = write(self.folder / "project.toml", f'study = "{self.study}"')
        table = [
            {key: cell for key, cell in zip(self.keys, row, strict=True) if cell is not None}
            for row in subjects
        ]
        return xlpump.load(project, **{f"{self.keys[0]}s": table}, **self.settings, **more)

    def typed(self, name, columns):
        rows = dict(zip(self.keys, map(list, zip(*columns, strict=True)), strict=True))
        return type_over(self.issued, self.folder / f"{name}.xlsx", **rows)


@pytest.fixture(scope="module", params=["village", *slow("wells", "design")])
def trial(request, tmp_path_factory):
    return Trial(request.param, tmp_path_factory.mktemp(request.param))


def errors_in(book):
    return [
        (key, value)
        for key in book.book.areas
        for value in book[key]
        if isinstance(value, str) and re.fullmatch(r"#[A-Z/0]+[!?]?", value)
    ]


def test_wells_are_added_cleared_and_half_filled_in_every_engine(trial, engine):
    changed, cleared = recalculated([trial.changed, trial.cleared], engine)
    for book in (changed, cleared):
        outcome = book.verify()
        assert outcome.faults == []
        assert outcome.compared > 10000
        assert outcome.not_compared == 0
        assert errors_in(book) == []
        assert book["invalid_inputs"] == [0]

    compared = 0
    for key, values in trial.expected.items():
        cells = changed[key] if key in changed.book.areas and key != "warning_count" else []
        if key.startswith("total_") and cells:
            assert cells == close([values]), key
        elif len(cells) == 4 and isinstance(values, list) and len(values) == 2:
            compared += 1
            assert [cell or "" for cell in cells[::2]] == ["", ""], key
            assert [c or "" for c in cells[1::2]] == close([v or "" for v in values], 1e-6), key
    assert compared > 40
    assert changed[f"shown_{trial.keys[0]}"] == ["B"]
    lacks = f"lacks {LACKS[trial.study]}"
    assert [state or "" for state in changed["column_state"]] == ["", "counted", lacks, "counted"]
    assert changed["columns_line"][0].endswith(f"{lacks}.")
    assert cleared["columns_line"][0].startswith("STOP: no ")


def test_an_empty_column_shows_nothing_on_any_sheet(trial):
    case = xlpump.load(trial.issued)._case.laid_out
    subjects, shown = case.study.subjects, set()
    for quantity in lay_out(case.plan, case.sizes).directory.places:
        if isinstance(quantity, Derived) and subjects in quantity.axes:
            shown |= set(case.cells(quantity).take([2, 3], quantity.axes.index(subjects)).flat)
    assert shown == {""}


def test_results_leave_out_a_half_filled_column_and_say_so(trial):
    results = trial.read_back.results()
    assert dict(results) == close(dict(trial.expected))
    (left_out,) = results.left_out
    assert re.fullmatch("Its column lacks (flow_m3_per_h|houses|well).", left_out["reason"])
    assert "is filled in on" in problems(trial.cleared)


def test_audit_tells_of_wells_added_and_removed_as_no_fault(trial, run):
    outcome = run("audit", trial.changed, "--json")
    found = json.loads(outcome.stdout)
    told, noun = [finding["what"] for finding in found["findings"]], trial.keys[0]
    assert outcome.exit_code == 0
    assert len(told) == 3
    assert {f"The {noun} 'A' was removed.", f"The {noun} 'C' was added."} < set(told)
    assert f"{noun.capitalize()} removed: A." in found["verdict"]
    assert "The recommendation is as issued." in found["verdict"]
    assert found["changed_results"] == found["invalid_inputs"] == []


def test_a_workbook_that_is_built_again_has_fresh_spare_columns(trial):
    case = trial.read_back._case
    assert case.laid_out.names == ["B", "C", None, None]
    assert xlpump.load(trial.changed, spare_wells=0)._case.laid_out.names == ["B", "C"]


def test_the_drop_down_and_the_charts_reach_the_spare_columns(trial):
    book, name = openpyxl.load_workbook(trial.issued), trial.keys[0]
    assert [cell.value for cell in named(book, name)] == ["A", "B", None, None]
    sheet = named(book, f"selected_{name}")[0].parent
    assert name in [rule.formula1 for rule in sheet.data_validations.dataValidation]
    assert "free_column_names" not in book.defined_names
    last = named(book, name)[-1]  # so that a whole column can be selected and cleared
    assert {cell.value for cell in last.parent[last.column_letter]} == {None}
    if trial.study != "design":  # whose charts are of the one shown
        assert re.search(r"\$C\$\d+:\$F\$", book["Summary"]._charts[0].series[0].val.numRef.f)


@pytest.mark.slow
def test_formulas_keep_their_limits_in_columns_of_two_letters(trial):
    case = xlpump.load(trial.issued, spare_wells=30, analyses="all")._case.laid_out
    for quantity, cells in lay_out(case.plan, case.sizes).formulas().items():
        longest = max(cells.flat, key=len)
        assert len(longest) <= 200, quantity.key
        assert max(len(re.findall(r"\bIF\(", text)) for text in cells[:, 0]) <= 2, quantity.key


@pytest.mark.parametrize("value", [-1, 1.5, "some", True, 201])
def test_a_bad_number_of_spare_wells_is_refused(tmp_path, value):
    refusal = problems(write(tmp_path / "w.csv", ONE_WELL), spare_wells=value)
    assert "is not a whole number from 0 to 200" in refusal
