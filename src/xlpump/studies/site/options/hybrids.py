"""Solar with a diesel generator, and solar with wind. The wind is used first, and diesel last."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.grid.tariff import weighted_excess
from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.wind.machines import Machine
from xlpump.model import Expr, Input, Model, Number, Quantity, Switch
from xlpump.model.functions import greatest, if_, least, sum_product
from xlpump.model.idioms import settled, share_of, total
from xlpump.model.rules import COUNT, EFFICIENCY
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.arrays import DirectArray, direct_array
from xlpump.studies.site.design import Design
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.options.fuel import Diesel, pay_for_fuel
from xlpump.studies.site.options.shop import Offer, Shop
from xlpump.studies.site.options.wind import add_machines, fleet
from xlpump.studies.site.supply import served, unmet_by_year

HYBRIDS = "Hybrids"


@dataclass(frozen=True)
class Backup:
    """A diesel generator that can drive the pump's motor."""

    diesel: Diesel
    array_fraction: Input
    efficiency: Input


def backup(m: Model, diesel: Diesel) -> Backup:
    m = m.section(HYBRIDS)
    fraction = m.input(
        "hybrid_array_fraction",
        "With diesel, the array against the worst month's",
        "%",
        Number(0, 2, above_lowest=True),
        0.8,
        ILLUSTRATIVE,
    )
    efficiency = m.input(
        "generator_efficiency", "Generator efficiency", "%", EFFICIENCY, 0.85, ILLUSTRATIVE
    )
    return Backup(diesel, fraction, efficiency)


def design_section(key: str) -> str:
    return f"{NAMES[key]}: design"


def _chosen(m: Model, key: str, what: str) -> Input:
    label = f"Chosen {what}, {NAMES[key].lower()}"
    return m.section(HYBRIDS).input(
        f"chosen_{key}_{what}", label, "", COUNT, optional=True, help="Blank: automatic."
    )


def _shares(m: Model, d: Design, able: Mapping[str, Expr]) -> tuple[dict[str, Quantity], Chart]:
    """Each source lifts what it is `able` to of what the earlier ones leave, in the first year.
    Returns their shares of the year's water."""
    left: Expr = d.demand.per_day
    yearly: dict[str, Quantity] = {}
    series = []
    for source, water in able.items():
        taken = m.working(
            f"{source}_taken",
            f"Water by {source}",
            "m³/day",
            least(water, greatest(0, left)),
            decimals=1,
        )
        left -= taken
        m.derive(
            f"{source}_share",
            f"Share by {source}",
            "%",
            share_of(taken, d.demand.per_day),
            decimals=0,
        )
        yearly[source] = m.derive(
            f"{source}_year_share",
            f"Share of the year's water by {source}",
            "%",
            share_of(sum_product(taken.all() * d.months.days.all()), d.demand.per_year),
            decimals=1,
        )
        series.append(Series(source.capitalize(), taken))
    series.sort(key=lambda one: ["Sun", "Diesel", "Wind"].index(str(one.name)))  # one colour each
    return yearly, Chart("stacked", f"Water by source: {m.subject.lower()}", d.months.month, series)


def _fuel(
    m: Model, shop: Shop, standby: Backup, supply: Expr, runs: Expr | None
) -> tuple[Quantity, Quantity]:
    """Litres by year, and in the first."""
    d, per_m3 = shop.d, shop.d.energy_per_m3.all()
    short = m.section(YEARS).working(
        "diesel_kwh_by_year",
        f"Energy short, {m.subject.lower()}",
        "kWh",
        weighted_excess(d.demand.per_month.all() * d.growth, supply, per_m3),
        decimals=0,
    )
    burnt = standby.diesel.engine.litres(short / standby.efficiency)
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
        shop.finance.in_first_year(by_year),
        decimals=0,
    )
    return by_year, first


def _first_year_water(array: DirectArray, d: Design) -> Expr:
    """At the matching that the fuel is worked out with, so that shares and litres agree."""
    return array.water_if_new / d.months.days


def _idle_engine(name: str, litres: Expr, runs: Expr | None = None) -> Caution:
    message = f"{name} burns no fuel in its first year on mean days. Dull days would burn some."
    return Caution(message, settled(litres) <= 0, only_if=runs)


