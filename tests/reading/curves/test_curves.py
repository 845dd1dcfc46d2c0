"""Datasheets of made-up pumps. Expected points are those typed here, and conversions use the
units' definitions (NIST SP 811, 2008)."""

import csv
import io
import random
from contextlib import suppress

import openpyxl
import pandas as pd
import pytest
from support import close, problems, write

import xlpump
from xlpump.methods.pumps.curves import POINTS
from xlpump.methods.pumps.evm_series import POINTS as CATALOGUE
from xlpump.reading.curves import read_curves
from xlpump.reading.files.grids import frame_grid
from xlpump.reading.findings import Findings
from xlpump.studies.registry import STUDIES

SMALL = [("SP 3-8", 0.75, q, h) for q, h in ((0, 60), (1.8, 52), (3.6, 31))]
LARGE = [("SP 3-12", 1.1, q, h) for q, h in ((0, 90), (1.8, 78), (3.6, 47), (5.4, 12))]
BOTH = SMALL + LARGE
LIST = "model,rated_kw,flow_m3_per_h,head_m|" + "|".join(",".join(map(str, p)) for p in BOTH)
BODY = "SP 3-8,0.75,60,52,31,-|SP 3-12,1.1,90,78,47,12"
DOWN = "0,60,90|1.8,52,78|3.6,31,47|5.4,–,12"
ONE, TWO = "0,60|1.8,52|3.6,31", "0,90|1.8,78|3.6,47|5.4,12"

