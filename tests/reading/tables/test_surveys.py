"""Surveys as drillers and water boards keep them. Each expected value is worked by hand."""

import pytest
from support import problems, write

import xlpump
from xlpump.model import Axis, Choice, Input, Number, Words
from xlpump.reading.files.grids import Grid
from xlpump.reading.findings import Findings
from xlpump.reading.tables.finder import TableReader
from xlpump.reading.tables.glossary import translated
from xlpump.reading.tables.headings import Vocabulary

KEYS = "well,dynamic_level_m,flow_m3_per_h"


@pytest.fixture
def load(tmp_path):
    def load(text, **more):
        return xlpump.load(write(tmp_path / "w.csv", text), **{"hours_per_day": 8, **more})

    return load


@pytest.fixture
def refusal(tmp_path):
    return lambda text, **more: problems(write(tmp_path / "w.csv", text), hours_per_day=8, **more)


def warned(project, *words):
    return any(all(w in warning for w in words) for warning in project.results().warnings)


@pytest.mark.parametrize(
    "headings",
    [
        "Borehole number;Static water depth (m);Dynamic water depth (m);Well yield (l/s)",
        "BH No.;S.W.L. (mbgl);P.W.L (m bgl);Test yield L s-1",
        "wellID;staticWaterLevelM;dynamicWaterLevelM;pumpingRateLPS",
        "bh/borehole_id;bh/test/swl_m;bh/test/dwl_m;bh/test/yield_l_s",
        "site-bh_name;pump_test-rest_level;pump_test-pumping_level;pump_test-discharge_lps",
        "A1. Well;B3. Water level (static) (m);B4. Water level (dynamic) (m);q12_flow_lps",
        "N° forage;Niveau statique (m);Niveau d'eau dynamique en m;Débit en litres par seconde",
        "NOM_OUVRAGE;NS;ND;DEBIT_EXPLOITABLE_LS",
        "Nº de pozo;Nivel Estático (m);N.D. (m.b.n.t.);Caudal (lts/seg)",
        "Sondeo;nivelEstatico;nivelDinamico;Gasto (lps)",
        "Poço;Nível estático (m);NIVELDINAMICO;Vazão em litros por segundo",
        "رقم البئر;المنسوب الساكن (م);مستوى الماء الديناميكي بالمتر;معدل الضخ (لتر/ثانية)",
        "Well / Puits;Static level / Niveau statique;Dynamic level / Niveau dynamique;Q (l/s)",
        "Well;Water level (m);;Flow\n;Static;Dynamic;L/s",
    ],
)
def test_headings(headings, load):
    project = load(f"{headings}\nB1;12;30,5;2\n")
    keys = ("well", "static_level_m", "dynamic_level_m", "flow_m3_per_h")
    assert [project.inputs[key] for key in keys] == [["B1"], [12], [30.5], [7.2]]
    assert not warned(project, "column")


def test_a_farmers_table_in_french(load):
    inputs = load(
        "Puits;Niveau dynamique (m);Débit (m³/h);Heures par jour;Carburant;Consommation (L/h);"
        "Prix du groupe (DH);Entretien (DH/an)\nAïn 1;68;18;7;Gasoil;3,5;45000;4000\n",
        hours_per_day=[7],
        currency="MAD",
    ).inputs
    keys = ("diesel_l_per_h", "generator_price", "generator_maintenance_per_year")
    assert [inputs[key] for key in keys] == [[3.5], [45000], [4000]]


def test_unrelated_columns_change_nothing(load):
    others = {
        **dict.fromkeys(["Village", "Fuel", "Maintenance", "Head of household", "Name"], "x"),
        **dict.fromkeys(["Households", "Population", "Project", "pump/depth", "Pump depth (m)"], 9),
        **dict.fromkeys(["Q/s", "Specific yield", "Yield (t/ha)", "Flow meter", "depth_from"], 9),
        **dict.fromkeys(["Elevation (m)", "Well head elevation", "Casing height", "Head count"], 9),
        **dict.fromkeys(["DWL (masl)", "Test duration (hours)", "Generator age", "Latitude"], 9),
        **{f"answer_{n}": n for n in range(300)},
    }
    plain = load(f"{KEYS}\nA,30,2")
    project = load(f"{','.join(others)},{KEYS}\n{','.join(map(str, others.values()))},A,30,2")
    assert project.inputs == plain.inputs
    assert project.results().warnings == plain.results().warnings


