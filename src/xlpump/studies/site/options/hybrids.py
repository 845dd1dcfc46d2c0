"""Solar with a diesel generator, and solar with wind. The wind is used first, and diesel last."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.engines.backup_generator import BackupInputs, array_scale, backup_fuel
from xlpump.methods.engines.new_engine import pay_for_fuel
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.day_spread import DAYS
from xlpump.methods.solar.direct_array import DirectArray, direct_array, water_by_day
from xlpump.methods.water.supply import contributions, served, unmet_by_year
from xlpump.methods.wind.fleet import Fleet, fleet_of, left_for_the_sun
from xlpump.methods.wind.machines import Machine
from xlpump.model import Expr, Input, Model, Quantity, Switch
from xlpump.model.functions import greatest, if_, least
from xlpump.model.idioms import settled, total
from xlpump.model.rules import COUNT
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.design import Design
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.options.estimator import Estimator, System
from xlpump.studies.site.options.fuel import Diesel
from xlpump.studies.site.options.wind import add_machines

HYBRIDS = "Hybrids"


@dataclass(frozen=True)
class Backup:
    """A diesel generator that can drive the pump's motor."""

    diesel: Diesel
    given: BackupInputs


def backup(m: Model, diesel: Diesel) -> Backup:
    return Backup(diesel, BackupInputs(m.section(HYBRIDS)))


def design_section(key: str) -> str:
    return f"{NAMES[key]}: design"


def _chosen(m: Model, key: str, what: str) -> Input:
    label = f"Chosen {what}, {NAMES[key].lower()}"
    return m.section(HYBRIDS).input(
        f"chosen_{key}_{what}", label, "", COUNT, optional=True, help="Blank: automatic."
    )


def _array(m: Model, estimator: Estimator, key: str, water: Expr, scale: Expr) -> DirectArray:
    design, chosen = estimator.design, _chosen(m, key, "modules")
    return direct_array(m, estimator.pv, design.months, design.energy, water, scale, chosen)


def _shares(
    m: Model, design: Design, able: Mapping[str, Expr]
) -> tuple[dict[str, Quantity], Chart]:
    """Each source's share of the first year's water, and a chart of its months."""
    lifted = contributions(m, design.demand, able)
    in_order = (source for source in ("sun", "diesel", "wind") if source in able)  # one colour each
    series = [Series(source.capitalize(), lifted[source].per_day) for source in in_order]
    chart = Chart("stacked", f"Water by source: {m.subject.lower()}", design.months.month, series)
    return {source: own.share for source, own in lifted.items()}, chart


def _with_generator(
    m: Model,
    estimator: Estimator,
    standby: Backup,
    array: DirectArray,
    wind: Fleet | None = None,
    runs: Expr | None = None,
) -> tuple[Quantity, Quantity, Quantity]:
    """The m³ a day by sun in the first year; and the litres by year, and in the first."""
    design, pv, engine = estimator.design, estimator.pv, standby.diesel.engine
    months = water_by_day(m, pv, design.months, design.energy, array, estimator.spread.ratios)
    left = (
        design.demand.per_day if wind is None else greatest(0, design.demand.per_day - wind.water)
    )
    by_sun = m.working(
        "sun_over_days",
        "Water by sun, as the mean of those days",
        "m³/day",
        total(least(left, water.first / design.months.days) for water in months) / len(months),
        decimals=1,
    )
    besides = None if wind is None else wind.monthly
    supplies = {day: water.by_year(m, besides) for day, water in zip(DAYS, months, strict=True)}
    return by_sun, *backup_fuel(
        m, standby.given, engine, estimator.finance, design.demand, design.energy, supplies, runs
    )


def _idle_engine(name: str, litres: Expr, runs: Expr | None = None) -> Caution:
    message = (
        f"{name} burns no fuel in its first year, even on a month's dull day. The dullest days"
        " would burn some."
    )
    return Caution(message, settled(litres) <= 0, only_if=runs, level="note")