# A bar ends each line.
LAYOUTS = {
    "a row for each point": LIST,
    "labels beside the figures": "Model,Power (kW),Q (m3/h),0,1.8,3.6,5.4"
    "|SP 3-8,0.75,H (m),60,52,31,|SP 3-12,1.1,H (m),90,78,47,12",
    "flows with their unit": "Model,HP,kW,0 m3/h,1.8 m3/h,3.6 m3/h,5.4 m3/h,Weight (kg)"
    "|SP 3-8,1,0.75,60,52,31,—,11|SP 3-12,1.5,1.1,90,78,47,12,14",
    "head at each flow": "Pump,kW,H (m) at 0 L/min,H (m) at 30 L/min,H (m) at 60 L/min,"
    f"H (m) at 90 L/min|{BODY}",
    "Q equals": f"Pump,kW,Q=0,Q=1.8,Q=3.6,Q=5.4|{BODY}",
    "a heading over the flows": f"Acme pumps||Model,Motor,Flow (L/s),,,|,kW,0,0.5,1,1.5|{BODY}",
    "a heading over the row": f",,Head (m) at flow (L/min),,,|Model,kW,0,30,60,90|{BODY}",
    "a heading over the heads": f"Model,kW,Q (m³/h),,,|,,0,1.8,3.6,5.4|,,Head (m),,,|{BODY}",
    "bare numbers": f"Model,kW,0,1.8,3.6,5.4|{BODY}",
    "two rows of flows": "MODEL,POWER,,Q,l/min,0,30,60,90|,kW,HP,,m³/h,0,1.8,3.6,5.4"
    "|SP 3-8,0.75,1,H metres,,60,52,31,|SP 3-12,1.1,1.5,,,90,78,47,12",
    "two rows under a heading": "Type,P2 (kW),,Flow,,,|,,m3/h,0,1.8,3.6,5.4|,,l/s,0,0.5,1,1.5"
    "|SP 3-8,0.75,,60,52,31,|SP 3-12,1.1,,90,78,47,12",
    "heads in two units": "Model,kW,m3/h,0,1.8,3.6,5.4|SP 3-8,0.75,m,60,52,31|,,ft,197,171,102"
    "|,,Efficiency (%),0,50,45|SP 3-12,1.1,m,90,78,47,12|,,ft,295,256,154,39",
    "a name for each motor": "MODEL,,POWER,,Q,m³/h,0,1.8,3.6,5.4"
    "|Single-phase,Three-phase,kW,HP,,l/min,0,30,60,90"
    "|SP 3-8,SP 3-8T,0.75,1,H,metres,60,52,31,|-,SP 3-12,1.1,1.5,,,90,78,47,12",
    "a corner": "kW,Model / Flow (L/min),0,30,60,90|0.75,SP 3-8,60,52,31|1.1,SP 3-12,90,78,47,12",
    "a corner for both": "Model,kW,Q (L/min) / H (m),0,30,60,90|SP 3-8,0.75,,60,52,31"
    "|SP 3-12,1.1,,90,78,47,12",
    "a footnote": f"Lorentz PS range|Model,Power,0,30,60,90|{BODY}||Flows in L/min",
    "head at a bare flow": f"Pump No,kW,H@0,H@1.8,H@3.6,H@5.4|{BODY}",
    "the unit under the flows": f"Model,kW,0,30,60,90|,,L/min,L/min,L/min,L/min|{BODY}",
    "two tables": "Model,kW,Q (m3/h),0,1.8,3.6|SP 3-8,0.75,H (m),60,52,31||Larger pumps"
    "|Model,kW,Q (L/min),0,30,60,90|SP 3-12,1.1,H (m),90,78,47,12",
    "each pump's own flows": "Model,Power (kW)|SP 3-8,0.75,Q (m3/h),0,1.8,3.6|,,H (m),60,52,31"
    "|SP 3-12,1.1,Q (m3/h),0,1.8,3.6,5.4|,,H (m),90,78,47,12",
    "a title over two rows": "SP 3-8 (0.75 kW)|Q (m3/h),0,1.8,3.6|H (m),60,52,31|"
    "|SP 3-12 (1.1 kW)|Q (m3/h),0,1.8,3.6,5.4|H (m),90,78,47,12",
    "power along the row": "Model,Q (m3/h),0,1.8,3.6,5.4|SP 3-8,H (m),60,52,31|,P (W),400,750,700"
    "|SP 3-12,H (m),90,78,47,12|,P (W),600,900,1100,1050",
    "models across": f"Flow (m3/h),SP 3-8,SP 3-12|Power (kW),0.75,1.1|{DOWN}",
    "models across, power last": f"Flow (m3/h),SP 3-8 head (m),SP 3-12 head (m)|{DOWN}|kW,0.75,1.1",
    "models across, power in the name": f"Q (m3/h),SP 3-8 (0.75 kW),SP 3-12 (1.1 kW)|{DOWN}",
    "models across, three rows": f"Model,SP 3-8,SP 3-12|kW,0.75,1.1|Q (m3/h),H (m),H (m)|{DOWN}",
    "models across, one heading": f"Model,SP 3-8,SP 3-12|kW,0.75,1.1|Q (m3/h),H (m),|{DOWN}",
    "blocks side by side": "SP 3-8,0.75 kW,SP 3-12,1.1 kW|Q (m3/h),H (m),Q (m3/h),H (m)"
    "|0,60,0,90|1.8,52,1.8,78|3.6,31,3.6,47|,,5.4,12",
    "the model once": "Model,Power (kW),Flow (m3/h),Head (m)|SP 3-8,0.75,0,60|,,1.8,52|,,3.6,31"
    "|,,5.4,-||SP 3-12,1.1,,|,,0,90|,,1.8,78|,,3.6,47|,,5.4,12|Total,,10.8,227",
    "blocks under keys": f"Model,SP 3-8|Power (kW),0.75|Flow (m3/h),Head (m)|{ONE}|"
    f"|Model,SP 3-12|Power (kW),1.1|Flow (m3/h),Head (m)|{TWO}",
    "blocks under sentences": f"Model: SP 3-8|Power: 0.75 kW|Q,H|m3/h,m|{ONE}"
    f"|Model: SP 3-12|Power: 1.1 kW|Q,H|m3/h,m|{TWO}",
    "blocks under titles": f"Acme pumps|SP 3-8 - 0.75 kW|Q,H|{ONE}||SP 3-12,1.1 kW|{TWO}",
    "French": LIST.replace(LIST.split("|")[0], "Modèle,Puissance (kW),Débit (m³/h),HMT (mCE)"),
    "Spanish": f"Modelo,Potencia,Caudal (l/min),,,|,kW,0,30,60,90|{BODY}",
    "Portuguese": "Modelo,Potência (kW),Vazão (m³/h),Altura manométrica total (m.c.a.)|"
    + LIST.partition("|")[2],
}


def read(source):
    findings = Findings()
    layer = read_curves(STUDIES.default, POINTS, source, findings)
    findings.stop_if_any()
    return list(zip(*(given.cells for given in layer.values()), strict=True)), findings.notes