def test_village_names_do_not_make_a_village_study(refusal, load, tmp_path):
    message = refusal("Village,Code,Prof_Totale,Niv_Statique,Debit_Exploitable\nAlpha,X1,45,7,2")
    for part in ("table of wells", "dynamic_level_m is missing", "'Niv_Statique'", "--column"):
        assert part in message
    assert load("Village,Households,DWL,Yield\nAlpha,40,30,2").study == "wells"
    villages = write(tmp_path / "v.csv", "Village,Households,Grid distance\nAlpha,40,3")
    assert xlpump.load(villages).study == "village"
    assert "dynamic_level_m is missing" in problems(villages, study="wells")


def test_the_rows_names(load, refusal):
    assert load("Village,Forage,DWL,Q\nKa,F1,30,2\nKa,F2,31,2").inputs["well"] == ["F1", "F2"]
    by_place = load("Village,DWL,Q\nKa,30,2\nKa,31,2\nLo,9,2")
    assert by_place.inputs["well"] == ["Ka (row 2)", "Ka (row 3)", "Lo"]
    gap = load("Borehole,Location,DWL,Q\nB1,Ka,30,2\n,Lo,31,2")
    assert (gap.inputs["well"], warned(gap, "named from")) == (["B1", "Lo (row 3)"], True)
    assert '--column "well="' in refusal("DWL,Q\n30,2")
    assert load("DWL,Q\n30,2", column_map={"well": ""}).inputs["well"] == ["Row 2"]


def test_a_quotes_lines_are_named_by_their_description(load, tmp_path):
    quote = write(tmp_path / "q.csv", "Item,Désignation,Qté,P.U.,Montant\n1,Pompe,2,30,60\n")
    inputs = load(f"{KEYS}\nA,30,2", cost_lines=quote).inputs
    keys = ("cost_line_name", "cost_line_quantity", "cost_line_unit_price")
    assert [inputs[key][0] for key in keys] == ["Pompe", 2, 30]


def test_several_columns_for_one_input(load, refusal):
    def flow(headings, cells):
        return load(f"well,DWL,{headings}\nA,30,{cells}").inputs["flow_m3_per_h"]

    assert flow("vazao,vazao_estabilizacao", ",7") == [7]
    assert flow("Yield (m3/h),Pumping rate (m3/h)", "9,4") == [4]
    assert flow("Q (L/s),Q (m3/h)", "2,7.2") == [7.2]
    assert '--column "flow_m3_per_h=Test yield"' in refusal(
        "well,DWL,Test yield,Safe yield\nA,30,9,4"
    )
    assert "'buckets', which is not a unit" in refusal("well,DWL,Q (buckets),Yield\nA,30,9,4")


class TestHeads:
    @pytest.mark.parametrize(
        ("headings", "cells", "head"),
        [
            ("SWL (m),Drawdown (m)", "4,36", 40),
            ("SWL (ft),Rabattement (m)", "100,10", 40.48),
            ("SWL,DWL,Drawdown", "4,,36", 40),
            ("SWL,DWL,Drawdown", "4,40,unsteady", 40),
            ("SWL,Drawdown", "-2,12", 10),
            ("SWL,Drawdown", "Artesian,12", 12),
            ("SWL,DWL", "S/D,35", 35),
            ("DWL (m),Tank height (ft)", "30,50", 45.24),
            ("DWL,Hauteur du château d'eau,Friction loss", "30,12,3", 45),
            ("SWL,Drawdown,Altura del tanque", "-5,2,10", 7),
            ("HMT", "48", 48),
            ("DWL,TDH", ",48", 48),
            ("DWL,Tank height (m),Total dynamic head (m)", "30,12,48", 48),
            ("DWL,Total dynamic head (m)", "30,48", 48),
            ("DWL,Pertes de charge (m)", "30,3", 33),
        ],
    )
    def test_as_they_are_recorded(self, load, headings, cells, head):
        project = load(f"well,{headings},flow_m3_per_h\nA,{cells},2")
        assert project.results()["head_m"] == [pytest.approx(head)]
        assert not warned(project, "column")

    def test_a_bare_head_is_taken_only_for_want_of_a_level(self, load):
        project = load("well,Head (m),flow_m3_per_h\nA,48,2")
        assert project.results()["head_m"] == [48]
        assert warned(project, "'Head (m)' was taken for chosen_head_m")

    def test_odd_ones_get_a_warning(self, load):
        assert warned(load("well,SWL,DWL,Q\nA,-2,20,2"), "artesian")
        assert warned(load("well,DWL,Tank height,TDH,Q\nA,30,12,35,2"), "outlet's height")
        assert not warned(load("well,SWL,TDH,Q\nA,30,35,2"), "swapped")

    def test_a_drawdown_for_all(self, load):
        project = load("well,SWL,flow_m3_per_h\nA,4,2\nB,9,2", drawdown_m=10)
        assert project.inputs["dynamic_level_m"] == [14, 19]

    def test_three_that_disagree(self, load):
        project = load("well,SWL,DWL,DD,flow_m3_per_h\nA,4,40,36.2,2\nB,4,50,36,2")
        assert project.results()["head_m"] == [40, 50]
        assert warned(project, "for B (50, not 40).")

    @pytest.mark.parametrize(
        ("cells", "message"),
        [
            ("-5,2", "line 2, column B: dynamic_level_m = -3 is out of range"),
            ("-999,2", "static_level_m = '-999' is out of range"),
            ("4,", "column C: dynamic_level_m is blank"),
            ("4,deep", "column C: drawdown_m = 'deep'"),
        ],
    )
    def test_that_make_no_sense(self, refusal, cells, message):
        assert message in refusal(f"well,SWL,Drawdown,Q\nA,{cells},2")

    @pytest.mark.parametrize(
        "heading", ["Tank elevation (m)", "Pressure (bar)", "Head", "Dénivelé", "Drawdwon (m)"]
    )
    def test_a_column_that_might_change_it_gets_a_warning(self, load, heading):
        text = f"{KEYS},{heading}\nA,30,2,3"
        assert warned(load(text), repr(heading), "change the head", "--column")
        assert not warned(load(text, column_map={"ignore": [heading]}), "change the head")

    def test_a_pressure_is_a_column_of_water(self, load):
        project = load(f"{KEYS},P (bar)\nA,30,2,2", column_map={"extra_head_m": "P"})
        assert project.results()["head_m"] == [pytest.approx(30 + 2e5 / 9806.65)]


