"""A diesel generator that lifts what the sun and the wind leave."""

from collections.abc import Mapping

from xlpump.methods.calendar import YEARS, weighted_excess
from xlpump.methods.economics.finance import Finance
from xlpump.methods.engines.new_engine import Engine
from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.pumps.pump_set import PumpingEnergy
from xlpump.methods.water.demand import Demand
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import total
from xlpump.model.rules import EFFICIENCY


class BackupInputs:
    def __init__(self, m: Model) -> None:
        self.array_fraction = m.input(
            "hybrid_array_fraction",
            "With diesel, the array against the worst month's",
            "%",
            Number(0, 2, above_lowest=True),
            0.8,
            ILLUSTRATIVE,
        )
        self.efficiency = m.input(
            "generator_efficiency", "Generator efficiency", "%", EFFICIENCY, 0.85, ILLUSTRATIVE
        )


def array_scale(m: Model, given: BackupInputs, runs: Expr) -> Quantity:
    """The array may be smaller than the worst month needs, if the generator `runs`."""
    return m.working(
        "scale",
        "Array against the worst month's",
        "%",
        if_(runs, given.array_fraction, 1),
        decimals=0,
    )


def backup_fuel(
    m: Model,
    given: BackupInputs,
    engine: Engine,
    finance: Finance,
    demand: Demand,
    energy: PumpingEnergy,
    supplies: Mapping[str, Expr],
    runs: Expr | None = None,
) -> tuple[Quantity, Quantity]:
    """Litres by year, and in the first. `supplies` are ranges of the months' m³ without it, for
    each kind of day. Those are equally likely, and its small tank carries nothing between them."""
    by_day = [
        m.section(YEARS).working(
            f"{day}_kwh_by_year",
            f"Energy short if all days were {day}, {m.subject.lower()}",
            "kWh",
            weighted_excess(demand.months_by_year, supply, energy.per_m3.all()),
            decimals=0,
        )
        for day, supply in supplies.items()
    ]
    short = m.section(YEARS).working(
        "diesel_kwh_by_year",
        f"Energy short, {m.subject.lower()}",
        "kWh",
        total(by_day) / len(by_day),
        decimals=0,
    )
    burnt = engine.litres(short / given.efficiency)
    by_year = m.section(YEARS).working(
        "litres_by_year",
        f"Diesel, {m.subject.lower()}",
        "L",
        burnt if runs is None else if_(runs, burnt, 0),
        EL_SHIMY.equation("17"),
        decimals=0,
    )
    first = m.derive(
        "diesel_l_per_year",
        "Diesel burnt, first year",
        "L/year",
        finance.in_first_year(by_year),
        decimals=0,
    )
    return by_year, first
