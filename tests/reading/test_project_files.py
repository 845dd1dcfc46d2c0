import pytest
from support import ONE_WELL, problems, write

import xlpump
from xlpump.versions import FORMAT

WELLS = 'wells = "wells.csv"\n'


@pytest.fixture
def project(tmp_path):
    write(tmp_path / "wells.csv", f"{ONE_WELL}B,80,4,10\n")
    return lambda text, encoding="utf-8": write(tmp_path / "project.toml", text, encoding)


def test_defaults_give_way_to_the_file_and_that_to_overrides(project):
    path = project(WELLS + 'interest_rate = "8%"\n[prices]\nmodule_price = 90\ntank_price = 200')
    inputs = xlpump.load(path, tank_price=150, hours_per_day=8).inputs
    keys = ("project_years", "interest_rate", "module_price", "tank_price", "hours_per_day")
    assert [inputs[key] for key in keys] == [20, 0.08, 90, 150, [8, 8]]


def test_a_blank_cell_takes_the_projects_value(project):
    path = project(
        "peak_sun_hours = 6\nhours_per_day = 9\n"
        '[[wells]]\nwell = "A"\ndynamic_level_m = "100 ft"\nflow_m3_per_h = 3\npeak_sun_hours = 4\n'
        '[[wells]]\nwell = "B"\ndynamic_level_m = 50\nflow_m3_per_h = 3\nhours_per_day = 5\n'
    )
    inputs = xlpump.load(path).inputs
    assert (inputs["peak_sun_hours"], inputs["hours_per_day"]) == ([4, 6], [9, 5])
    assert inputs["dynamic_level_m"] == [30.48, 50]
    assert xlpump.load(path, peak_sun_hours=5).inputs["peak_sun_hours"] == 5


def test_a_project_brings_its_own_catalogue(project, tmp_path):
    write(tmp_path / "pumps.csv", "model,rated_kw,flow_m3_per_h,head_m\nP,4,5,100\nP,4,10,70\n")
    sizes = "inverter_sizes_kva = [6, 9]\ninverter_size_prices = [1234]\n"
    point = '[[pump_curves]]\nmodel = "P"\nrated_kw = 4\nflow_m3_per_h = {}\nhead_m = {}\n'
    for pumps in ('pump_curves = "pumps.csv"', point.format(5, 100) + point.format(10, 70)):
        results = xlpump.load(project(WELLS + sizes + pumps)).results()
        assert results["pump_model"] == ["P", "P"]
        assert (results["inverter_kva"], results["inverter_unit_price"]) == ([6, 6], [1234, 1234])
    assert (
        xlpump.load(project(WELLS + "pump_curves = []")).results()["pump_model"][0] == "none fits"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("path", ['"new\\tables.csv"', '"new\\\\tables.csv"', "'new\\tables.csv'"])
def test_as_windows_writes_it(project, tmp_path, encoding, path):
    (tmp_path / "new").mkdir()
    write(tmp_path / "new" / "tables.csv", ONE_WELL)
    inputs = xlpump.load(project(f'Title = "Café"\r\nwells = {path}\r\n', encoding)).inputs
    assert (inputs["title"], inputs["well"]) == ("Café", ["A"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            WELLS + "\ndeisel_price_per_l = 2",
            "line 3: deisel_price_per_l = 2 is not a known key. Did you mean diesel_price_per_l?",
        ),
        (WELLS + "interest_rate = 0,1", "'interest_rate = 0,1'"),
        (WELLS + "module_price = 1\n[prices]\nmodule_price = 2", "set twice"),
        (WELLS + f"format = {FORMAT + 1}", f"has format {FORMAT + 1}, but xlpump"),
        (WELLS + 'study = "wind"', "study = 'wind' is not known"),
        (WELLS + "curve_head_m = [1]", "is blank"),
        (WELLS + 'published = [{key = "modules", printed = 3, at = 9}]', "at = 1 to 2"),
        (WELLS + 'published = [{key = "modules"}]', "[[published]] number 1"),
        ('wells = "gone.csv"', "gone.csv: no such file"),
        ("wells = 3", "is not a table"),
        ('title = "No wells"', "well is missing"),
        (
            '[[wells]]\nwell = "A"\nflow = 3',
            "number 1: flow = 3 is not a known key. Did you mean flow_m3_per_h?",
        ),
    ],
)
def test_a_bad_project_file(project, text, message):
    assert message in problems(project(text))