class TestUnits:
    BARE = "well,dynamic_water_level,pumping_rate\nA,40,25"

    def test_a_bare_flow_gets_a_warning(self, load):
        assert warned(load(self.BARE), "'pumping_rate'", "m³/h was assumed")
        assert not warned(load(self.BARE + " L/min"), "assumed")
        assert not warned(load(self.BARE, flow_m3_per_h=2), "assumed")

    def test_bare_levels_beside_gallons_get_one(self, load):
        assert warned(load("well,DWL,Q (gpm)\nA,100,9"), "'DWL'", "m was assumed")

    @pytest.mark.parametrize(
        ("heading", "said"),
        [
            ("pumping_rate", "pumping_rate [L/min]"),
            ("pumping_rate", "Pumping rate L/min"),
            ("Q (m3/h)", "Q (m3/h) [lpm]"),
            ("Output [L/min]", "Output [L/min]"),
            ("Output [L/min]", "output"),
            ("best_rate_in_litres_per_minute", "best_rate_in_litres_per_minute"),
        ],
    )
    def test_the_user_says_which(self, load, heading, said):
        project = load(f"well,DWL,{heading},Flow\nA,40,25,9", column_map={"flow_m3_per_h": said})
        assert project.inputs["flow_m3_per_h"] == [1.5]
        assert not warned(project, "assumed")


@pytest.mark.parametrize(
    ("column_map", "message"),
    [
        ({"flow_m3_per_h": "Rat"}, "has no column 'Rat' to read as flow_m3_per_h"),
        ({"flow": "Rate"}, "Did you mean flow_m3_per_h?"),
        ({"flow_m3_per_h": "Rate [kW]"}, "measures power"),
        ({"flow_m3_per_h": "Rate", "depth_m": "Rate"}, "can be only one"),
        ({"flow_m3_per_h": "Rate", "curve_head_m": "H"}, "no table was read that could have one"),
        ({"flow_m3_per_h": 3}, "is not a heading in quotes"),
        ("Rate", "is not a table"),
    ],
)
def test_a_bad_column_map(refusal, column_map, message):
    assert message in refusal("well,DWL,Rate\nA,40,25", column_map=column_map)


def test_where_only_the_names_are_known_it_is_the_columns_that_are_missing(refusal):
    message = refusal("well,a,b\nA,40,2")
    assert ("flow_m3_per_h is missing" in message, "'well', 'a', 'b'" in message) == (True, True)
    assert "Its headings are 'x', 'y', 'z'" in refusal("x;y;z\nA;30,5;2")


def test_a_refusal_gives_the_flag_for_a_likely_column(refusal):
    message = refusal("well,dwl_at_best_rate,Q\nA,40,2")
    assert '--column "dynamic_level_m=dwl_at_best_rate"' in message
    message = refusal("well,DWL,Q,best_pumping_rate\nA,40,NA,2\nB,9,NA,3")
    assert '--column "flow_m3_per_h=best_pumping_rate"' in message


