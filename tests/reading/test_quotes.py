"""Invented quotes, laid out as suppliers do. Each expected line is read off the quote by eye."""

import openpyxl
import pytest
from support import ONE_WELL, problems, write

import xlpump

KENYAN = """Maji Drillers Ltd,,,,,
Quotation no. 114,,,,,
,,,,,
Item,Description,Unit,Qty,Rate,Amount
A,DRILLING,,,,
1,Mobilisation,,LS,,"KSh 45,000"
2,Drilling,m,120,"Ksh. 6,500","780,000/="
,Sub-total drilling,,,,"825,000"
B,WORKS,,,,
3,Total station survey,,,,"20,000"
4,Fence,,80 m,900,"72,000"
5,Training,day,1,Included,
,Less discount,,,5%,"17,000"
,,,,Subtotal,"900,000"
,,,,V.A.T. 16%,"144,000"
,GRAND TOTAL,,,,"1,044,000"
Valid for 30 days,,,,,
"""
FRENCH = """Devis n° 7;;;;
Désignation;U;Qté;P.U. HT;Montant HT
Forage;ml;60;450,50;27 030,00
Essai de pompage;;forfait;;4 000,00
Total HT;;;;31 030,00
TVA 20 %;;;;6 206,00
Total TTC;;;;37 236,00
Acompte 30 %;;;;11 170,80
"""
SPANISH = """Precios en CLP,,,,
Concepto,Unidad,Cantidad,Precio unitario,Importe
Perforación,m,10,$ 45.000,$ 450.000
Transporte,viaje,2,$ 30.000,$ 60.000
Neto sin IVA total,,,,$ 510.000
IVA (19%),,,,$ 96.900
Total a pagar,,,,$ 606.900
"""
HEAD = "Description,Qty,Rate,Amount\n"


@pytest.fixture
def load(tmp_path):
    wells = write(tmp_path / "w.csv", ONE_WELL)

    def loaded(quote, by=xlpump.load, **more):
        path = write(tmp_path / "q.csv", quote) if isinstance(quote, str) else quote
        return by(wells, cost_lines=path, **more)

    return loaded


def lines(project):
    columns = (project.inputs[f"cost_line_{key}"] for key in ("name", "quantity", "unit_price"))
    return [line for line in zip(*columns, strict=True) if line[0]]


def warned(project, words):
    return any(words in warning for warning in project.results().warnings)


def test_items_are_counted_once_and_the_rest_is_named(load):
    project = load(KENYAN, currency="KES", exchange_rate=129, tax_rate=0.16)
    assert lines(project) == [
        ("Mobilisation", 1, 45000),
        ("Drilling", 120, 6500),
        ("Total station survey", None, 20000),
        ("Fence", 80, 900),
        ("Less discount", None, -17000),
    ]
    assert project.inputs["cost_line_unit"][:4] == ["LS", "m", None, "m"]
    (note,) = (note for note in project.notes if "no items" in note)
    for name in ("DRILLING", "Sub-total drilling", "Training", "V.A.T.", "GRAND TOTAL"):
        assert name in note
    without = xlpump.load(project._case.files[0], exchange_rate=129, tax_rate=0.16).results()
    added = project.results()["dc_tank_initial_cost"][0] - without["dc_tank_initial_cost"][0]
    assert added == pytest.approx(1_044_000)
    assert not warned(project, "quote's")
    assert not warned(project, "counted twice")
    assert not warned(project, "another currency")


def test_a_quote_for_parts_that_are_priced_already_is_queried(load):
    parts = ["Solar modules 550 W", "Submersible pump c/w motor", "Variateur 5 kW", "Tank 10 m3"]
    others = ["Pump house", "Tank stand", "Pumping test", "Clôture des panneaux", "Drilling"]
    quote = "".join(f"{name},9\n" for name in (*others, *parts))
    warnings = load("Item,Price\n" + quote).results().warnings
    (twice,) = (warning for warning in warnings if "counted twice" in warning)
    assert [name for name in (*others, *parts) if name in twice] == parts
    assert not warned(load("Item,Price,Replaces\n" + quote), "counted twice")


