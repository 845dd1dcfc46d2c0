"""The first release's labels, which stand as headings in the questionnaires that it wrote."""

from support import write

import xlpump
from xlpump.plan.months import MONTH_NAMES


def test_those_of_wells_still_work_as_headings(tmp_path):
    headings = "Well,Dynamic water level,Pumping rate,Pumping hours,Chosen head,Water to store"
    inputs = xlpump.load(write(tmp_path / "w.csv", f"{headings}\nA,60,3,12,70,2\n")).inputs
    assert (inputs["chosen_head_m"], inputs["tank_storage_days"]) == ([70], [2])


def test_those_of_a_site_still_work_as_headings(tmp_path):
    headings = "Month,Latitude,Sun on the ground,Static water level,People,Height of the outlet\n"
    rows = "".join(f"{month},10,5,30,200,4\n" for month in MONTH_NAMES)
    inputs = xlpump.load(write(tmp_path / "s.csv", headings + rows)).inputs
    assert (inputs["ghi_kwh_per_m2_day"], inputs["discharge_height_m"]) == ([5] * 12, 4)
