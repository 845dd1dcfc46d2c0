"""Which inputs of a well are varied, and what must move with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.sensitivity import Parameter, interest_rate, project_length
from xlpump.methods.engines.surveyed_generator import scaled_fuel_rate
from xlpump.methods.water.hydraulic_energy import flow_for
from xlpump.model import Model, Quantity
from xlpump.model.variants import Variant
from xlpump.plan.pages import Note, Sheet
from xlpump.studies.common.curve_pages import Curve, curve, curves_sheet
from xlpump.studies.common.sensitivity_pages import Sensitivity, sensitivity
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
            also[wells.flow] = flow_for(varied, wells.flow, new[water], old(wells.hours))
        fuel_rate = old(wells.fuel_rate)
        moved = [(new[row], old(row)) for row in (head, water) if row in new]
        also[wells.fuel_rate] = scaled_fuel_rate(varied, fuel_rate, moved)
        if finance.rate in new:
            also |= finance.restated(varied, new[finance.rate], new[finance.years])
        return also

    parameters = [
        interest_rate(finance),
        Parameter(
            "diesel_price", "Diesel price", m["diesel_price_per_l"], "share", 0.3, best="high"
        ),
        Parameter("module_price", "Module price", m["module_price"], "share", 0.3),
        Parameter("sun", "Sun hours", m["peak_sun_hours"], "share", 0.15, (0, 24), "high"),
        Parameter("head", "Head", head, "share", 0.2),
        Parameter("demand", "Demand", water, "share", 0.2),
        project_length(finance),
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
    cases = sensitivity(
        m, parameters, consequences, ranking, decision.baseline.net_savings, selection, NOTES
    )
    curves = [
        curve(m, key, unit, along, consequences, ranking, selection, wells.shown_name)
        for key, unit, along in (("head", "m", head), ("water", "m3_per_day", water))
    ]
    purpose = "The cost of water against head and daily water, after Salah (2012), Figure 8.16."
    chooser = Note("Change the ranges, and select another well, on Inputs", link=wells.selected)
    sheet = curves_sheet("Curves", purpose, chooser, curves, NOTES)
    return WhatIf(cases, curves, sheet)
