"""Cost lines, against a plain loop over their payments and numpy-financial."""

import math
import random
from fractions import Fraction

import numpy as np
import numpy_financial as npf
import pytest
from support import QASSIM, SURVEY, TUBAS, close, problems, recalculated, type_over, workings

import xlpump

OPTIONS = ["ac_battery", "ac_tank", "dc_tank", "diesel", "grid"]
GRID = {"line_price_per_km": 9000, "grid_distance_km": 1.5}
HOURS = xlpump.load(SURVEY).inputs["hours_per_day"]


def random_line(rng, n):
    line = {"name": f"Line {n}", "unit_price": rng.randint(-50, 3000)}
    maybe = {
        "quantity": rng.choice([0.5, 2, 7]),
        "options": ", ".join(rng.sample(OPTIONS, 2)),
        "well": f"Well {rng.randint(1, 6)}",
        "year": rng.choice([0, 1, 3, 12, 20, 30]),
        "replacement_price": rng.randint(0, 2000),
        "escalation_rate": rng.choice([0, -0.02, 0.07]),
        "taxed": rng.random() < 0.5,
    }
    line |= {key: value for key, value in maybe.items() if rng.random() < 0.4}
    timing, interval = rng.choice(
        [
            ("life_years", rng.choice([0.4, 1, 2.5, 3.3, 4, 7.5, 10, 40])),
            ("every_years", rng.choice([0.1, 0.25, 1, 1.5, 5, 20])),
            ("every_hours", rng.choice([250, 1000, 4380, 10000, 25000])),
            ("", 0),
        ]
    )
    line |= {timing: interval} if timing else {}
    if timing in ("life_years", "") and rng.random() < 0.7:
        line["residual"] = rng.choice([0.2, "linear"]) if timing else 0.3
    return line


def payments(line, x, hours):
    """Year by year. Times are exact fractions, so that one on a year's end falls in that year."""
    last, first = x["project_years"], line.get("year", 0)
    flows = np.zeros(last + 1)
    exact = {key: Fraction(str(line[key])) for key in line if key.startswith(("life", "every"))}
    is_service = "every_years" in line or "every_hours" in line
    step = exact.get("life_years") or exact.get("every_years")
    step = exact["every_hours"] / Fraction(str(hours)) if "every_hours" in line else step
    rise = 1 + line.get("escalation_rate", x["general_escalation_rate"])
    tax = 1 + x["tax_rate"] * line.get("taxed", not is_service)
    time, price, bought = Fraction(first), line["unit_price"], None
    while time <= last and (time < last or is_service or time == first):
        year, bought = math.ceil(time), (time, price * line.get("quantity", 1))
        flows[year] += bought[1] * tax * rise ** max(year - 1, 0)
        if step is None:
            break
        time, price = time + step, line.get("replacement_price", line["unit_price"])
    if bought and (residual := line.get("residual")):
        share = float((bought[0] + step - last) / step) if residual == "linear" else residual
        flows[last] -= share * bought[1] * rise ** (last - 1)
    return flows


def added(lines, x, option, well):
    hours = round((HOURS[well] if option in ("diesel", "grid") else 5.4) * 365, 6)
    paid = (
        payments(line, x, hours)
        for line in lines
        if option in line.get("options", option).split(", ")
        and line.get("well", f"Well {well + 1}") == f"Well {well + 1}"
    )
    return sum(paid, np.zeros(x["project_years"] + 1))


def random_case(seed):
    rng = random.Random(seed)
    x = GRID | {
        "project_years": rng.choice([1, 10, 20, 25, 50]),
        "interest_rate": rng.choice([0, 0.06, 0.12]),
        "general_escalation_rate": rng.choice([0, 0.03]),
        "tax_rate": rng.choice([0, 0.16]),
    }
    return x, [random_line(rng, n) for n in range(12)]


@pytest.mark.parametrize("seed", range(12))
def test_random_lines_add_what_a_plain_loop_pays(seed):
    x, lines = random_case(seed)
    x["selected_well"] = "Well 3"
    without, with_them = workings(SURVEY, **x), workings(SURVEY, **x, cost_lines=lines)

    def more(key):
        return np.array(with_them(key)) - np.array(without(key))

    for option in OPTIONS:
        flows = np.array([added(lines, x, option, well) for well in range(6)])
        worths = [npf.npv(x["interest_rate"], row) for row in flows]
        assert more(f"{option}_initial_cost") == pytest.approx(flows[:, 0], abs=1e-6)
        assert more(f"{option}_present_worth") == pytest.approx(worths, abs=1e-5)
        years = x["project_years"] + 1
        assert more(f"{option}_flow_net")[:years] == pytest.approx(flows[2], abs=1e-5)
        saved = np.array([added(lines, x, "diesel", well) for well in range(6)]) - flows
        assert pytest.approx(saved, abs=1e-5) == more(f"{option}_savings_by_year")[:years].T
        assert not more(f"{option}_savings_by_year")[years:].any()
    assert with_them("routes_failing") == 0


