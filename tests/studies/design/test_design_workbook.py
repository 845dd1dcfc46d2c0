"""The design's workbook: live in every engine, small, and read back whole."""

import random

import openpyxl
import pytest
from design_inputs import OPTIONS, SAMPLES, project
from support import close, recalculated, slow, type_over

import xlpump
from xlpump.workbook.layout import lay_out

WELLS = 8
KEYS = [
    *("modules", "modules_in_series", "pump_model", "pump_kw", "drive_kw", "cable_mm2", "tank_m3"),
    *(
        "pipe_bore_mm",
        "array_tilt_deg",
        "cheapest_option",
        "cheapest_payback_years",
        "cheapest_irr",
    ),
    *(f"{option}_{what}" for option in OPTIONS for what in ("status", "cost_per_m3")),
]


def random_well(rng):
    level, demand = 5 * 40 ** rng.random(), 2 * 400 ** rng.random()
    sometimes = {
        "dynamic_level_m": level * rng.uniform(0.95, 1.4),
        "depth_m": level * rng.uniform(1.2, 3),
        "casing_mm": rng.choice([110, 150, 300]),
        "grid_distance_km": rng.choice([0, 0.2, 4]),
        "hours_per_day": rng.randint(2, 20),
        "discharge_pressure_bar": 2,
        "generator_kva": rng.choice([5, 60]),
        "butane_kg_per_h": 3,
        "chosen_modules": rng.randint(1, 60),
    }
    return {
        "static_level_m": level,
        "drawdown_m": level * rng.uniform(0, 0.3),
        "demand_m3_per_day": demand,
        "flow_m3_per_h": demand / rng.uniform(1.5, 9),
    } | {key: value if rng.random() < 0.3 else None for key, value in sometimes.items()}


def random_days(rng):
    """A weather file's own. Some months lack a figure, and some are too far from the sun typed."""

    def by_month(low, high):
        return [rng.uniform(low, high) if rng.random() < 0.9 else None for _ in range(12)]

    days = {"dull": (2, 3), "middling": (3.5, 4.5), "bright": (5, 6)}
    return {
        **{f"{day}_day_kwh_per_m2": by_month(*sun) for day, sun in days.items()},
        **{f"{day}_day_swing_fraction": by_month(0, 0.4) for day in days},
        "measured_diffuse_fraction": by_month(0.2, 0.8),
    }


def random_entries(seed):
    rng = random.Random(seed)
    rows, latitude = [random_well(rng) for _ in range(WELLS)], rng.uniform(-30, 30)
    return (
        {key: [row[key] for row in rows] for key in rows[0]}
        | {
            "latitude_deg": latitude,
            "ghi_kwh_per_m2_day": [rng.uniform(3.2, 4.8) for _ in range(12)],
            "air_temperature_c": [rng.uniform(5, 33) for _ in range(12)],
            "demand_by_month": [rng.choice([0, 0.5, 1, 1.2]) for _ in range(12)],
            "demand_growth_rate": rng.choice([0, 0.03]),
            "project_years": rng.choice([8, 20, 30]),
            "selected_well": f"W{rng.randrange(WELLS)}",
            "selected_option": rng.choice([None, *OPTIONS]),
            "cost_line_name": ["Service"],
            "cost_line_unit_price": [50],
            "cost_line_every_hours": [400],
        }
        | random_days(rng)
    )


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return project(*[{}] * WELLS).write(tmp_path_factory.mktemp("design") / "built.xlsx")


@pytest.fixture(scope="module", params=[1, *slow(2)])
def typed(book, request):
    path = type_over(book, book.with_stem(f"{request.param}"), **random_entries(request.param))
    return path, xlpump.load(path).results()


def test_formulas_stay_short_with_a_quote_and_many_columns():
    case = xlpump.load(SAMPLES["kenya-village"], spare_wells=30)._case.laid_out
    formulas = lay_out(case.plan, case.sizes).formulas()
    assert [q.key for q, cells in formulas.items() if max(map(len, cells.flat)) > 200] == []


def test_random_inputs_give_pythons_design(typed, engine):
    path, results = typed
    (book,) = recalculated([path], engine)
    assert len(set(results["cheapest_option"])) > 2
    assert {key: book[key][:WELLS] for key in KEYS} == close({k: results[k] for k in KEYS}, 1e-7)
    assert book.verify().faults == []


def formulas(loaded):
    case = loaded._case
    return sum(cells.size for cells in lay_out(case.plan, case.sizes).formulas().values())


def test_a_borehole_takes_at_most_900_formulas():
    assert formulas(project({}, {}, {})) - formulas(project({}, {})) <= 900


@pytest.mark.slow
def test_the_starter_is_small_and_quiet(run, built, tmp_path):
    run("new", "design", source := tmp_path / "design.toml")
    starter, path = xlpump.load(source), built(source)
    book = openpyxl.load_workbook(path)
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    assert len(book.sheetnames) <= 18
    assert sum(cell.data_type == "f" for cell in cells) <= 25000
    assert len(starter.results().warnings) <= 3
    assert run("audit", path).exit_code == 0
    assert dict(xlpump.load(path).results()) == close(dict(starter.results()))


def test_the_samples_tell_their_stories():
    village, farm, programme = (xlpump.load(path).results() for path in SAMPLES.values())
    assert (village["cheapest_option"], farm["cheapest_option"]) == (["solar"], ["solar"])
    assert (farm["baseline"], farm["tank_m3"]) == (["the present generator"], [0])
    weak = [status for status in programme["solar_status"] if status != "ranked"]
    assert len(programme["modules"]) == 12 and len(weak) == 1 and "too weak" in weak[0]


@pytest.mark.slow
def test_the_report_draws_the_installation_and_keeps_text_as_text(run, tmp_path):
    curves = [
        {"model": "<b>X</b>", "rated_kw": 4, "flow_m3_per_h": q, "head_m": h}
        for q, h in ((0, 150), (9, 80))
    ]
    book = project(pump_curves=curves).write(tmp_path / "own.xlsx")
    assert run("report", book, "-o", tmp_path / "own.html").exit_code == 0
    page = (tmp_path / "own.html").read_text(encoding="utf-8")
    drawing = page.split('aria-label="The installation"')[1].split("</svg>")[0]
    assert "Pump: &lt;b&gt;X&lt;/b&gt;" in drawing and "<b>X" not in page
    assert "Level at rest, last dry season: 34.0 m" in drawing
    assert all(words in page for words in ("Duty point", "Head against flow", "Bill of quantities"))
