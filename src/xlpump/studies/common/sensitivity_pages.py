"""The sheets and charts of a sensitivity."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.sensitivity import (
    OUTCOMES,
    Consequences,
    Parameter,
    RangeInputs,
    list_by_case,
    list_by_parameter,
    outcomes,
    vary,
)
from xlpump.methods.economics.tornado import tornado
from xlpump.methods.publications import ARGAW
from xlpump.model import MONEY, Axis, Expr, Model, Operand, Quantity
from xlpump.model.idioms import text
from xlpump.model.variants import Variant
from xlpump.plan.extent import SENSITIVITY
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Series, Sheet, Table, with_totals
from xlpump.plan.project import CURRENCY
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.variant_pages import workings_sheet


@dataclass(frozen=True)
class Sensitivity:
    sheet: Sheet
    workings: Sheet
    charts: Sequence[Chart]
    tables: Sequence[Table | Note]


def sensitivity(
    m: Model,
    parameters: Sequence[Parameter],
    consequences: Consequences,
    ranking: Ranking,
    net_savings: Sequence[Quantity],
    selection: Selection,
    notes: Sequence[str],
) -> Sensitivity:
    varied = m.about("case", "").section("Sensitivity cases", over=())
    ranges = [RangeInputs(m, parameter) for parameter in parameters]
    cases = vary(varied, Variant(m, "case", selection.focus), ranges, consequences)
    found = outcomes(varied.section(OUTCOMES), cases, ranking, net_savings, selection.number)

    shown = m.about("sensitivity", "").section("Sensitivity", over=())
    columns = list_by_case(shown, varied.section(OUTCOMES), cases, found, ranking)
    by_case = Table(f"{ranking.unit_cost} in every case", with_totals(columns, columns[-1]))
    axis = Axis.of("sensitivity_parameters", "parameter", (p.name for p in parameters))
    names = shown.record("sensitivity_parameter_names", "Parameter", list(axis.items), over=(axis,))
    values = list_by_parameter(shown, cases, axis)
    units = shown.stack("tried_unit", "Unit", "", axis, (_unit(m, row) for row in cases.tried))
    tried = Table("The values tried", [names, *values, units])
    tornadoes = [
        _tornado_chart(
            shown.about("cost", ""), ranking.unit_cost, found.cost, names, selection.caption
        ),
        _tornado_chart(
            shown.about("saved", ""), "Net savings", found.saved, names, selection.caption
        ),
    ]
    charts = [chart for chart, _ in tornadoes]
    best = Note(_best_in_words(parameters))
    blocks: list[Block] = [
        Sentence(selection.caption, "headline"),
        Note("Change the ranges, and select another to show, on Inputs", link=selection.choice),
        *charts,
        by_case,
        tried,
        best,
        *map(Note, notes),
        *(block for _, workings in tornadoes for block in workings),
    ]
    purpose = "What if an input is wrong? Each case is worked out afresh."
    sheet = Sheet("Sensitivity", purpose, "result", blocks, label_width=24, printed_blocks=4)
    own, last = m.every(Quantity, varied.heading), Rows("Outcomes", m.every(Quantity, OUTCOMES))
    workings = workings_sheet(m, "Sensitivity workings", cases.name, own, cases.variant, last)
    sheet, workings = (replace(one, analysis=SENSITIVITY) for one in (sheet, workings))
    return Sensitivity(sheet, workings, charts, [by_case, tried, best])


def _unit(m: Model, row: Quantity) -> Operand:
    if row.key.endswith("_change"):
        return "change"
    if row.unit.startswith(MONEY):
        return text(m[CURRENCY], row.unit.removeprefix(MONEY))
    return "fraction" if row.unit.startswith("%") else row.unit


def _best_in_words(parameters: Sequence[Parameter]) -> str:
    extremes = ", ".join(f"{p.name.lower()} {p.best}" for p in parameters if p.best)
    source = ARGAW.at("section 7.2")
    return f"The best case for solar ({source}) has {extremes}. The worst has the opposite."


def _tornado_chart(
    m: Model, what: str, outcome: Quantity, names: Quantity, caption: Expr
) -> tuple[Chart, list[Block]]:
    bars = tornado(m, outcome, names)
    words = text(f"Change in {what[0].lower()}{what[1:]}. ", caption)
    title = m.working("title", "Title of the chart", "", words)
    series = [Series("Low", bars.lows), Series("High", bars.highs)]
    columns = [bars.names, bars.lows, bars.highs, *bars.workings]
    table = Table(f"Workings of the chart of {what.lower()}", columns)
    return Chart("tornado", title, bars.names, series), [table, Sentence(title, "note")]
