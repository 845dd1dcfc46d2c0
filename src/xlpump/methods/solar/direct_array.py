"""An array that drives the pump directly, alone or beside another source."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import Calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.pumps.pump_set import PumpingEnergy
from xlpump.methods.solar.day_spread import DAYS
from xlpump.methods.solar.inverter_strings import Strings
from xlpump.methods.solar.photovoltaics import Photovoltaics, lay_out_array, performance_indicators
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.supply import Served, served, unmet_by_year
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest, least, sum_of
from xlpump.model.idioms import look_up, settled, share_of
from xlpump.model.rules import COUNT


class StandaloneInputs:
    def __init__(self, m: Model) -> None:
        self.margin = m.input(
            "array_margin",
            "Margin on the stand-alone array",
            "%",
            Number(0, 2),
            0,
            EL_SHIMY.at("eq. 6 adds 10%"),
            help="Eq. 6's 10% is for heat, which is already counted here.",
        )
        self.chosen = m.input(
            "chosen_standalone_modules",
            "Chosen stand-alone modules",
            "",
            COUNT,
            optional=True,
            help="Blank: automatic.",
        )


@dataclass(frozen=True)
class Supply:
    """The m³ of each month, which fall as the modules age."""

    first: Quantity
    last: Quantity
    fall: Quantity
    youth: Quantity  # by year

    def by_year(self, m: Model, besides: Quantity | None = None) -> Expr:
        """The range of the months, with the water of another source."""
        last = self.last
        if besides is not None:
            key, label = f"{last.key.removeprefix(m.prefix)}_all", f"{last.label}, with the wind's"
            last = m.working(key, label, "m³", last + besides, decimals=0)
        return last.all() + self.fall.all() * self.youth


@dataclass(frozen=True)
class DirectArray:
    """Its rows are by month."""

    strings: Strings
    design_month: Quantity
    available: Quantity  # kWh a day, in the first year
    usable: Quantity
    first_water: Quantity  # m³ a day that it can lift
    last_water: Quantity
    supply: Supply


@dataclass(frozen=True)
class Standalone:
    array: DirectArray
    chosen: Input
    used: Quantity  # kWh in the first year
    served: Served
    worst_shortfall: Quantity


def search_section(section: str) -> str:
    return f"{section}: seeking the offer that the pump needs"


def direct_array(
    m: Model,
    pv: Photovoltaics,
    months: Calendar,
    energy: PumpingEnergy,
    water: Expr,
    scale: Expr,
    chosen: Expr,
) -> DirectArray:
    """`scale` times the array that lifts `water`, in m³ a day, in its worst month when aged."""
    each = pv.output.per_day
    need = m.working(
        "last_energy",
        "Energy needed in the last year, within the flow",
        "kWh/day",
        least(water * energy.per_m3, pv.window.daily_limit),
    )
    supplied = pv.window.available_needed(m.section(search_section(m.heading)), need)
    by_month = m.derive(
        "modules_by_month",
        "Modules that the month needs",
        "",
        settled(supplied * scale / (each * pv.final_ageing)),
        EL_SHIMY.equation("5"),
        decimals=1,
    )
    required = m.derive(
        "modules_required",
        "Modules needed",
        "",
        greatest(by_month.all()),
        EL_SHIMY.equation("11"),
        decimals=1,
    )
    worst = m.derive(
        "design_month", "Design month", "", look_up(months.month.all(), by_month.all(), required)
    )
    strings = lay_out_array(m, pv, required, chosen)
    available, usable, first_water = _lifted(m, "first", strings.modules * each, pv, energy)
    m.derive(
        "load_matching_factor",
        "Load-matching factor",
        "%",
        usable / available,
        ARGAW.equation("4.12"),
        decimals=0,
    )
    *_, last_water = _lifted(m, "last", available * pv.final_ageing, pv, energy)
    supply = _supply(m, pv, first_water * months.days, last_water * months.days)
    return DirectArray(strings, worst, available, usable, first_water, last_water, supply)


def _supply(m: Model, pv: Photovoltaics, when_new: Expr, when_aged: Expr) -> Supply:
    """Earlier years take the last year's matching, which is the poorest near the start threshold,
    unless the pump's limits hold a new array to less."""

    def row(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "m³", formula, decimals=0)

    last = row("aged", "Monthly water, last year", when_aged)
    first = row("water_if_new", "Counted on when new", least(when_new, last / pv.final_ageing))
    return Supply(first, last, row("lost", "Lost with age", first - last), pv.youth)


