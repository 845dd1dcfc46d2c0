"""What the model refuses, so that Python can decide nothing that the sheet cannot."""

import pytest

from xlpump.model import Axis, Evaluation, Model, NoValueError
from xlpump.model import functions as f
from xlpump.model.idioms import count_where, next_size_up, round_up
from xlpump.model.notation import equation, formulas
from xlpump.model.rules import POSITIVE
from xlpump.workbook.places import Directory, Place

ROWS, COLUMNS = Axis("a", "row"), Axis("b", "column")


@pytest.fixture
def m():
    model = Model()
    model.input("flow", "Flow", "", POSITIVE, per=COLUMNS)
    model.input("sizes", "Size", "", POSITIVE, per=ROWS)
    return model


def test_an_expression_has_no_truth_in_python(m):
    with pytest.raises(TypeError):
        bool(m["flow"] > 1)
    with pytest.raises(TypeError, match="equals"):
        f.if_(m["flow"] == 1, 1, 0)


def test_an_assumption_cannot_hide_in_a_formula(m):
    with pytest.raises(ValueError, match=r"0\.85"):
        m["flow"] * 0.85


def test_a_default_needs_a_source(m):
    with pytest.raises(ValueError, match="source"):
        m.input("price", "Price", "", POSITIVE, 300)


@pytest.mark.parametrize("key", ["co2", "tdh1", "r", "r1c1", "Flow", "flow"])
def test_a_key_must_be_a_fresh_name_that_is_no_address(m, key):
    with pytest.raises(ValueError, match=key):
        m.derive(key, "", "", 1)


def test_a_scalar_function_does_not_take_a_range(m):
    with pytest.raises(TypeError, match="helper row"):
        f.mod(m["sizes"].all(), 2)
    with pytest.raises(TypeError, match="helper row"):
        f.greatest(m["sizes"].all() * 2)


def test_a_reference_to_something_without_a_cell_is_never_a_typed_number(m):
    double = m.derive("double", "", "", m["flow"] * 2)
    directory = Directory({double: Place("Sheet", 0, 0, across=COLUMNS)}, {COLUMNS: 1})
    with pytest.raises(LookupError, match="flow"):
        formulas(double, directory)


def test_an_error_value_stops_the_evaluation_but_not_from_the_branch_untaken(m):
    values = Evaluation({"flow": [2, 0]}, {COLUMNS: 2})
    guarded = m.derive("guarded", "", "", f.if_(m["flow"] > 0, 1 / m["flow"], "no flow"))
    assert values[guarded].tolist() == [0.5, "no flow"]
    with pytest.raises(NoValueError) as error:
        values[m.derive("bare", "", "", 1 / m["flow"])]
    assert error.value.place == (1,)


def test_sizes_on_a_boundary_are_enough(m):
    """0.1 × 3 ÷ 0.1 is 3.0000000000000004 in floating point, and 3 by hand."""
    values = Evaluation(
        {"flow": [0.1 * 3 / 0.1, 3.001, 99], "sizes": [8, None, 3, 5]}, {COLUMNS: 3, ROWS: 4}
    )
    need = round_up(m["flow"])
    assert values[m.derive("size", "", "", next_size_up(m["sizes"].all(), need))].tolist() == [
        3,
        5,
        8,
    ]


def test_a_long_axis_worked_in_pieces_gives_the_same_as_a_loop(m):
    flows, sizes = [n % 97 for n in range(9000)], [10, 50, 90]
    values = Evaluation({"flow": flows, "sizes": sizes}, {COLUMNS: 9000, ROWS: 3})
    smaller = m.derive("smaller", "", "", count_where(m["sizes"].all() < m["flow"]))
    share = m.derive("share", "", "", smaller * m["sizes"] / f.greatest(m["flow"].all()))
    values.prepare([share], COLUMNS, [m["flow"]])
    counts = [sum(size < flow for size in sizes) for flow in flows]
    assert values[smaller].tolist() == counts
    assert values[share].tolist() == [[count * size / 96 for count in counts] for size in sizes]


def test_an_error_in_a_later_piece_is_placed_on_the_whole_axis(m):
    values = Evaluation({"flow": [1] * 8000 + [0]}, {COLUMNS: 8001})
    with pytest.raises(NoValueError) as error:
        values.prepare([m.derive("bare", "", "", 1 / m["flow"])], COLUMNS, [m["flow"]])
    assert error.value.place == (8000,)


def test_an_equation_reads_in_words(m):
    quantity = m.derive("units", "", "", round_up((m["flow"] + 1) / m["sizes"]) * 2)
    assert equation(quantity) == "round up((Flow + 1) ÷ Size) × 2"
