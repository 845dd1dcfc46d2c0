"""Sensitivity: each parameter low and high, and the handbook's best and worst case together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.savings import Baseline
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Model, Number, Operand, Quantity
from xlpump.model.functions import absolute, any_of, greatest, if_, is_number, least
from xlpump.model.idioms import count_where, look_up, settled, text
from xlpump.model.variants import Variant
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Series, Sheet, Table, styled
from xlpump.plan.wording import unit_in_words
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.what_if import Consequences, workings_sheet

Best = Literal["low", "high"] | None  # for solar; None keeps it out of the best and worst cases
RANGES = "Ranges for the sensitivity"
_BASE, _BEST, _WORST = "Base", "Best case", "Worst case"
_STEPS = {
    "share": ("% of it", Number(-0.99, 1)),
    "points": ("% points", Number(-1, 1)),
    "years": ("years", Number(-100, 100, whole=True)),
}


@dataclass(frozen=True)
class Parameter:
    key: str
    name: str
    quantity: Quantity
    step: Literal["share", "points", "years"]  # how a change is stated
    change: float  # either way, by default
    limits: tuple[Operand, Operand] | None = None
    best: Best = None


@dataclass(frozen=True)
class Sensitivity:
    sheet: Sheet
    workings: Sheet
    charts: Sequence[Chart]
    tables: Sequence[Table]


def sensitivity(
    m: Model,
    parameters: Sequence[Parameter],
    consequences: Consequences,
    ranking: Ranking,
    baseline: Baseline,
    selection: Selection,
    notes: Sequence[str],
) -> Sensitivity:
    names = [
        _BASE,
        *(f"{p.name} {side}" for p in parameters for side in ("low", "high")),
        _BEST,
        _WORST,
    ]
    cases = Axis("sensitivity_cases", "case", size=len(names))
    varied = m.about("case", "").section("Sensitivity cases", over=())
    case = varied.record("case_names", "Case", names, over=(cases,))
    variant = Variant(m, "case", selection.focus)
    values = {p.quantity: _value_by_case(m, varied, p, case, variant) for p in parameters}
    variant.replace({**values, **consequences(varied, variant, values)})

    costs, found = variant(ranking.costs), varied.section("Outcomes of the cases")
    each_option = range(len(ranking.options))
    cost = found.working(
        "shown_cost",
        f"{ranking.unit_cost}, option shown",
        costs.unit,
        selection.of_option(costs.item(ranking.axis, n) for n in each_option),
        decimals=3,
    )
    saved = found.working(
        "shown_savings",
        "Net savings, option shown",
        MONEY,
        selection.of_option(variant(s.net) for s in baseline.savings),
        decimals=0,
    )
    cheapest = variant(ranking.name)

    shown = m.about("sensitivity", "").section("Sensitivity", over=())
    listed = Axis.of("listed_cases", "case", names)

    def by_case(key: str, label: str, row: Quantity, option: int | None = None) -> Quantity:
        if option is not None:
            row = found.working(
                f"listed_{key}",
                label,
                row.unit,
                row.item(ranking.axis, option),
                decimals=row.decimals,
            )
        cells = (row.item(cases, n) if row.axes else row for n in range(len(names)))
        return shown.stack(key, label, row.unit, listed, cells, decimals=row.decimals)

    outcomes = Table(
        f"{ranking.unit_cost} in every case",
        [
            by_case("case", "Case", case),
            *(by_case(o.key, o.name, costs, n) for n, o in enumerate(ranking.options)),
            by_case("cheapest", "Cheapest", cheapest),
            styled("total", by_case("savings", "Net savings of the option shown", saved)),
        ],
    )
    axis = Axis.of("sensitivity_parameters", "parameter", (p.name for p in parameters))
    labels = shown.record(
        "sensitivity_parameter_names", "Parameter", list(axis.items), over=(axis,)
    )

    def at(key: str, label: str, rows: Sequence[Quantity], side: int) -> Quantity:
        """`side` is 0 for the base case, 1 for each parameter's low one and 2 for its high one."""
        cells = (row.item(cases, side and 2 * n + side) for n, row in enumerate(rows))
        return shown.stack(key, label, "", axis, cells, decimals=None)

    # What has a value for each month is shown by how much it changes.
    tried = [
        v if len(v.axes) == 1 else m[f"case_{p.key}_change"]
        for p, v in zip(parameters, values.values(), strict=True)
    ]
    sides = [at(side.lower(), side, tried, n) for n, side in enumerate((_BASE, "Low", "High"))]
    units = ["fraction" if q.unit.startswith("%") else unit_in_words(q) for q in tried]
    units = [
        "change" if q.key.endswith("_change") else u for q, u in zip(tried, units, strict=True)
    ]
    in_units = shown.record("sensitivity_units", "Unit", units, over=(axis,))
    ranges = Table("The values tried", [labels, *sides, in_units])
    tornadoes = [
        _tornado(shown.about(key, ""), what, row, labels, selection.caption)
        for key, what, row in (("cost", ranking.unit_cost, cost), ("saved", "Net savings", saved))
    ]
    charts = [chart for chart, _ in tornadoes]
    blocks: list[Block] = [
        Sentence(selection.caption, "headline"),
        Note("Change the ranges, and select another to show, on Inputs", link=selection.choice),
        *charts,
        outcomes,
        ranges,
        *map(Note, [_best_in_words(parameters), *notes]),
        *(block for _, workings in tornadoes for block in workings),
    ]
    purpose = "What if an input is wrong? Each case is sized and costed afresh."
    sheet = Sheet("Sensitivity", purpose, "working", blocks, label_width=24, printed_blocks=4)
    workings = workings_sheet(
        m,
        "Sensitivity workings",
        case,
        m.every(Quantity, varied.heading),
        variant,
        Rows("Outcomes", m.every(Quantity, found.heading)),
    )
    return Sensitivity(sheet, workings, charts, [outcomes, ranges])


