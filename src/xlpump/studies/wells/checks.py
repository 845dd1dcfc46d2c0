"""The cash flows that check the factors, and the tally of warnings."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.cash_flow import CashFlow, Reconciliation, cash_flow, reconcile
from xlpump.methods.economics.savings import Baseline
from xlpump.model import Derived, Model, Quantity
from xlpump.model.functions import sum_of
from xlpump.model.idioms import total
from xlpump.studies.common.alerts import caution_flags, doubtful_rates
from xlpump.studies.common.record import RECORD
from xlpump.studies.wells.cautions import default_prices, project_cautions, well_cautions
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import WELL, Survey


@dataclass(frozen=True)
class Checks:
    flows: Sequence[CashFlow]
    routes: Sequence[Reconciliation]
    routes_failing: Quantity
    by_well: Derived
    for_project: Derived
    count_by_well: Quantity
    count: Quantity
    default_prices: Sequence[Quantity]

    @property
    def alerts(self) -> list[Derived]:
        return [self.by_well, self.for_project]


def check(m: Model, wells: Survey, design: Design, costs: Costs, baseline: Baseline) -> Checks:
    m = m.section("Checks")
    flows = [cash_flow(m, option, wells.of_shown) for option in costs.options]
    routes = [reconcile(m, flow, wells.of_shown) for flow in flows]
    failing = m.working(
        "routes_failing",
        "Options whose two routes disagree",
        "",
        total(route.fails for route in routes),
        decimals=0,
    )

    each = m.section("Checks", over=[WELL])
    by_well = caution_flags(
        each,
        "warning",
        "Warning",
        [*well_cautions(m, wells, design, costs), *doubtful_rates(costs.options, baseline)],
    )
    prices = default_prices(m.section(RECORD))
    cautions = project_cautions(m, wells, design, costs, prices[-1])
    for_project = caution_flags(m, "project_warning", "Project warning", cautions)
    (kinds,) = (axis for axis in by_well.axes if axis != WELL)
    per_well = each.derive("warning_count", "Warnings", "", sum_of(by_well.all(kinds)), decimals=0)
    count = m.working(
        "warnings_in_all",
        "Warnings in all",
        "",
        sum_of(per_well.all(), for_project.all()),
        decimals=0,
    )
    return Checks(flows, routes, failing, by_well, for_project, per_well, count, prices)
