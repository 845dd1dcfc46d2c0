"""Default prices follow the exchange rate. Expected values are the dollar run's, times the rate."""

import json

import openpyxl
import pytest
from support import ROOT, SURVEY, close, named, recalculated, type_over, workings, write

import xlpump
from xlpump.model import MONEY, Derived

SITE = """study = "site"
options = "all"
latitude_deg = -1.3
ghi_kwh_per_m2_day = [6.2, 6.6, 6.4, 5.8, 5.3, 4.9, 4.7, 5.0, 6.0, 6.0, 5.5, 5.7]
wind_speed_m_per_s = 5
people = 2500
static_level_m = 12
pipe_length_m = 400
"""
SOURCES = {
    "wells.csv": "well,dynamic_level_m,flow_m3_per_h,hours_per_day,diesel_l_per_h\nA,60,3,12,2\n",
    "site.toml": SITE,
    "village.csv": "village,houses\nA,40\n",
}
KES = {"currency": "KES", "exchange_rate": 129}


def times(value, rate):
    if isinstance(value, list):
        return [times(item, rate) for item in value]
    return value * rate if isinstance(value, float) else value


@pytest.mark.parametrize("name", SOURCES)
def test_every_cost_follows_the_rate(name, tmp_path):
    source = write(tmp_path / name, SOURCES[name])
    project = xlpump.load(source)
    dollars, shillings = project.results(), xlpump.load(source, **KES).results()
    costs = [
        q.key for q in project._case.plan.model.every(Derived) if q.is_result and MONEY in q.unit
    ]
    assert len(costs) > 50
    for key in costs:
        assert shillings[key] == close(times(dollars[key], 129), rel=1e-6), key
    assert not any("US$" in warning for warning in shillings.warnings)


def test_an_entered_price_is_never_converted():
    inputs = xlpump.load(SURVEY, **KES, module_price=300, tank_price=[9000, *[None] * 5]).inputs
    assert (inputs["module_price"], inputs["battery_price"]) == (300, 400 * 129)
    assert inputs["tank_price"] == [9000, *[300 * 129] * 5]


def test_the_rate_gives_what_entering_each_price_gives(tmp_path):
    source, own = (
        write(tmp_path / "s.toml", SITE),
        {"pump_price": 310000, "diesel_price_per_l": 170},
    )
    by_rate = xlpump.load(source, **KES, **own)
    dollars = xlpump.load(source)
    prices = {q.key: times(dollars.inputs[q.key], 129) for q in dollars._case.default_prices()}
    table = {k: v for k, v in dollars.inputs.items() if k.startswith(("catalogue_", "inverters_"))}
    by_hand = xlpump.load(source, currency="KES", **table | prices | own).results()
    assert by_hand["standalone_cost_per_m3"] == close(by_rate.results()["standalone_cost_per_m3"])
    assert not any("US$" in warning or "defaults" in warning for warning in by_hand.warnings)


def test_each_price_left_in_dollars_is_named_until_none_is(tmp_path, run):
    source = write(tmp_path / "s.toml", SITE)
    given = {"currency": "KES", "pump_price": 310000}
    (warning,) = (w for w in xlpump.load(source, **given).results().warnings if "US$" in w)
    for key in ("catalogue_price_per_kw", "inverters_price", "pipe_price_per_m", "cable_price"):
        assert key in warning
    assert " pump_price," not in warning
    value = workings(source, **given)
    assert value("prices_line").startswith(f"WARNING: {warning.count(',') - 1} price(s)")
    assert "Module catalogue: price" in value("unconverted_line_1")
    run("report", source, "--set", "currency=KES")
    assert "Inverter catalogue: price" in (tmp_path / "s.html").read_text(encoding="utf-8")


def test_a_rate_with_no_currency_is_queried():
    warnings = xlpump.load(SURVEY, exchange_rate=129).results().warnings
    assert any("the currency is still the dollar" in warning for warning in warnings)


@pytest.fixture(scope="module")
def retyped(survey_book, tmp_path_factory):
    path = tmp_path_factory.mktemp("rate") / "ugx.xlsx"
    return type_over(survey_book, path, currency="UGX", exchange_rate=3700, tank_price=900000)


@pytest.mark.slow
def test_a_rate_typed_into_a_workbook_is_live(retyped, engine):
    (book,) = recalculated([retyped], engine)
    python = xlpump.load(SURVEY, exchange_rate=3700, tank_price=900000).results()
    assert book["dc_tank_present_worth"] == close(python["dc_tank_present_worth"])
    assert (book["module_price"], book["changed_inputs"]) == ([300 * 3700], [3])
    outcome = book.verify()
    assert (outcome.faults, outcome.not_compared) == ([], 0)


@pytest.mark.slow
def test_a_default_stays_one_through_a_workbook_and_back(retyped, tmp_path):
    again = xlpump.load(retyped).write(tmp_path / "again.xlsx")
    inputs = xlpump.load(again, exchange_rate=10).inputs
    assert (inputs["module_price"], inputs["tank_price"]) == (3000, 900000)
    book = openpyxl.load_workbook(again, read_only=True, data_only=True)
    origins = [named(book, f"view.inputs.origin.{k}_price")[0].value for k in ("module", "tank")]
    assert origins == ["default", "entered"]


@pytest.mark.slow
def test_audit_takes_a_new_rate_for_one_edit(retyped, run):
    found = json.loads(run("audit", retyped, "--json").stdout)
    assert {edit["key"] for edit in found["changed_inputs"]} == {
        "currency",
        "exchange_rate",
        "tank_price",
    }


@pytest.mark.slow
def test_the_defaults_of_a_format_1_workbook_follow_a_rate():
    kept = ROOT / "tests" / "formats" / "format-1.xlsx"
    before, after = xlpump.load(kept).inputs, xlpump.load(kept, **KES).inputs
    assert (before["battery_price"], after["battery_price"]) == (400, 400 * 129)


def test_a_format_1_workbook_in_another_currency_keeps_its_numbers_and_is_warned_of():
    """It is labelled in euros, with most prices at their defaults. The figures are its own."""
    kept = ROOT / "tests" / "formats" / "format-1.xlsx"
    stored, results = (
        openpyxl.load_workbook(kept, read_only=True, data_only=True),
        xlpump.load(kept).results(),
    )
    for key in ("ac_battery_present_worth", "dc_tank_cost_per_m3"):
        assert results[key] == close([cell.value for cell in named(stored, key)])
    (warning,) = (w for w in results.warnings if "still in US$" in w)
    assert "battery_price" in warning
    assert "module_price" not in warning
