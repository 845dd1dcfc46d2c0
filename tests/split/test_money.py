"""Each part of a split build has the rate, the shared lines and its own wells' lines."""

import pytest
from support import write

import xlpump
from xlpump.reading.projects.settings import Settings
from xlpump.split.parts import divide

WELLS = "well,district,dynamic_level_m,flow_m3_per_h,hours_per_day,tank_price\n"
WELLS += "A,North,60,3,12,\nB,South,40,5,8,9000\nC,South,30,2,6,\n"
LINES = [{"name": "Fence", "unit_price": 500}, {"name": "Road", "unit_price": 7000, "well": "C"}]
MONEY = {"currency": "KES", "exchange_rate": 129}


def test_a_part_costs_what_its_wells_do_in_the_whole(tmp_path):
    source = write(tmp_path / "w.csv", WELLS)
    bare = xlpump.load(source, **MONEY).results()["dc_tank_initial_cost"]
    division = divide(source, Settings("", MONEY | {"cost_lines": LINES}), "district")
    north, south = (division.case.only(part.members) for part in division.parts)
    costs = [x for c in (north, south) for x in c.value(c.plan.model["dc_tank_initial_cost"])]
    assert costs == pytest.approx([bare[0] + 500, bare[1] + 500, bare[2] + 7500])
    assert "Road" not in north.values["cost_line_name"]
    assert (north.values["tank_price"], south.values["tank_price"]) == ([38700], [9000, 38700])


def test_a_bad_line_of_a_later_part_is_refused(tmp_path):
    lines = [LINES[1] | {"options": "solar"}]
    with pytest.raises(xlpump.InputError, match="The known ones are ac_battery"):
        divide(write(tmp_path / "w.csv", WELLS), Settings("", {"cost_lines": lines}), "district")