def test_a_sensitivity_case_with_lines_equals_a_whole_run():
    x, lines = random_case(3)
    x |= {"project_years": 20, "selected_well": "Well 2", "cost_lines": lines}
    value = workings(SURVEY, **x)
    by_case = dict(zip(value("sensitivity_case"), value("sensitivity_diesel"), strict=True))
    for case, change in (
        ("Project length low", {"project_years": 15}),
        ("Interest rate high", {"interest_rate": x["interest_rate"] + 0.04}),
    ):
        whole = xlpump.load(SURVEY, **x | change).results()["diesel_cost_per_m3"][1]
        assert by_case[case] == pytest.approx(whole)


@pytest.mark.parametrize(
    ("source", "option", "part", "cost_key", "more"),
    [
        (SURVEY, "ac_battery", "batteries", "ac_battery_batteries_cost", {}),
        (SURVEY, "dc_tank", "tanks", "dc_tank_tanks_cost", {"subsidy_fraction": 0.3}),
        (SURVEY, "diesel", "generator", "diesel_generator_cost", {"generator_owned": True}),
        (QASSIM, "standalone", "pump", "standalone_pump_cost", {"subsidy_fraction": 0.3}),
        (TUBAS, "central", "modules", "central_modules_cost", {}),
    ],
)
def test_a_quote_at_the_automatic_price_changes_nothing(source, option, part, cost_key, more):
    more |= {"tax_rate": 0.16, "general_escalation_rate": 0.02, "salvage_fraction": 0.1}
    project = xlpump.load(source, **more)
    before, names = project.results(), project.inputs.get("well") or project.inputs.get("village")
    line = {"name": "Quote", "options": option, "replaces": part}
    line |= (
        {"well": names[0], "unit_price": before[cost_key][0]}
        if names
        else {"unit_price": before[cost_key]}
    )
    value = workings(source, **more, cost_lines=[line])
    for key in ("initial_cost", "equipment_cost", "present_worth"):
        assert value(f"{option}_{key}") == close(before[f"{option}_{key}"])
    assert value("routes_failing") == 0


def test_a_quote_for_the_modules_is_not_paid_by_an_option_that_has_none():
    line = {"name": "PV", "quantity": 15, "unit_price": 100, "replaces": "modules"}
    before, after = (xlpump.load(SURVEY, cost_lines=lines).results() for lines in ([], [line]))
    assert after["diesel_present_worth"] == before["diesel_present_worth"]
    # Well 2 has 15 modules at 300: Salah (2012), Table 8.1.
    assert after["dc_tank_initial_cost"][1] == before["dc_tank_initial_cost"][1] - 4500 + 1500


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ({"options": "diesel, solar"}, "ac_battery, ac_tank, dc_tank, diesel, grid"),
        ({"well": "Well 9"}, "Well 1, Well 2, Well 3"),
        ({"replaces": "panels"}, "modules, batteries"),
        ({"replaces": "modules", "options": "diesel"}, "do not have"),
        ({"life_years": 5, "every_years": 1}, "Keep one"),
        ({"residual": "linear"}, "no life"),
        ({"unit_price": None}, "blank"),
    ],
)
def test_a_line_that_cannot_be_meant_is_refused(line, said):
    assert said in problems(SURVEY, cost_lines=[{"name": "Fence", "unit_price": 5} | line])


def test_a_service_with_no_year_is_queried():
    wage = {"name": "Guard", "unit_price": 600, "every_years": 1}
    told = [
        any(
            "first paid at the start" in w
            for w in xlpump.load(SURVEY, cost_lines=[line]).results().warnings
        )
        for line in (wage, wage | {"year": 1})
    ]
    assert told == [True, False]


@pytest.fixture(scope="module")
def typed(survey_book, small_book, tmp_path_factory):
    x, lines = random_case(5)
    lines, folder = lines[:8], tmp_path_factory.mktemp("lines")
    lines[0] |= {"replaces": "modules", "options": "dc_tank"}
    x |= {"project_years": 20, "grid_distance_km": [1.5] * 6, "exchange_rate": 129}
    cells = {
        f"cost_line_{key}": [
            {True: "yes", False: "no"}[v] if isinstance(v := line.get(key), bool) else v
            for line in lines
        ]
        for key in {key for line in lines for key in line}
    }
    wrong = {"cost_line_name": "Fence", "cost_line_unit_price": 5}
    return (
        xlpump.load(SURVEY, **x, cost_lines=lines),
        type_over(survey_book, folder / "lines.xlsx", **x, **cells),
        type_over(small_book, folder / "option.xlsx", **wrong, cost_line_options="solar"),
        type_over(small_book, folder / "well.xlsx", **wrong, cost_line_well="Well 9"),
    )


@pytest.mark.slow
def test_lines_typed_into_a_workbook_are_live(typed, engine):
    project, *paths = typed
    book, *wrong = recalculated(paths, engine)
    for option in OPTIONS:
        key = f"{option}_present_worth"
        assert book[key] == close(project.results()[key])
    assert (book.verify().faults, book["routes_failing"]) == ([], [0])
    assert [own["line_verdict"][0] for own in wrong] == [
        "STOP: unknown option",
        "STOP: unknown well",
    ]
    assert all(own["refusal_line"][0].startswith("STOP") for own in wrong)


@pytest.mark.slow
def test_lines_survive_the_round_trip(typed, tmp_path):
    project, path, *_ = typed
    again = xlpump.load(xlpump.load(path).write(tmp_path / "again.xlsx"))
    assert again.inputs == project.inputs
