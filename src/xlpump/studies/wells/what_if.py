"""Which inputs of a well are varied, and what must move with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import count, if_, is_number
from xlpump.model.variants import Variant
from xlpump.plan.pages import Note, Sheet
from xlpump.studies.common.curves import Curve, curve
from xlpump.studies.common.sensitivity import Parameter, Sensitivity, sensitivity
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.decision import Decision
from xlpump.studies.wells.survey import Survey

NOTES = (
    "Diesel use is scaled in proportion to head and to daily water, so the generator keeps its"
    " surveyed litres per kWh of water lifted. Its price and maintenance stay as surveyed.",
    "More water means a higher pumping rate over the same hours. A chosen pump, or number of"
    " controllers or tanks, stays as chosen: clear it to let each case size its own.",
)


@dataclass(frozen=True)
class WhatIf:
    sensitivity: Sensitivity
    curves: Sequence[Curve]
    curves_sheet: Sheet


def what_if(m: Model, wells: Survey, costs: Costs, decision: Decision) -> WhatIf:
    finance, head, water = costs.finance, m["head_m"], m["water_m3_per_day"]

    def consequences(
        varied: Model, variant: Variant, new: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        old, also = variant.unchanged, dict[Quantity, Quantity]()
        if water in new:
            flow = new[water] / old(wells.hours)
            also[wells.flow] = varied.working("flow", wells.flow.label, wells.flow.unit, flow)
        fuel = old(wells.fuel_rate)
        scaled: Expr = fuel
        for quantity in (q for q in (head, water) if q in new):
            scaled = scaled * new[quantity] / old(quantity)
        also[wells.fuel_rate] = varied.working(
            "fuel", "Diesel use, scaled", wells.fuel_rate.unit, if_(is_number(fuel), scaled, fuel)
        )
        if finance.rate in new:
            also |= finance.restated(varied, new[finance.rate], new[finance.years])
        return also

    longest = count(finance.schedule_year.all())
    parameters = [
        Parameter("interest", "Interest rate", finance.rate, "points", 0.04, (0, 1), "low"),
        Parameter(
            "diesel_price", "Diesel price", m["diesel_price_per_l"], "share", 0.3, best="high"
        ),
        Parameter("module_price", "Module price", m["module_price"], "share", 0.3),
        Parameter("sun", "Sun hours", m["peak_sun_hours"], "share", 0.15, (0, 24), "high"),
        Parameter("head", "Head", head, "share", 0.2),
        Parameter("demand", "Demand", water, "share", 0.2),
        Parameter("length", "Project length", finance.years, "years", 5, (1, longest)),
        Parameter(
            "generator_life",
            "Generator life",
            m["generator_life_years"],
            "years",
            3,
            (1, 100),
            "low",
        ),
    ]
    ranking, selection = costs.ranking, decision.selection
    cases = sensitivity(m, parameters, consequences, ranking, decision.baseline, selection, NOTES)
    curves = [
        curve(m, key, unit, along, consequences, ranking, selection, wells.shown_name)
        for key, unit, along in (("head", "m", head), ("water", "m3_per_day", water))
    ]
    sheet = Sheet(
        "Curves",
        "The cost of water against head and daily water, after Salah (2012), Figure 8.16.",
        "working",
        [
            Note("Change the ranges, and select another well, on Inputs", link=wells.selected),
            *(c.chart for c in curves),
            *(block for c in curves for block in c.blocks),
            *map(Note, [*NOTES, "An option that is not ranked is drawn along 0."]),
        ],
        label_width=26,
    )
    return WhatIf(cases, curves, sheet)