@pytest.fixture
def saved(tmp_path):
    return lambda text: write(tmp_path / "pumps.csv", text.replace("|", "\n") + "\n")


@pytest.fixture
def well(tmp_path):
    return write(
        tmp_path / "w.csv", "well,dynamic_level_m,flow_m3_per_h,hours_per_day\nA,40,2.7,5.4"
    )


def cells_of(text):
    return [line.split(",") for line in text.split("|")]


def as_workbook(path, *sheets, merged=()):
    book = openpyxl.Workbook()
    for n, text in enumerate(sheets):
        sheet = book.create_sheet(f"Pump {n + 1}")
        for row in cells_of(text):
            sheet.append([float(c) if c.replace(".", "").isdigit() else c or None for c in row])
        for area in merged:
            sheet.merge_cells(area)
    book.remove(book.worksheets[0])
    book.save(path)
    return path


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_points(layout, saved, tmp_path):
    text = LAYOUTS[layout]
    assert read(saved(text))[0] == BOTH
    assert read(saved(text.replace(",", ";").replace(".", ",").replace("m,c,a,", "mca")))[0] == BOTH
    assert read(as_workbook(tmp_path / "pumps.xlsx", text))[0] == BOTH


@pytest.mark.parametrize("layout", ["labels beside the figures", "the model once"])
def test_the_pump_is_chosen_from_a_datasheet(layout, saved, well):
    results = xlpump.load(well, pump_curves=saved(LAYOUTS[layout])).results()
    assert (results["pump_model"], results["pump_kw"]) == (["SP 3-8"], [0.75])
    assert results["catalogue_pump_head_m"] == close([(52 + 31) / 2], 1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "Model,W,Head (m),10,20,30,40,50|S,300,Flow (L/min),30,30,20,0,0",
        "Model,W,Flow (L/min) at head (m),,,|,,10,20,30,40|S,300,30,30,20,0",
        "Flows in L/min|Model,W,10 m,20 m,30 m,40 m|S,300,30,30,20,0",
        "Head (m),S (L/min)|Power (W),300|10,30|20,30|30,20|40,0",
    ],
)
def test_flows_at_set_heads(text, saved):
    assert read(saved(text))[0] == [("S", 0.3, 1.8, 20), ("S", 0.3, 1.2, 30), ("S", 0.3, 0, 40)]


def test_each_pump_may_have_its_own_unit_and_each_table_its_own_scale(saved):
    text = "Model,kW,Q (m3/h),0,1|A,1,H (ft),100,50|B,2,H (m),31,16"
    expected = [("A", 1, 0, 30.48), ("A", 1, 1, 15.24), ("B", 2, 0, 31), ("B", 2, 1, 16)]
    assert read(saved(text))[0] == expected
    text += "||Model,hp,H (m),10,20|C,1-1/2,Q (m3/h),5,4"
    power = pytest.approx(1.11855)
    assert read(saved(text))[0] == [*expected, ("C", power, 5, 10), ("C", power, 4, 20)]


def test_merged_cells(tmp_path):
    text = (
        "Acme SP 3,,,,,,,|Model,Motor,,Q,Flow,,,|,kW,HP,m³/h,0,1.8,3.6,5.4|,,,L/min,0,30,60,90"
        "|SP 3-8,0.75,1,H (m),60,52,31,-|SP 3-12,1.1,1.5,,90,78,47,12"
    )
    areas = ("A1:H1", "A2:A4", "B2:C2", "B3:B4", "C3:C4", "E2:H2", "D5:D6")
    assert read(as_workbook(tmp_path / "a.xlsx", text, merged=areas))[0] == BOTH
    areas = ("A2:A4", "B2:B4", "A5:A8", "B5:B8")
    assert read(as_workbook(tmp_path / "b.xlsx", LIST, merged=areas))[0] == BOTH


def test_a_sheet_for_each_pump(tmp_path):
    sheets = (f"kW,0.75|Q,H|{ONE}", f"kW,1.1|Q,H|{TWO}", "Flow,Head|0,20|5,30")
    points, notes = read(as_workbook(tmp_path / "a.xlsx", *sheets))
    assert points == [("Pump 1" if p in SMALL else "Pump 2", *p[1:]) for p in BOTH]
    assert "sheet Pump 3: was ignored" in notes[0]


