"""Windmills and wind-electric pumps. Each machine has a pump and a well of its own."""

from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.methods.wind.machines import Machine
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import count, greatest, if_, is_number, least, sqrt, sum_of
from xlpump.model.idioms import exceeds, flag, given_or, round_up, settled, share_of
from xlpump.model.rules import COUNT, SHARE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.options.shop import Offer, Shop
from xlpump.studies.site.supply import served, unmet_by_year

TOO_CALM = "too calm"
# For each m² of rotor with its tower, and for each pump. Section 4.2 gives the ratio of the first.
_PRICES = {"windmill": (450, 800), "wind_electric": (1350, 1500)}


@dataclass(frozen=True)
class Fleet:
    machine: Machine
    count: Quantity
    water: Quantity  # m³ a day, by month
    monthly: Quantity


def fleet(m: Model, shop: Shop, machine: Machine, machines: Expr) -> Fleet:
    number = m.derive("machines", "Machines", "", machines, decimals=0)
    water = m.derive(
        "wind_m3_per_day",
        "Water that the wind can lift",
        "m³/day",
        number * machine.water,
        decimals=1,
    )
    monthly = m.working(
        "wind_m3", "The same, in the month", "m³", water * shop.d.months.days, decimals=0
    )
    return Fleet(machine, number, water, monthly)


def add_machines(shop: Shop, option: Option, machines: Fleet) -> Expr:
    """Returns their upkeep."""
    kind, number = machines.machine.kind, machines.count
    rotor, pump = (
        shop.price(f"{kind.key}_{key}", f"{kind.name}: {label}", per, value, ILLUSTRATIVE)
        for (key, label, per), value in zip(
            (("price_per_m2", "rotor and tower", "/m²"), ("pump_price", "its pump", "")),
            _PRICES[kind.key],
            strict=True,
        )
    )
    key = f"{kind.key}_upkeep_rate"
    if key not in shop.m.quantities:
        label = f"{kind.name}: upkeep"
        shop.m.section(kind.name).input(key, label, "% a year", SHARE, 0.02, ILLUSTRATIVE)
    towers = number * machines.machine.area * rotor
    option.buy("machines", "Wind machines", towers, shop.life("wind_machine"), number)
    option.buy("machine_pumps", "Their pumps", number * pump, shop.life("wind_pump"))
    return shop.m[key] * (option.purchases[-2].cost + option.purchases[-1].cost)


def wind_offer(shop: Shop, machine: Machine) -> Offer:
    """Enough machines for the worst month of the last year."""
    d, kind = shop.d, machine.kind
    chosen = shop.m.section(kind.name).input(
        f"chosen_{kind.key}_machines",
        f"Chosen number of {kind.name.lower()}s",
        "",
        COUNT,
        optional=True,
        help="Blank: automatic.",
    )
    m = shop.m.about(kind.key, kind.name).section(f"{kind.name}s needed")

    def needed(key: str, label: str, each: Quantity) -> Quantity:
        return m.working(
            f"{key}_by_month",
            f"{label} that the month needs",
            "",
            if_(machine.is_calm * (d.last_demand > 0), TOO_CALM, share_of(d.last_demand, each)),
        )

    by_month = needed("machines", "Machines", machine.water)
    quick = needed("quick_machines", "By the quick estimate, those", machine.quick_water)
    calm = m.derive(
        "calm_months", "Months too calm to size on", "", 12 - count(by_month.all()), decimals=0
    )
    required = m.derive(
        "machines_required", "Machines needed in the rest", "", greatest(0, by_month.all())
    )
    m.derive(
        "rotor_required_m",
        "Or one rotor of this diameter",
        "m",
        if_(calm > 0, TOO_CALM, machine.rotor * sqrt(required)),
        decimals=1,
    )
    m.derive(
        "quick_rotor_required_m",
        "That rotor, by the quick estimate",
        "m",
        if_(calm > 0, TOO_CALM, machine.rotor * sqrt(greatest(0, quick.all()))),
        ARGAW.at("eq. 4.7, for a day"),
        decimals=1,
    )
    machines = fleet(m, shop, machine, given_or(chosen, greatest(1, round_up(required))))
    used = m.working(
        "used_by_month",
        "Water used in the first year",
        "m³",
        least(machines.monthly, d.demand.per_month),
        decimals=0,
    )
    share = served(m, shop.finance, d, unmet_by_year(m, d, machines.monthly.all()))
    # Left to itself it must meet every month. A number that is chosen is priced on what it lifts.
    can_serve = m.working(
        "can_serve",
        "It can be ranked",
        "1 = yes",
        if_(is_number(chosen), flag(share.mean > 0), (calm <= 0) * 1),
        decimals=0,
    )

    option = shop.option(kind.key, Proviso(lambda can: can > 0, can_serve, TOO_CALM))
    upkeep = add_machines(shop, option, machines)
    option.buy("pipes", "Pipes", shop.pipes, shop.life("pipe"))
    shop.add_wells(option, machines.count - 1)
    shop.add_tank(option, is_firm=False)
    option.sum_purchases()
    option.pay("upkeep", "Upkeep", upkeep, shop.finance.general, "")
    water = [Series("Demand, last year", d.last_demand), Series("Can lift", machines.water)]
    return Offer(
        option,
        0,
        d.energy_per_year * share_of(sum_of(used.all()), d.demand.per_year) * shop.damage("wind"),
        served=share.by_year,
        sizes=[copy(machines.count, f"{kind.name}s")],
        chart=Chart(
            "columns", f"Water: {kind.name.lower()}s against demand", d.months.month, water
        ),
        cautions=[
            Caution(
                f"{kind.name}: some month is too calm. Unless a number of machines is chosen, it"
                " is left out of the ranking.",
                calm > 0,
            ),
            Caution(
                f"{kind.name}: the chosen number falls short. Its cost is per m³ delivered.",
                settled(share.mean) < 1,
                only_if=is_number(chosen),
            ),
        ],
    )


def overdraws_well(shop: Shop, machine: Machine) -> Caution:
    limit = shop.d.head.well_yield
    return Caution(
        f"{machine.kind.name}: in a strong wind, one machine draws more than the well's yield.",
        exceeds(greatest(machine.peak_flow.all()), limit),
        only_if=is_number(limit),
    )
