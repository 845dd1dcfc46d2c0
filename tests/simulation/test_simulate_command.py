"""`simulate` and the report, on pumps that are set here in place of the studies' own."""

import csv
import io
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from simulated import EIGHT_STAGES, GREENSBORO
from support import QASSIM, TUBAS, write

from xlpump.methods.calendar import MONTH
from xlpump.methods.pumps import installation as built
from xlpump.model.quantities import Recorded
from xlpump.plan.months import DAYS
from xlpump.plan.study import Study

HOURS = ("--weather", GREENSBORO)
NAMES = ['=A, "b" <i>', "Dry", "Weak"]
WELLS = (
    "well,dynamic_level_m,flow_m3_per_h,hours_per_day\n"
    '"=A, ""b"" <i>",60,10,4\nDry,60,10,4\nWeak,60,10,4\n'
)
SITE = 'study = "site"\nother_water_m3_per_day = 30\nstatic_level_m = 40\npipe_length_m = 80\n'
BY_MONTH = [10.0] * 6 + [20.0] * 6


def given(value, *axes):
    return Recorded(key="given_by_the_test", label="", value=value, over=axes)


def installed(study):
    pump = [given(value) for value in EIGHT_STAGES.values()]
    power = given(9) if study.is_single else given([9, "no pump fits", 1], study.subjects)
    return built.Installation(
        built.SolarArray(power, given(0.8), given(0.004), given(45)),
        built.PumpSet(
            built.CentrifugalPump(*pump[:4]),
            built.Motor(*pump[4:7]),
            built.SolarDrive(*pump[8:13]),
            built.SystemCurve(pump[13], flow_limit=given("no limit")),
            pump[7],
        ),
        demand=given(BY_MONTH, MONTH),
        storage=given(400),  # twenty days, which outlast any cloud
        sheet_water=given(77),
    )


@pytest.fixture
def install(monkeypatch):
    own = Study.plan

    def with_pump(make):
        def plan(study, *arguments):
            return replace(own(study, *arguments), installation=make(study))

        monkeypatch.setattr(Study, "plan", plan)

    with_pump(installed)
    return with_pump


@pytest.fixture
def wells(install, tmp_path):
    return write(tmp_path / "wells.csv", WELLS)


@pytest.fixture
def site(install, tmp_path):
    return write(tmp_path / "site.toml", SITE)


def as_json(run, *words):
    outcome = run("simulate", *words, "--json")
    assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)


def test_json_adds_to_that_of_results_and_a_well_without_a_design_stops_no_other(run, wells):
    found, plain = as_json(run, wells, *HOURS), json.loads(run("results", wells, "--json").stdout)
    added = {k: found["results"].pop(k) for k in list(found["results"]) if "simulated_" in k}
    assert "peak sun hours are 5.4" in found["warnings"].pop()
    assert found == plain
    assert added["simulated_served_fraction"] == [pytest.approx(1), "no pump fits", 0]
    assert added["simulated_days_short"] == [0, "no pump fits", 365]
    assert added["simulated_longest_dry_spell_days"] == [0, "no pump fits", 365]
    assert added["simulated_served_m3_per_day"][0] == pytest.approx(BY_MONTH)
    water, words, none = added["simulated_water_m3_per_day"]
    assert (words, none) == (["no pump fits"] * 12, [0] * 12)
    assert min(water) > 40  # with a tank that never fills


def test_csv_has_the_hours_behind_the_json(run, wells):
    outcome = run("simulate", wells, *HOURS, "--csv")
    rows = list(csv.DictReader(io.StringIO(outcome.stdout)))
    assert [row["well"] for row in rows] == [f"'{NAMES[0]}"] * 8760 + ["Weak"] * 8760
    assert "Dry has no hours: no pump fits" in outcome.stderr
    assert [rows[8759][key] for key in ("month", "day", "hour")] == ["12", "31", "23"]
    water = np.zeros(12)
    for row in rows[:8760]:
        water[int(row["month"]) - 1] += float(row["water_m3"])
        assert float(row["pump_head_m"]) == (60 if float(row["water_m3"]) else 0)
        assert (float(row["demand_m3"]) > 0) == (6 <= int(row["hour"]) < 18)
    results = as_json(run, wells, *HOURS)["results"]
    assert water / DAYS == pytest.approx(results["simulated_water_m3_per_day"][0], rel=1e-5)


def test_many_wells_get_a_row_each_and_falling_short_is_no_error(run, wells):
    outcome = run("simulate", wells, *HOURS, "--set", "selected_well=weak")
    printed = " ".join(outcome.stdout.split())
    assert outcome.exit_code == 0
    assert "Dry no pump fits Weak 15.0 77.0 0.00 0% Jan, 0% 365 365 falls short" in printed
    assert re.search("falls short for 1 of 3 wells: .* There is no design for 1.", printed)
    assert "Weak: The design falls short: Jan gets 0% of its demand" in printed