def test_one_pump_with_no_model_is_named_after_its_file_and_its_units_are_told(saved):
    points, notes = read(saved("head,flow,power|12,4,0.6|44,1,0.6"))
    assert points == [("pumps", 0.6, 4, 12), ("pumps", 0.6, 1, 44)]
    assert "the flow has no unit, and was taken as m³/h" in notes[0]
    assert "names no model" in notes[-1]


@pytest.mark.parametrize(
    ("column", "heading", "size"),
    [
        *((1, h, 0.001) for h in ("Power (W)", "power_w", "Watts")),
        *((1, h, 0.7456999) for h in ("HP", "Motor (hp)")),
        *((1, h, 0.7354988) for h in ("Potencia (CV)", "Puissance (ch)")),
        *((2, h, 0.06) for h in ("Q [l/min]", "flow_lpm", "Débit l/mn", "Litres per minute")),
        *((2, h, 3.6) for h in ("Caudal (L/s)", "FlowLPS")),
        *((2, h, 3600) for h in ("Flow_m3s", "Q (m^3/s)")),
        *((2, h, 0.2271247) for h in ("GPM", "Capacity (US gpm)")),
        (2, "Flow (Imp gpm)", 0.2727654),
        (2, "Vazão (L/h)", 0.001),
        *((3, h, 0.3048) for h in ("TDH (ft)", "Head in feet", "Altura (pies)")),
        (3, "Pressure (bar)", 10.19716),
        (3, "Head (psi)", 0.7030696),
        (3, "Pression (kPa)", 0.1019716),
    ],
)
def test_units(column, heading, size, saved):
    headings, expected = ["Model", "kW", "Q (m3/h)", "H (m)"], ["P", 2.0, 2.0, 2.0]
    headings[column], expected[column] = heading, 2.0 * size
    assert list(read(saved(",".join(headings) + "|P,2,2,2"))[0][0]) == close(expected, 1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "model,power,flow,head|,hp,L/s,ft|P,0.5,1,100",
        "# ,[hp],[L/s],[ft]|model,power,flow,head|P,0.5,1,100",
        "model,power,flow,head|P,1/2 hp,1 L/s,100 ft",
        "model,power,unit,flow,head,flow unit,head_unit|P,0.5,hp,1,100,L/s,ft",
        "Flows in L/s and heads in ft|model,hp,flow,head|P,0.5,1,100",
        ",hp,L/s,Head (ft),NPSH (m)|P,0.5,1,100,3",
        "model,power (hp),flow (L/s),head (ft)|P,０．５,1,100",
        "model,P|power (hp),0.5|flow (L/s),1|head (ft),100",
    ],
)
def test_where_a_unit_may_stand(text, saved):
    assert list(read(saved(text))[0][0]) == close(["P", 0.37285, 3.6, 30.48], 1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "model,voltage,Q,H,W|D,24,0,20,90|D,24,1,9,120|D,48,0,70,400|D,48,2,35,510",
        "Model,V,W,Q,0,1,2|D,24,120,H,20,9,|,48,510,H,70,,35",
        "Model: D|24 V|Q,H,W|0,20,90|1,9,120|48 V|Q,H,W|0,70,400|2,35,510",
    ],
)
def test_voltages_are_kept_apart_and_rated_at_their_greatest_power(text, saved):
    low, high = ("D (24 V)", 0.12), ("D (48 V)", 0.51)
    assert read(saved(text))[0] == [(*low, 0, 20), (*low, 1, 9), (*high, 0, 70), (*high, 2, 35)]