def solar_diesel_offer(shop: Shop, standby: Backup) -> Offer:
    key, d, diesel = "solar_diesel", shop.d, standby.diesel
    m = shop.m.about(key, NAMES[key]).section(design_section(key))
    array = direct_array(
        m, d, shop.pv, d.last_demand, standby.array_fraction, _chosen(m, key, "modules")
    )
    shares, chart = _shares(m, d, {"sun": _first_year_water(array, d), "diesel": d.demand.per_day})
    litres, first = _fuel(m, shop, standby, array.supply, None)

    option = shop.option(key)
    shop.add_array(option, array.strings)
    option.buy("engine", "Generator", diesel.engine.cost, shop.life("engine"), diesel.engine.power)
    shop.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(shop, option, litres * diesel.fuel_price)
    option.pay(
        "upkeep",
        "Upkeep",
        shop.array_upkeep(array.strings) + diesel.upkeep,
        shop.finance.general,
        "",
    )
    harm = shares["sun"] * shop.damage("solar") + shares["diesel"] * shop.damage("oil")
    return Offer(
        option,
        first * diesel.co2_per_litre,
        d.energy_per_year * harm,
        sizes=[
            copy(array.strings.power, "Solar with diesel: array"),
            copy(first, "Solar with diesel: fuel"),
        ],
        chart=chart,
        cautions=[_idle_engine(option.name, first)],
    )


def solar_wind_offer(shop: Shop, standby: Backup, turbine: Machine) -> Offer:
    key, d, diesel, asked = "solar_wind", shop.d, standby.diesel, shop.m.section(HYBRIDS)
    runs = asked.input(
        "solar_wind_has_diesel",
        "Solar with wind has a diesel too",
        "",
        Switch(),
        False,
        ILLUSTRATIVE,
    )
    turbines = asked.input(
        "solar_wind_turbines", "Its wind-electric pumps", "", COUNT, 1, ILLUSTRATIVE
    )
    m = shop.m.about(key, NAMES[key]).section(design_section(key))
    machines = fleet(m, shop, turbine, turbines)
    rest = m.working(
        "rest",
        "Left for the sun, last year",
        "m³/day",
        greatest(0, d.last_demand - machines.water),
        decimals=1,
    )
    scale = m.working(
        "scale",
        "Array against the worst month's",
        "%",
        if_(runs, standby.array_fraction, 1),
        decimals=0,
    )
    array = direct_array(m, d, shop.pv, rest, scale, _chosen(m, key, "modules"))
    able = {
        "wind": machines.water,
        "sun": _first_year_water(array, d),
        "diesel": if_(runs, d.demand.per_day, 0),
    }
    shares, chart = _shares(m, d, able)
    supply = machines.monthly.all() + array.supply
    litres, first = _fuel(m, shop, standby, supply, runs)
    share = served(m, shop.finance, d, if_(runs, 0, unmet_by_year(m, d, supply)))

    option = shop.option(key, Proviso(lambda mean: mean > 0, share.mean, "lifts no water"))
    shop.add_array(option, array.strings)
    upkeep = add_machines(shop, option, machines) + shop.array_upkeep(array.strings)
    shop.add_wells(option, machines.count)
    option.buy("engine", "Generator", if_(runs, diesel.engine.cost, 0), shop.life("engine"))
    shop.add_tank(option, is_firm=runs)
    option.sum_purchases()
    pay_for_fuel(shop, option, litres * diesel.fuel_price)
    option.pay("upkeep", "Upkeep", upkeep + if_(runs, diesel.upkeep, 0), shop.finance.general, "")
    kinds = {"wind": "wind", "sun": "solar", "diesel": "oil"}
    harm = total(shares[source] * shop.damage(kind) for source, kind in kinds.items())
    return Offer(
        option,
        first * diesel.co2_per_litre,
        d.energy_per_year * harm,
        served=share.by_year,
        sizes=[
            copy(array.strings.power, "Solar with wind: array"),
            copy(machines.count, "Solar with wind: turbines"),
        ],
        chart=chart,
        cautions=[
            _idle_engine(option.name, first, runs),
            Caution(
                "Solar with wind falls short of the demand. Its cost is per m³ delivered.",
                settled(share.mean) < 1,
            ),
        ],
    )
