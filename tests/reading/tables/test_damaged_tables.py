"""A damaged table gives a result or a clear refusal, and loses no well in silence."""

import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlpump

pytestmark = pytest.mark.slow
HEADINGS = ["Borehole", "Village", "SWL (m)", "Drawdown (ft)", "Yield (L/s)", "Hours", "Fuel (L/h)"]
WELLS = [[f"BH{n}", f"V{n % 2}", 7 + n * n, 31 - n, 0.5 + n / 8, 8, 3] for n in range(5)]
JUNK = st.sampled_from(
    [
        "",
        "S/D",
        "dry",
        "Total",
        "-1",
        "0",
        "1e999",
        "nan",
        "1,5",
        '"',
        "#N/A",
        "m",
        "٣",
        "²",
        "9" * 400,
    ]
) | st.text(max_size=8)


@st.composite
def damaged(draw):
    order = draw(st.permutations(range(len(HEADINGS))))
    rows = [[row[n] for n in order] for row in (HEADINGS, *WELLS)]
    places = st.tuples(st.integers(0, len(WELLS)), st.integers(0, len(HEADINGS) - 1))
    swapped = draw(st.lists(places, max_size=4))
    for row, column in swapped:
        rows[row][column] = draw(JUNK)
    return rows, {row for row, _ in swapped}


def outcome(path, skip):
    try:
        project = xlpump.load(path, skip_bad_rows=skip)
    except xlpump.InputError as error:
        assert all(path.name in problem for problem in error.problems)
        return None
    return project


@settings(max_examples=200)
@given(
    table=damaged(), cut=st.none() | st.integers(0, 220), turned=st.booleans(), skip=st.booleans()
)
def test_text(tmp_path_factory, table, cut, turned, skip):
    (rows, touched), text = table, io.StringIO()
    csv.writer(text).writerows(zip(*rows, strict=True) if turned else rows)
    path = tmp_path_factory.getbasetemp() / "damaged.csv"
    path.write_bytes(text.getvalue().encode()[:cut])
    project = outcome(path, skip)
    if cut is None and not touched:
        assert project
    if project and cut is None and 0 not in touched:
        inputs = project.inputs
        found = dict(zip(inputs["well"], inputs["dynamic_level_m"], strict=True))
        for n, (name, _, static, drawdown, *_) in enumerate(WELLS, 1):
            if n not in touched:
                (level,) = (level for well, level in found.items() if well == name)
                assert abs(level - static - drawdown * 0.3048) < 1e-9


@settings(max_examples=25)
@given(table=damaged(), skip=st.booleans())
def test_a_workbook(tmp_path_factory, table, skip):
    book = openpyxl.Workbook()
    for row in table[0]:
        book.active.append([c if str(c).isprintable() else "?" for c in row])
    book.save(path := tmp_path_factory.getbasetemp() / "damaged.xlsx")
    if project := outcome(path, skip):
        assert len(project.results()["modules"]) == len(project.inputs["well"])