def solar_diesel_system(estimator: Estimator, standby: Backup) -> System:
    key, design, diesel = "solar_diesel", estimator.design, standby.diesel
    m = estimator.m.about(key, NAMES[key]).section(design_section(key))
    array = _array(m, estimator, key, design.demand.last_per_day, standby.given.array_fraction)
    by_sun, litres, first = _with_generator(m, estimator, standby, array)
    shares, chart = _shares(m, design, {"sun": by_sun, "diesel": design.demand.per_day})

    option = estimator.option(key)
    estimator.add_array(option, array.strings)
    option.buy(
        "engine", "Generator", diesel.engine.cost, estimator.life("engine"), diesel.engine.power
    )
    estimator.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(option, litres * diesel.fuel_price, estimator.fuel_escalation)
    option.pay(
        "upkeep",
        "Upkeep",
        estimator.array_upkeep(array.strings) + diesel.upkeep,
        estimator.finance.general,
        "",
    )
    harm = shares["sun"] * estimator.damage("solar") + shares["diesel"] * estimator.damage("oil")
    return System(
        option,
        Output(first * diesel.co2_per_litre, design.energy.per_year * harm),
        sizes=[
            copy(array.strings.power, "Solar with diesel: array"),
            copy(first, "Solar with diesel: fuel"),
        ],
        chart=chart,
        cautions=[_idle_engine(option.name, first)],
    )


def solar_wind_system(estimator: Estimator, standby: Backup, turbine: Machine) -> System:
    key, design, diesel, asked = (
        "solar_wind",
        estimator.design,
        standby.diesel,
        estimator.m.section(HYBRIDS),
    )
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
    m = estimator.m.about(key, NAMES[key]).section(design_section(key))
    machines = fleet_of(m, turbine, turbines, design.months)
    rest = left_for_the_sun(m, design.demand, machines)
    array = _array(m, estimator, key, rest, array_scale(m, standby.given, runs))
    by_sun, litres, first = _with_generator(m, estimator, standby, array, machines, runs)
    able = {
        "wind": machines.water,
        "sun": if_(runs, by_sun, array.supply.first / design.months.days),
        "diesel": if_(runs, design.demand.per_day, 0),
    }
    shares, chart = _shares(m, design, able)
    supply = array.supply.by_year(m, machines.monthly)
    share = served(
        m, estimator.finance, design.demand, if_(runs, 0, unmet_by_year(m, design.demand, supply))
    )

    option = estimator.option(key, Proviso(lambda mean: mean > 0, share.mean, "lifts no water"))
    estimator.add_array(option, array.strings)
    upkeep = add_machines(estimator, option, machines) + estimator.array_upkeep(array.strings)
    estimator.add_wells(option, machines.count)
    rating = option.model.working(
        "generator_kw", "Generator", "kW", if_(runs, diesel.engine.power, 0)
    )
    option.buy(
        "engine", "Generator", if_(runs, diesel.engine.cost, 0), estimator.life("engine"), rating
    )
    estimator.add_tank(option, is_firm=runs)
    option.sum_purchases()
    pay_for_fuel(option, litres * diesel.fuel_price, estimator.fuel_escalation)
    option.pay(
        "upkeep", "Upkeep", upkeep + if_(runs, diesel.upkeep, 0), estimator.finance.general, ""
    )
    kinds = {"wind": "wind", "sun": "solar", "diesel": "oil"}
    harm = total(shares[source] * estimator.damage(kind) for source, kind in kinds.items())
    return System(
        option,
        Output(first * diesel.co2_per_litre, design.energy.per_year * harm, share.by_year),
        sizes=[
            copy(array.strings.power, "Solar with wind: array"),
            copy(machines.count, "Solar with wind: turbines"),
        ],
        chart=chart,
        cautions=[
            _idle_engine(option.name, first, runs),
            Caution(
                "Solar with wind falls short of the demand. Its cost is per m³ delivered. Choose"
                " more modules.",
                settled(share.mean) < 1,
                change=m["chosen_solar_wind_modules"],
            ),
        ],
    )
