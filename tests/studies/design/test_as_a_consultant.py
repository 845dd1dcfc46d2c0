"""What a consultant who must sign looks for: how a survey is read, and what is said of it."""

import openpyxl
import pytest
from design_inputs import CLIMATE, project
from simulated import GREENSBORO
from support import named, write

import xlpump

# Daylight is too short for this one, so a hybrid with a smaller array is recommended.
WEAK = """well,static_level_m,drawdown_m,flow_m3_per_h,demand_m3_per_day
Weak,40,30,10,100
"""


@pytest.fixture
def survey(tmp_path):
    def read(headings, cells, **more):
        table = f"Well;WRL (m bgl);PWL (m bgl);Yield (m3/h);{headings}\nA;42,5;60;9;{cells}\n"
        loaded = xlpump.load(write(tmp_path / "w.csv", table), study="design", **CLIMATE, **more)
        return loaded.inputs, " ".join(loaded._case.doubts)

    return read


def test_the_headings_of_a_drillers_record_and_of_a_farm(survey):
    inputs, doubts = survey(
        "Shoats;Genset (kVA);Irrigated area (acres);Pression goutte-à-goutte", "400;15;10;1,5 bar"
    )
    keys = ("static_level_m", "sheep", "generator_kva", "irrigated_ha", "discharge_pressure_bar")
    # An acre is 4,046.856 m².
    assert [inputs[key][0] for key in keys] == pytest.approx([42.5, 400, 15, 4.046856, 1.5])
    assert not doubts


@pytest.mark.parametrize(
    "heading", ["Cattle", "No. of households", "Superficie irriguée", "Plot (ha)"]
)
def test_a_demand_that_is_not_read_is_queried(survey, heading):
    assert "would change the demand" in survey(heading, "150")[1]


def test_a_distance_is_not_taken_for_the_whole_pipe_in_silence(survey):
    inputs, doubt = survey("Distance to tank (m)", "350")
    assert (inputs["pipe_length_m"], "add the pump's depth" in doubt) == ([350], True)
    assert not survey("Pipe length (m)", "350")[1]


def test_the_array_and_the_simulation_of_solar_alone_do_not_pass_for_a_hybrids(run, tmp_path):
    source = write(tmp_path / "w.csv", WEAK)
    results = xlpump.load(source, study="design", weather=GREENSBORO).results()
    hybrid = results["hybrid_modules"][0] * results["module_power_w"][0] / 1000
    assert results["cheapest_option"] == ["solar_generator"] and hybrid < results["array_kw"][0]
    flags = ("--study", "design", "--set", f"weather={GREENSBORO}")
    assert f"Solar and generator {hybrid:.2f}" in " ".join(
        run("results", source, *flags).stdout.split()
    )
    assert "For Weak, that is of solar alone" in " ".join(
        run("simulate", source, *flags).stdout.split()
    )


def test_the_report_of_a_drip_system_draws_no_tank_and_counts_the_default_prices(run, tmp_path):
    source = write(tmp_path / "w.csv", WEAK.replace("40,30,10,", "40,9,30,"))
    keys = CLIMATE | {"study": "design", "discharge_pressure_bar": 1}
    run("report", source, *(f"--set={key}={value}" for key, value in keys.items()))
    page = source.with_suffix(".html").read_text(encoding="utf-8")
    assert "No tank: the pump feeds the field" in page and '<rect x="590"' not in page
    assert "marked as such under Assumptions" in page and "They are:" not in page
    assert "The best case for solar" in page


def test_paper_has_the_options_and_the_basis_of_the_demand(tmp_path):
    weak = {"well": "Kithimani Market BH", "flow_m3_per_h": 2, "grid_distance_km": None}
    book = openpyxl.load_workbook(project(weak).write(tmp_path / "d.xlsx"))
    for key in ("option_cost", "ranked_costs", "ranked_worths", "people_l_per_day"):
        cell = named(book, key)[-1]
        assert cell.row <= int(cell.parent.print_area.rpartition("$")[2]), key
    # LibreOffice showed a discount of -800 as 800 without this part.
    assert "[<0]-" in named(book, "cost_line_unit_price")[0].number_format
