"""Which of a site's inputs the sensitivity varies."""

from collections.abc import Mapping

from xlpump.methods.economics.sensitivity import Best, Parameter, interest_rate, project_length
from xlpump.model import Model, Quantity
from xlpump.model.variants import Variant
from xlpump.studies.common.sensitivity_pages import Sensitivity, sensitivity
from xlpump.studies.site.costs import Costs
from xlpump.studies.site.menu import BY_WIND
from xlpump.studies.site.options.estimator import Estimator


def site_sensitivity(estimator: Estimator, costs: Costs) -> Sensitivity:
    m, design, pv, finance = (
        estimator.m,
        estimator.design,
        estimator.photovoltaics,
        estimator.finance,
    )
    find = m.quantities.get

    def consequences(
        varied: Model, _: Variant, new: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        scaled: dict[Quantity, Quantity] = {
            part: varied.working(
                part.key, part.label, part.unit, part * (1 + m["case_demand_change"])
            )
            for part in (estimator.tanks.parts_of_demand if estimator.tanks else ())
        }
        return scaled | finance.restated(varied, new[finance.rate], new[finance.years])

    def share(
        key: str, name: str, of: Quantity | None, change: float, best: Best = None
    ) -> list[Parameter]:
        return [] if of is None else [Parameter(key, name, of, "share", change, best=best)]

    by_wind = any(option.key in BY_WIND for option in costs.options)
    engine_life = find("engine_life_years")
    parameters = [
        interest_rate(finance),
        *share("diesel_price", "Diesel price", find("diesel_price_per_l"), 0.3, "high"),
        *share("petrol_price", "Petrol price", find("petrol_price_per_l"), 0.3, "high"),
        *share("module_price", "Module price", pv.module.price if pv else None, 0.3),
        *share("sun", "Sun", pv.sun.plane.factor if pv else None, 0.15, "high"),
        *share("wind", "Wind speed", m["wind_speed_m_per_s"] if by_wind else None, 0.15),
        *share("head", "Head", design.head.total, 0.2),
        *share("demand", "Demand", design.demand.per_day, 0.2),
        project_length(finance),
    ]
    if engine_life is not None:
        parameters.append(
            Parameter("engine_life", "Engine life", engine_life, "years", 3, (1, 100), "low")
        )
    note = (
        "A chosen flow, pump or number of modules stays as chosen: clear it to let each case"
        " size its own."
    )
    return sensitivity(
        m,
        parameters,
        consequences,
        costs.ranking,
        costs.baseline.net_savings,
        costs.selection,
        [note],
    )
