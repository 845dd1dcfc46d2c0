"""The bill of quantities. Expected amounts are Salah's (2012) Table 8.2, and sums done by hand."""

import pytest
from support import ETHIOPIA, SURVEY, TUBAS, workings

import xlpump

LINES = [
    {"name": "Fence", "unit": "m", "quantity": 60, "unit_price": 10},
    {"name": "Elsewhere", "unit_price": 999, "well": "Well 1"},
    {"name": "Guard", "unit_price": 500, "year": 1, "every_years": 1},
    {"name": "Tank, 15 m³", "unit_price": 700, "replaces": "tanks", "taxed": False},
]
SHOWN = {"selected_well": "Well 2", "selected_option": "dc_tank"}


def rows(value):
    columns = (value(f"bill_{key}") for key in ("item", "quantity", "rate", "amount", "origin"))
    return [row for row in zip(*columns, strict=True) if row[0]]


def test_it_lists_what_is_bought_at_the_start_and_whose_each_rate_is():
    more = {"tax_rate": 0.1, "subsidy_fraction": 0.25, "installation_price": 1200}
    value = workings(SURVEY, **SHOWN, **more, cost_lines=LINES)
    assert rows(value) == [
        ("Modules", 15, 300, 4500, "default"),
        ("Pump", 1, 0, 0, "not priced"),
        ("Installation", 1, 1200, 1200, "yours"),
        ("Fence", 60, 10, 600, "yours"),
        ("Tank, 15 m³", 1, 700, 700, "yours"),
    ]
    totals = [value(f"bill_{key}") for key in ("subtotal", "tax", "total", "subsidy", "left")]
    assert totals == pytest.approx([7000, 630, 7630, -1907.5, 5722.5])
    assert value("dc_tank_initial_cost")[1] == pytest.approx(5722.5)
    assert value("bill_specification")[0] == "Kyocera KD135SX, 135 W"


def test_a_catalogues_quote_makes_a_rate_the_users():
    shown = SHOWN | {"selected_option": "ac_tank", "inverter_sizes_kva": [3.5]}
    origins = [
        {row[0]: row[-1] for row in rows(workings(SURVEY, **shown, inverter_size_prices=quote))}
        for quote in ([None], [1900])
    ]
    assert [own["Inverters"] for own in origins] == ["default", "yours"]


@pytest.mark.parametrize("source", [SURVEY, TUBAS, ETHIOPIA])
def test_what_is_left_is_the_initial_cost_of_every_option(source):
    more = {"tax_rate": 0.16, "subsidy_fraction": 0.4, "cost_lines": LINES[:1]}
    results = xlpump.load(source, **more).results()
    for option in workings(source)("option_keys"):
        value, initial = (
            workings(source, **more, selected_option=option),
            results[f"{option}_initial_cost"],
        )
        initial = initial[0] if isinstance(initial, list) else initial
        assert value("bill_fails") == 0
        assert isinstance(initial, str) or value("bill_left") == pytest.approx(initial)


def test_the_report_has_the_bill_and_the_lines(run, tmp_path):
    quote = tmp_path / "quote.csv"
    quote.write_text("name,unit_price,year,every_years\n<b>Fence,600,,\nGuard,500,1,1\n")
    run("report", SURVEY, "-o", tmp_path / "r.html", "--set", f"cost_lines={quote}")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert page.count("&lt;b&gt;Fence") == 6 + 1
    assert page.count("Guard") == 1