class TestTotals:
    THREE = f"{KEYS}\nA,40,2\nB,55,3\nC,20,2.5\n"

    @pytest.mark.parametrize(
        "row",
        ["Total,115,7.5", "TOTAL GÉNÉRAL,,7.5", "Total,38.3,7.5", "Moyenne,38,2.5", "Min,20,2"],
    )
    def test_that_their_figures_show(self, load, row):
        project = load(self.THREE + row)
        assert project.inputs["well"] == ["A", "B", "C"]
        assert any("sum up other rows" in note for note in project.notes)

    @pytest.mark.parametrize("row", ["North district,115,7.5", ",115,7.5", "Wells,,7.5"])
    def test_by_any_name(self, load, row):
        project = load(self.THREE + row)
        assert project.inputs["well"] == ["A", "B", "C"]
        assert warned(project, "left out as a total")

    def test_of_groups_and_of_all(self, load):
        text = self.THREE + "Total north,115,7.5\nD,10,1\nE,15,1\nTotal south,25,2\nTotal,140,9.5"
        assert load(text).inputs["well"] == list("ABCDE")

    @pytest.mark.parametrize("name", ["Total Filling Station", "Source", "Key", "Max", "Year"])
    def test_a_well_may_have_any_name(self, load, name):
        assert load(f"{self.THREE}{name},20,2").inputs["well"][-1] == name

    def test_two_wells_may_add_up_to_a_third(self, load):
        assert load(f"{KEYS}\nA,20,2\nB,20,2\nC,40,4").inputs["well"] == ["A", "B", "C"]

    def test_one_that_does_not_add_up_gets_a_warning(self, load):
        assert warned(load(self.THREE + "Total,99,9"), "'Total' (row 5) is counted")


class TestBadRows:
    GAPS = f"{KEYS}\nA,30,2\nB,,3\n\nC,dry,2\nD,1,1,5\nB,20,4\nE,9,0\nF,,\na,9,9\n"

    def test_are_refused_with_the_flag_to_add(self, refusal):
        assert "add --skip-bad-rows" in refusal(self.GAPS)

    def test_are_left_out_on_request(self, load):
        project = load(self.GAPS, skip_bad_rows=True)
        assert project.inputs == load(f"{KEYS}\nA,30,2\nB,20,4").inputs
        expected = [
            (3, "B", "dynamic_level_m is blank"),
            (5, "C", "'dry'"),
            (6, "D", "has 4 cells"),
            (8, "E", "out of range"),
            (9, "F", "no figures"),
            (10, "a", "used twice"),
        ]
        for entry, (row, well, why) in zip(project.results().left_out, expected, strict=True):
            assert (entry["row"], entry["well"], why in entry["reason"]) == (row, well, True)
        assert warned(project, "leave out 6 row(s)")

    def test_a_name_without_figures_is_never_dropped_in_silence(self, load):
        project = load(f"{KEYS}\nA,30,2\nB,S/D,S/D\nSource: the owners,,")
        assert [entry["well"] for entry in project.results().left_out] == ["B"]

    def test_if_all_are_bad_it_is_refused(self, refusal):
        assert "is blank" in refusal(f"{KEYS}\nA,,2", skip_bad_rows=True)


def test_a_study_that_asks_for_a_yield_and_a_fuel():
    def column(key, unit, rule):
        return Input(key=key, label=key, unit=unit, rule=rule, over=(wells,), optional=True)

    def read(*rows):
        reader = TableReader(Vocabulary(inputs), inputs[:1], Findings(), is_main=True)
        return reader.read(Grid("w", list(rows), lambda *_: "w"))

    wells = Axis("wells", "well")
    inputs = [
        column("well", "", Words()),
        column("flow_m3_per_h", "m³/h", Number()),
        column("well_yield_m3_per_h", "m³/h", Number()),
        column("diesel_l_per_h", "L/h", Number()),
        column("butane_kg_per_h", "kg/h", Number()),
        column("fuel", "", Choice(("diesel", "petrol", "butane"))),
    ]
    assert list(read(["Well", "Yield"], ["A", 9])) == ["well", "flow_m3_per_h"]
    headings = ["Well", "Yield", "Q", "Fuel (L/h)", "Conso (kg/h)", "Carburant"]
    given = read(headings, ["A", 9, 4, 3, 2, "Gasoil"], ["B", 8, 4, 3, 2, "LPG"])
    assert [given[quantity.key].cells[0] for quantity in inputs[1:5]] == [4, 9, 3, 2]
    assert translated(inputs[-1], given["fuel"], Findings()).cells == ["diesel", "butane"]