def test_a_site_with_no_weather_is_sized_on_the_file(run, site):
    found = as_json(run, site, *HOURS)
    assert found["inputs"]["latitude_deg"] == 36.1
    assert np.shape(found["results"]["simulated_water_m3_per_day"]) == (12,)
    assert not [warning for warning in found["warnings"] if "hourly weather" in warning]
    assert as_json(run, site, "--set", f"weather={GREENSBORO}") == found
    assert "The design holds: every month gets 95% or more" in run("simulate", site, *HOURS).stdout


def test_a_project_with_its_own_weather_keeps_its_design_and_is_warned(run, install):
    found, plain = as_json(run, QASSIM, *HOURS), json.loads(run("results", QASSIM, "--json").stdout)
    assert found["inputs"] == plain["inputs"]
    latitude, sun = found["warnings"][len(plain["warnings"]) :]
    assert "for latitude 36.1°, and the project for 26.3°" in latitude
    assert "has 4.3 kWh/m² of sun a day over the year, and the project 6.1" in sun


def test_peak_sun_hours_are_held_against_the_file(run, wells):
    printed = run("simulate", wells, *HOURS, "--set", "peak_sun_hours=6.5").stdout
    assert "puts 4.9 kWh/m² a day on the array, and the project's peak sun hours are 6.5" in printed


def test_a_tank_that_is_too_small_is_named(run, site, install):
    install(lambda study: replace(installed(study), storage=given(0)))
    assert "could lift enough, but the tank is too small" in run("simulate", site, *HOURS).stdout


@pytest.mark.parametrize("form", [[], ["--json"], ["--csv"]])
def test_no_design_at_all_is_a_result(run, site, install, form):
    def without(study):
        whole = installed(study)
        return replace(whole, array=replace(whole.array, power=given("no design")))

    install(without)
    outcome = run("simulate", site, *HOURS, *form)
    assert (outcome.exit_code, "no design" in outcome.output) == (0, True)


def test_figures_may_run_along_both_wells_and_months(run, wells, install):
    heads = np.array([[60.0] * 11 + [200]] * 3)

    def deep_in_december(study):
        whole, quantity = installed(study), given(None, study.subjects, MONTH)
        head = replace(quantity, value=heads if quantity.axes[1] == MONTH else heads.T)
        return replace(whole, pump_set=replace(whole.pump_set, system=built.SystemCurve(head)))

    before = as_json(run, wells, *HOURS)["results"]["simulated_water_m3_per_day"][0]
    install(deep_in_december)
    after = as_json(run, wells, *HOURS)["results"]["simulated_water_m3_per_day"][0]
    assert after == pytest.approx([*before[:11], 0])


def test_without_hours_it_says_what_to_download(run, wells, site, tmp_path):
    months = "month,ghi_kwh_per_m2_day,air_temperature_c\n"
    months += "".join(f"{n},5,20\n" for n in range(1, 13))
    monthly = ("--weather", write(tmp_path / "months.csv", months))
    for words in ([wells], [QASSIM], [wells, *monthly], [site, *monthly, "--set=latitude_deg=5"]):
        outcome = run("simulate", *words)
        assert (outcome.exit_code, outcome.stdout) == (2, "")
        assert re.search("PVGIS TMY.*EPW.*--weather FILE", outcome.stderr)


def test_errors_are_of_what_is_really_wrong(run, wells, site, tmp_path):
    def errors(*words):
        outcome = run("simulate", *words)
        assert outcome.exit_code == 2
        return [line for line in outcome.stderr.splitlines() if line.startswith("Error")]

    for source in (wells, site):
        (error,) = errors(source, *HOURS, "--set", "interest_rate=lots")
        assert "interest_rate" in error
        assert "absent.epw" in errors(source, "--weather", tmp_path / "absent.epw")[0]


def test_a_study_with_no_pump_says_so(run):
    outcome = run("simulate", TUBAS, *HOURS)
    assert outcome.exit_code == 2
    assert "village project has no pump on a stand-alone solar array" in outcome.stderr


def test_the_report_gains_the_simulation_only_with_hours(run, wells, tmp_path):
    def report(*words):
        assert run("report", wells, "--force", *words).exit_code == 0
        return (tmp_path / "wells.html").read_text(encoding="utf-8")

    plain, simulated = report(), report(*HOURS, "--set", "peak_sun_hours=6.5")
    assert "hour by hour" not in plain
    assert simulated.count("<svg") == plain.count("<svg") + 2
    assert "The tank through the year: =A, &#34;b&#34; &lt;i&gt;" in simulated
    assert "<strong>The design falls short for 1 of 3 wells" in simulated
    assert "<li>The hourly weather puts 4.9" in simulated
    assert "<i>" not in simulated
