"""Which prices and rates are varied. None of them changes what is bought."""

from collections.abc import Mapping

from xlpump.methods.economics.sensitivity import Parameter, interest_rate
from xlpump.model import Model, Quantity
from xlpump.model.variants import Variant
from xlpump.studies.common.sensitivity_pages import Sensitivity, sensitivity
from xlpump.studies.design.costs import Costs
from xlpump.studies.design.decision import Decision
from xlpump.studies.design.system import System

NOTE = "The design stays as it is in every case, as it would once bought. Quoted lines do not move."


def what_if(m: Model, system: System, costs: Costs, decision: Decision) -> Sensitivity:
    finance, prices = costs.finance, costs.prices

    def consequences(
        varied: Model, _: Variant, new: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        return finance.restated(varied, new[finance.rate], finance.years)

    parameters = [
        interest_rate(finance),
        Parameter("fuel_price", "Fuel price", system.fuel.price, "share", 0.3, best="high"),
        Parameter(
            "fuel_rise", "Escalation of fuel", costs.fuel_rise, "points", 0.03, (-0.5, 1), "high"
        ),
        Parameter(
            "electricity_price", "Electricity price", prices.electricity, "share", 0.3, best="high"
        ),
        Parameter("module_price", "Module price", prices.modules, "share", 0.3, best="low"),
        Parameter("pump_price", "Pump price", prices.pump.each, "share", 0.3),
    ]
    return sensitivity(
        m, parameters, consequences, costs.ranking, decision.savings, decision.selection, [NOTE]
    )