def _value_by_case(m: Model, varied: Model, p: Parameter, case: Expr, variant: Variant) -> Quantity:
    unit, rule = _STEPS[p.step]

    def change(side: str, default: float) -> tuple[Expr, Quantity]:
        asked = m.section(RANGES).input(
            f"{p.key}_{side}_change",
            f"{p.name}: change in the {side} case",
            unit,
            rule,
            default,
            ILLUSTRATIVE,
            always_shared=True,
        )
        applies = case.equals(f"{p.name} {side}")
        if p.best:
            applies = any_of(applies, case.equals(_BEST if p.best == side else _WORST))
        return applies, asked

    (is_low, low), (is_high, high) = change("low", -p.change), change("high", p.change)
    step = varied.working(
        f"{p.key}_change",
        f"{p.name}: change",
        unit,
        if_(is_low, low, if_(is_high, high, 0)),
        decimals=0,
    )
    base = variant.unchanged(p.quantity)
    value = base * (1 + step) if p.step == "share" else base + step
    if p.limits:
        value = least(greatest(value, p.limits[0]), p.limits[1])
    decimals = {"share": 2, "points": 1, "years": 0}[p.step]
    return varied.working(f"{p.key}_value", p.name, p.quantity.unit, value, decimals=decimals)


def _best_in_words(parameters: Sequence[Parameter]) -> str:
    extremes = ", ".join(f"{p.name.lower()} {p.best}" for p in parameters if p.best)
    source = ARGAW.at("section 7.2")
    return f"The best case for solar ({source}) has {extremes}. The worst has the opposite."


def _tornado(
    m: Model, what: str, outcome: Quantity, labels: Quantity, caption: Expr
) -> tuple[Chart, list[Block]]:
    """Bars of the change from the base case, sorted in the sheet by their length."""
    (axis,), (cases,) = labels.axes, outcome.axes
    base, unit, decimals = outcome.item(cases, 0), outcome.unit, outcome.decimals

    def changes(key: str, label: str, side: int) -> Quantity:
        cells = (outcome.item(cases, 2 * n + side) for n in range(len(axis.items)))
        moves = (if_(is_number(base), cell - base, 0) for cell in cells)
        return m.stack(key, label, unit, axis, moves, decimals=decimals)

    number = m.counter("number", "Number", axis)
    low, high = changes("low", "Change if low", 1), changes("high", "Change if high", 2)
    # As a share of the longest, so that a tie is a tie in every engine and every currency.
    size = m.working("swing", "Swing", unit, absolute(high - low), decimals=decimals)
    longest = greatest(size.all())
    length = m.working(
        "length",
        "Share of the longest",
        "%",
        if_(longest > 0, settled(size / longest), 0),
        decimals=0,
    )
    ahead = count_where(length.all() > length) + count_where(
        length.all().equals(length), number.all() <= number
    )
    order = m.working("order", "Rank", "", ahead, decimals=0)

    def in_order(key: str, label: str, column: Quantity) -> Quantity:
        value = look_up(column.all(), order.all(), number)
        return m.working(f"sorted_{key}", label, column.unit, value, decimals=column.decimals)

    name, lows, highs = (
        in_order("name", "In order of swing", labels),
        in_order("low", "Low", low),
        in_order("high", "High", high),
    )
    title = m.working(
        "title", "Title of the chart", "", text(f"Change in {what[0].lower()}{what[1:]}. ", caption)
    )
    chart = Chart("tornado", title, name, [Series("Low", lows), Series("High", highs)])
    table = Table(
        f"Workings of the chart of {what.lower()}",
        [name, lows, highs, number, low, high, size, length, order],
    )
    return chart, [table, Sentence(title, "note")]