def test_a_quote_that_does_not_say_who_pays_is_queried(load):
    words = "Every option pays the whole quote, for each well"
    assert warned(load("Item,Price\nFence,9\n"), words)
    assert not warned(load("Item,Price,Options\nFence,9,\n"), words)


def test_french_and_spanish(load):
    assert lines(load(FRENCH)) == [("Forage", 60, 450.5), ("Essai de pompage", 1, 4000)]
    assert lines(load(SPANISH)) == [("Perforación", 10, 45000), ("Transporte", 2, 30000)]


def test_a_sheet_with_formulas_and_a_currency_in_its_format(load, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Offer"],
        ["No.", "Item", "Quantity", "Unit price", "Total"],
        [1, "Pipe", 3, 33.33, 100],
        [2, "Stand", 2, 700, "=C4*D4"],
        [None, None, None, None, "=SUM(E3:E4)"],
    ):
        book.active.append(row)
    book.active["D4"].number_format = '#,##0 "€"'
    book.save(tmp_path / "q.xlsx")
    project = load(tmp_path / "q.xlsx")
    assert lines(project) == [("Pipe", 3, 33.33), ("Stand", 2, 700)]
    assert warned(project, "another currency")


def test_amounts_alone_will_do_and_other_columns_keep_their_rows(load):
    project = load("Item,Qty,Amount,Life\nCIVIL WORKS,,,\nTank,2,900,15\nFence,,300,\n")
    assert lines(project) == [("Tank", 2, 450), ("Fence", None, 300)]
    assert project.inputs["cost_line_life_years"][:2] == [15, None]


@pytest.mark.parametrize(
    ("quote", "words"),
    [
        (FRENCH, "Set tax_rate"),
        (HEAD + "Tank,1,50,50\nTotal incl. VAT,,,58\n", "Set tax_rate"),
        (KENYAN, "another currency"),
        ("All prices are in EUR\n" + HEAD + "Tank,1,50,50\n", "another currency"),
        ("Item,Price,Currency\nTank,50,KES\n", "another currency"),
        (HEAD + "Tank,1,50,50\nPump,1,TBA,\n", "'Pump' has no price"),
        (HEAD + "Tank,1,50,50\nPump,1,70,70\nOur offer,,,120\n", "'Our offer' is counted"),
        (HEAD + "Pipe,1,9,9\nWORKS,,,120\nTank,1,50,50\nPump,1,70,70\n", "'WORKS' is counted"),
    ],
)
def test_what_is_doubtful_gets_a_warning(load, quote, words):
    assert warned(load(quote), words)


@pytest.mark.parametrize(
    ("quote", "words"),
    [
        (HEAD + "Pipe,10,50,600\n", "line 2, column A: 'Pipe' has the amount 600, but 10 × 50"),
        (HEAD + "WORKS,,,120\nTank,1,50,50\nPump,1,70,70\nTotal,,,130\n", "add up to 240"),
        (HEAD + "Tank,1,$50,\nPump,1,KSh 700,\n", "prices in KES and US$"),
        (HEAD + "Tank,1,45.000,\n", "could be 45000"),
        (HEAD + 'Tank,1,"JD 1,500",\n', "could be 1500"),
        (HEAD + "Tank,1,5O,\n", "line 2, column C"),
        (HEAD + "Tank,1,#REF!,\n", "spreadsheet error"),
        ("Description,Qty,Shillings\nTank,1,50\n", "one of prices"),
        ("Item,Price,Well\nTank,50,B\n", "line 2, column C: cost_line_well = 'B' is not known"),
        ("Item,Price,Options\nTank,50,solar\n", "ac_battery, ac_tank, dc_tank, diesel, grid"),
    ],
)
def test_what_cannot_be_right_is_refused(load, quote, words):
    assert words in load(quote, by=problems)
