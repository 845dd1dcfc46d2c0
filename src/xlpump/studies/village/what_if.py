"""The sensitivity, and the curve against the number of houses, for the village shown."""

from collections.abc import Mapping

from xlpump.methods.economics.sensitivity import Parameter, interest_rate, project_length
from xlpump.model import Model, Quantity
from xlpump.model.variants import Variant
from xlpump.studies.common.curve_pages import Curve, curve
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.sensitivity_pages import Sensitivity, sensitivity
from xlpump.studies.village.costs import Costs
from xlpump.studies.village.design import Design
from xlpump.studies.village.survey import Survey

CURVE_NOTE = (
    "Along the curve the plant is sized and priced afresh, without this village's quotes and"
    " choices. People and lines follow the houses; other community loads stay."
)


def village_sensitivity(
    m: Model, villages: Survey, costs: Costs, selection: Selection
) -> Sensitivity:
    finance = costs.finance

    def consequences(
        varied: Model, _: Variant, new: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        return finance.restated(varied, new[finance.rate], new[finance.years])

    parameters = [
        interest_rate(finance),
        Parameter(
            "module_price", "Module price", m["module_price_per_kw"], "share", 0.3, best="low"
        ),
        Parameter("sun", "Sun hours", villages.sun_hours, "share", 0.15, (0, 24), "high"),
        Parameter("demand", "Energy of a house", villages.load.house.energy, "share", 0.2),
        project_length(finance),
        Parameter(
            "battery_life", "Battery life", m["battery_life_years"], "years", 3, (1, 100), "high"
        ),
    ]
    note = "A quoted line stays as quoted: clear it to let each case price its own."
    return sensitivity(
        m, parameters, consequences, costs.ranking, costs.baseline.net_savings, selection, [note]
    )


def houses_curve(
    m: Model, villages: Survey, design: Design, costs: Costs, selection: Selection
) -> Curve:
    def consequences(
        varied: Model, _: Variant, __: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        blank = varied.working("blank", "Quotes and choices", "", "blank")
        quotes = (item.quote for item in costs.bills["central"].items)
        return dict.fromkeys(
            [villages.people, villages.line_length, *vars(design.chosen).values(), *quotes], blank
        )

    return curve(
        m,
        "houses",
        "count",
        villages.houses,
        consequences,
        costs.ranking,
        selection,
        villages.shown_name,
    )