def test_a_speed_that_drifts_is_one_speed_and_a_curve_may_droop(saved):
    text = "model,rpm,Q,H,kW|D,2910,0,48,1|D,2900,1,50,1|D,2870,2,41,1|D,1450,0,12,1|D,1450,1,9,1"
    assert {point[0] for point in read(saved(text.rsplit("|", 2)[0]))[0]} == {"D"}
    assert read(saved(text))[0][-1][0] == "D (1450 rpm)"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("model,kW,Q,H|D,1,0,20|D,1,1,9|D,1,0,70", "two heads at 0 m³/h, 20 and 70 m"),
        ("model,kW,Q,H|D,1,0,70|D,1,2,35|D,1,1,9", "line 3, column D: the curve of 'D' zigzags"),
        ("model,kW,Q,H|D,1,0,10|D,1,2,35", "climbs"),
        ("Model,W,10 m,20 m|D,90,2,1|D,400,5,4", "zigzags"),
        ("model,Q,H|D,0,70|D,2,35", "'D' has no power"),
        ("model,kW,Q,H|D,1,0,70|E,,0,35", "'E' has no power"),
        ("model,kW,Q,H|D,1,0,70|D,1,2,", "line 3, column D: the head is blank"),
        ("model,kW,Q,H|D,1,0,70|D,1,2,5,35", "has 5 cells where the table has 4"),
        ("model,kW,Q,H|D,1,-1,70", "below 0"),
        ("model,kW,Q (buckets),H|D,1,0,70", "the unit 'buckets'"),
        ("model,kW,Q (m3/day),H|D,1,0,70", "without the hours"),
        ("Model,kW,0 m3/h,1 m3/h|D,1,70,ask", "column D: the head 'ask' is not a number"),
        ("Model,kW,0 m3/h,1 m3/h|D,1,70,5,60", "has no flow to go with it"),
        ("Model,kW,m3/h,0,1|,,L/min,0,60|D,1,H,70,60", "does not agree"),
        ("Model,kW,Price|D,1,300", "no pump curve under 'Model', 'kW', 'Price'"),
        ("Model,kW,Head (m),,|,,0,1,2|D,1,62,57,46", "may be heads, or the flows"),
        ("model,kW,Q (m3/h x 10),H|D,1,0,70", "the unit 'm3/h x 10'"),
        ("", "is empty"),
    ],
)
def test_refusals_name_the_cause(text, cause, saved, well):
    assert cause in problems(well, pump_curves=saved(text))


@pytest.mark.parametrize(
    "text",
    ["model,kW,Q,H,Price|D,1,0,70,9|D,1,1,60,9", "Model,kW,Q,Price,0,1|D,1,H,9,70,60|E,2,H,9,8,7"],
)
def test_a_column_that_is_not_read_is_told_of(text, saved):
    assert read(saved(text))[1][-1].endswith("ignored 'Price'.")


def test_a_pump_that_gives_more_than_it_takes_is_told_of(saved):
    assert "Check the units" in read(saved("model,kW,Q,H|D,0.5,0,70|D,0.5,40,35"))[1][-1]


def test_the_built_in_catalogue_reads_back_from_a_data_frame():
    frame = pd.DataFrame(CATALOGUE, columns=["model", "rated_kw", "flow_m3_per_h", "head_m"])
    assert read(frame_grid(frame)) == ([tuple(point) for point in CATALOGUE], [])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_word_in_place_of_a_figure_never_makes_up_a_point(layout, saved):
    rows = cells_of(LAYOUTS[layout])
    for r, row in enumerate(rows):
        for c in (c for c, cell in enumerate(row) if cell[:1].isdigit()):
            spoilt = [*rows[:r], [*row[:c], "ask", *row[c + 1 :]], *rows[r + 1 :]]
            with suppress(xlpump.InputError):
                points, _ = read(saved("|".join(map(",".join, spoilt))))
                assert {point[2:] for point in points} <= {point[2:] for point in BOTH}
                assert len({point[0] for point in points}) == 2


def damaged(text, chance):
    rows = cells_of(text)
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    if chance.random() < 0.4:
        order = chance.sample(range(width), width)
        rows = [[row[c] for c in order] for row in rows]
    for _ in range(chance.randrange(3)):
        words = ["ask", "", "-", "#N/A", "1e999", "Q", "H (m)", "kW", "Model", "60 V", "1/0", "٣"]
        chance.choice(rows)[chance.randrange(width)] = chance.choice(words)
    csv.writer(stream := io.StringIO()).writerows(rows)
    whole = stream.getvalue()
    return whole[: chance.randrange(len(whole))] if chance.random() < 0.3 else whole


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_damaged_datasheet_gives_curves_or_a_refusal_that_names_the_file(layout, tmp_path):
    chance = random.Random(layout)
    for _ in range(40):
        path = write(tmp_path / "pumps.csv", damaged(LAYOUTS[layout], chance))
        try:
            points, _ = read(path)
        except xlpump.InputError as refusal:
            assert all(problem.startswith(str(path)) for problem in refusal.problems)
        else:
            assert points
            assert all(name and power > 0 and q >= 0 and h >= 0 for name, power, q, h in points)
            assert len({(name, q) for name, _, q, _ in points}) == len(points)
