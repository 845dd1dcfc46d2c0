"""Windmills and wind-electric pumps. Each machine has a pump and a well of its own."""

from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.wind.fleet import TOO_CALM, Fleet, chosen_machines, size_fleet
from xlpump.methods.wind.machines import Machine
from xlpump.model import Expr
from xlpump.model.functions import greatest, is_number, sum_of
from xlpump.model.idioms import exceeds, settled, share_of
from xlpump.model.rules import SHARE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.options.estimator import Estimator, System

# For each m² of rotor with its tower, and for each pump. Section 4.2 gives the ratio of the first.
_PRICES = {"windmill": (450, 800), "wind_electric": (1350, 1500)}


def add_machines(estimator: Estimator, option: Option, machines: Fleet) -> Expr:
    """Returns their upkeep."""
    kind, number = machines.machine.kind, machines.count
    rotor, pump = (
        estimator.price(f"{kind.key}_{key}", f"{kind.name}: {label}", per, value, ILLUSTRATIVE)
        for (key, label, per), value in zip(
            (("price_per_m2", "rotor and tower", "/m²"), ("pump_price", "its pump", "")),
            _PRICES[kind.key],
            strict=True,
        )
    )
    key = f"{kind.key}_upkeep_rate"
    if key not in estimator.m.quantities:
        label = f"{kind.name}: upkeep"
        estimator.m.section(kind.name).input(key, label, "% a year", SHARE, 0.02, ILLUSTRATIVE)
    towers = number * machines.machine.area * rotor
    option.buy("machines", "Wind machines", towers, estimator.life("wind_machine"), number)
    option.buy("machine_pumps", "Their pumps", number * pump, estimator.life("wind_pump"))
    return estimator.m[key] * (option.purchases[-2].cost + option.purchases[-1].cost)


def wind_system(estimator: Estimator, machine: Machine) -> System:
    design, kind = estimator.design, machine.kind
    m = estimator.m.about(kind.key, kind.name).section(f"{kind.name}s needed")

    chosen = chosen_machines(m, kind)
    sized = size_fleet(m, estimator.finance, machine, design.demand, chosen)
    machines, share = sized.fleet, sized.served

    option = estimator.option(kind.key, Proviso(lambda can: can > 0, sized.can_serve, TOO_CALM))
    upkeep = add_machines(estimator, option, machines)
    option.buy("pipes", "Pipes", estimator.pipes, estimator.life("pipe"))
    estimator.add_wells(option, machines.count - 1)
    estimator.add_tank(option, is_firm=False)
    option.sum_purchases()
    option.pay("upkeep", "Upkeep", upkeep, estimator.finance.general, "")
    water = [
        Series("Demand, last year", design.demand.last_per_day),
        Series("Can lift", machines.water),
    ]
    used = design.energy.per_year * share_of(sum_of(sized.used.all()), design.demand.per_year)
    return System(
        option,
        Output(0, used * estimator.damage("wind"), share.by_year),
        sizes=[copy(machines.count, f"{kind.name}s")],
        chart=Chart(
            "columns", f"Water: {kind.name.lower()}s against demand", design.months.month, water
        ),
        cautions=[
            Caution(
                f"{kind.name}: some month is too calm. Unless a number of machines is chosen, it"
                " is left out of the ranking.",
                sized.calm_months > 0,
                level="note",
                change=chosen,
            ),
            Caution(
                f"{kind.name}: the chosen number falls short. Its cost is per m³ delivered. Choose"
                " more.",
                settled(share.mean) < 1,
                only_if=is_number(chosen),
                change=chosen,
            ),
        ],
    )


def overdraws_well(estimator: Estimator, machine: Machine) -> Caution:
    limit = estimator.design.head.well_yield
    return Caution(
        f"{machine.kind.name}: in a strong wind, one machine draws more than the well's"
        " yield. Take a smaller rotor.",
        exceeds(greatest(machine.peak_flow.all()), limit),
        only_if=is_number(limit),
        change=limit,
    )
