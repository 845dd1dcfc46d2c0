"""Sensitivity: each parameter low and high, and the handbook's best and worst case together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Operand, Quantity
from xlpump.model.functions import any_of, choose, count, greatest, if_, least
from xlpump.model.variants import Variant

# Given the quantities that are varied and their stand-ins, a study adds those that must move too.
Consequences = Callable[[Model, Variant, Mapping[Quantity, Quantity]], Mapping[Quantity, Quantity]]
Best = Literal["low", "high"] | None  # for solar; None keeps it out of the best and worst cases
RANGES, OUTCOMES = "Ranges for the sensitivity", "Outcomes of the cases"
_BASE, _BEST, _WORST = "Base", "Best case", "Worst case"
_SIDES = ("low", "high")
# How a change is stated: its unit and rule, and the decimals of the changed value.
_STEPS = {
    "share": ("% of it", Number(-0.99, 1), 2),
    "points": ("% points", Number(-1, 1), 1),
    "years": ("years", Number(-100, 100, whole=True), 0),
}


@dataclass(frozen=True)
class Parameter:
    key: str
    name: str
    quantity: Quantity
    step: Literal["share", "points", "years"]
    change: float  # either way, by default
    limits: tuple[Operand, Operand] | None = None
    best: Best = None


def interest_rate(finance: Finance) -> Parameter:
    return Parameter("interest", "Interest rate", finance.rate, "points", 0.04, (0, 1), "low")


def project_length(finance: Finance) -> Parameter:
    longest = count(finance.schedule_year.all())
    return Parameter("length", "Project length", finance.years, "years", 5, (1, longest))


class RangeInputs:
    """How far one parameter is moved."""

    def __init__(self, m: Model, parameter: Parameter) -> None:
        unit, rule, _ = _STEPS[parameter.step]

        def change(side: str, default: float) -> Input:
            key, label = (
                f"{parameter.key}_{side}_change",
                f"{parameter.name}: change in the {side} case",
            )
            return m.section(RANGES).input(
                key, label, unit, rule, default, ILLUSTRATIVE, always_shared=True
            )

        self.parameter = parameter
        self.low, self.high = change("low", -parameter.change), change("high", parameter.change)


@dataclass(frozen=True)
class Cases:
    """The base, then each parameter low and high, then the best and the worst."""

    names: Sequence[str]
    name: Quantity
    variant: Variant
    tried: Sequence[Quantity]  # by parameter: its value, or its change if it differs by month


@dataclass(frozen=True)
class Outcomes:
    costs: Quantity  # of every option
    cost: Quantity  # of the option shown
    saved: Quantity
    cheapest: Quantity


def vary(
    m: Model, variant: Variant, ranges: Sequence[RangeInputs], consequences: Consequences
) -> Cases:
    each_way = (f"{given.parameter.name} {side}" for given in ranges for side in _SIDES)
    names = [_BASE, *each_way, _BEST, _WORST]
    axis = Axis("sensitivity_cases", "case", size=len(names))
    name = m.record("case_names", "Case", names, over=(axis,))
    values, tried = {}, []
    for given in ranges:
        change, value = _change_and_value(m, given, name, variant)
        values[given.parameter.quantity] = value
        tried.append(value if len(value.axes) == 1 else change)
    variant.replace({**values, **consequences(m, variant, values)})
    return Cases(names, name, variant, tried)


def _change_and_value(
    m: Model, given: RangeInputs, case: Expr, variant: Variant
) -> tuple[Quantity, Quantity]:
    parameter = given.parameter
    key, name, (unit, _, decimals) = parameter.key, parameter.name, _STEPS[parameter.step]

    def applies(side: str) -> Expr:
        alone = case.equals(f"{name} {side}")
        if not parameter.best:
            return alone
        return any_of(alone, case.equals(_BEST if parameter.best == side else _WORST))

    step = if_(applies("low"), given.low, if_(applies("high"), given.high, 0))
    change = m.working(f"{key}_change", f"{name}: change", unit, step, decimals=0)
    base = variant.unchanged(parameter.quantity)
    value = base * (1 + change) if parameter.step == "share" else base + change
    if parameter.limits:
        value = least(greatest(value, parameter.limits[0]), parameter.limits[1])
    return change, m.working(
        f"{key}_value", name, parameter.quantity.unit, value, decimals=decimals
    )


def outcomes(
    m: Model, cases: Cases, ranking: Ranking, net_savings: Sequence[Quantity], shown_option: Expr
) -> Outcomes:
    costs = cases.variant(ranking.costs)
    each = (costs.item(ranking.axis, n) for n in range(len(ranking.options)))
    label = f"{ranking.unit_cost}, option shown"
    cost = m.working("shown_cost", label, costs.unit, choose(shown_option, *each), decimals=3)
    net = choose(shown_option, *map(cases.variant, net_savings))
    saved = m.working("shown_savings", "Net savings, option shown", MONEY, net, decimals=0)
    return Outcomes(costs, cost, saved, cases.variant(ranking.name))


def list_by_case(
    m: Model, workings: Model, cases: Cases, found: Outcomes, ranking: Ranking
) -> list[Quantity]:
    """Columns: the case, each option's unit cost, the cheapest, and the net savings."""
    (across,), down = cases.name.axes, Axis.of("listed_cases", "case", cases.names)

    def column(key: str, label: str, row: Quantity) -> Quantity:
        cells = (row.item(across, n) if row.axes else row for n in range(len(cases.names)))
        return m.stack(key, label, row.unit, down, cells, decimals=row.decimals)

    columns, costs = [column("case", "Case", cases.name)], found.costs
    for n, option in enumerate(ranking.options):
        cost = costs.item(ranking.axis, n)
        row = workings.working(
            f"listed_{option.key}", option.name, costs.unit, cost, decimals=costs.decimals
        )
        columns.append(column(option.key, option.name, row))
    return [
        *columns,
        column("cheapest", "Cheapest", found.cheapest),
        column("savings", "Net savings of the option shown", found.saved),
    ]


def list_by_parameter(m: Model, cases: Cases, parameters: Axis) -> list[Quantity]:
    """Columns: the value that is tried in the base, the low and the high case."""
    (across,) = cases.name.axes

    def column(side: int, label: str) -> Quantity:
        cells = (row.item(across, side and 2 * n + side) for n, row in enumerate(cases.tried))
        return m.stack(label.lower(), label, "", parameters, cells, decimals=None)

    return [column(side, label) for side, label in enumerate((_BASE, "Low", "High"))]