def water_by_day(
    m: Model,
    pv: Photovoltaics,
    months: Calendar,
    energy: PumpingEnergy,
    array: DirectArray,
    ratios: Sequence[Quantity],
) -> list[Supply]:
    """For a month of dull days, of middling ones and of bright ones."""
    found = []
    for n, (name, ratio) in enumerate(zip(DAYS, ratios, strict=True), start=1):
        own, water = m.about(f"day{n}", f"{m.subject}, {name} days"), []
        for year, share in (("first", ratio), ("last", ratio * pv.final_ageing)):
            label = f"Energy offered on a {name} day, {year} year"
            offered = own.working(f"{year}_offered", label, "kWh/day", array.available * share)
            usable = pv.window.usable(offered)
            usable = own.working(f"{year}_usable", "Of that, usable", "kWh/day", usable)
            water.append(share_of(usable, energy.per_m3) * months.days)
        found.append(_supply(own, pv, *water))
    return found


def _lifted(
    m: Model, year: str, generated: Expr, pv: Photovoltaics, energy: PumpingEnergy
) -> tuple[Quantity, Quantity, Quantity]:
    """The kWh available and usable, and the m³ that they lift, in a day of that year."""
    available = m.working(f"{year}_offered", f"Energy offered, {year} year", "kWh/day", generated)
    usable = m.working(
        f"{year}_usable",
        f"Energy that the pump can use, {year} year",
        "kWh/day",
        pv.window.usable(available),
    )
    water = m.derive(
        f"{year}_water_m3_per_day",
        f"Water that it can lift, {year} year",
        "m³/day",
        share_of(usable, energy.per_m3),
        decimals=1,
    )
    return available, usable, water


def standalone_array(
    m: Model,
    given: StandaloneInputs,
    finance: Finance,
    pv: Photovoltaics,
    demand: Demand,
    energy: PumpingEnergy,
) -> Standalone:
    """Sized so that the worst month of the last year, with aged modules, still gets its water."""
    days, each = demand.months.days, pv.output.per_day
    new = m.working(
        "modules_if_new_by_month",
        "Modules, before ageing, growth and matching",
        "",
        energy.per_day / each,
        ALMARSHOUD.equation("6"),
        decimals=1,
    )
    m.derive("modules_if_new", "The most of those", "", greatest(new.all()), decimals=1)
    array = direct_array(
        m, pv, demand.months, energy, demand.last_per_day, 1 + given.margin, given.chosen
    )
    strings, available, usable = array.strings, array.available, array.usable
    short = m.working(
        "shortfall",
        "Shortfall, last year",
        "m³/day",
        greatest(0, settled(demand.last_per_day - array.last_water)),
        decimals=1,
    )
    worst_shortfall = m.working(
        "worst_shortfall", "Greatest shortfall", "m³/day", greatest(short.all()), decimals=1
    )

    potential = m.working(
        "potential_by_month", "Energy offered in the month", "kWh", available * days, decimals=0
    )
    taken = m.working(
        "used_by_month",
        "Energy used in the month",
        "kWh",
        least(usable, energy.per_day) * days,
        decimals=0,
    )
    generated = m.derive(
        "generated_kwh_per_year",
        "Energy that it could generate",
        "kWh/year",
        sum_of(potential.all()),
        decimals=0,
    )
    used = m.derive("used_kwh_per_year", "Energy used", "kWh/year", sum_of(taken.all()), decimals=0)
    performance_indicators(m, finance, pv, strings, generated, used)
    m.derive(
        "exploitation_factor",
        "Exploitation factor",
        "%",
        used / generated,
        ALMARSHOUD.equation("13"),
    )

    share = served(m, finance, demand, unmet_by_year(m, demand, array.supply.by_year(m)))
    return Standalone(array, given.chosen, used, share, worst_shortfall)
