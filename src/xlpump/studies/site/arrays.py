"""Arrays: one that drives the pump directly, and one that is tied to the grid."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.grid.tariff import Tariff, excess
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.solar.inverter_strings import Strings, string_up
from xlpump.model import MONEY, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest, least, sum_of
from xlpump.model.idioms import look_up, settled, share_of
from xlpump.model.rules import COUNT
from xlpump.studies.site.design import Design
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.sunlight import Photovoltaics
from xlpump.studies.site.supply import Served, served, unmet_by_year

STANDALONE_ARRAY, GRID_TIED_ARRAY = "Stand-alone array", "Grid-tied array"


@dataclass(frozen=True)
class DirectArray:
    """Its rows are by month."""

    strings: Strings
    design_month: Quantity
    offered: Quantity  # kWh a day, in the first year
    usable: Quantity
    first_water: Quantity  # m³ a day that it can lift
    last_water: Quantity
    water_if_new: Quantity  # m³ in the month
    supply: Expr  # the range of the months' m³, by year


@dataclass(frozen=True)
class Standalone:
    array: DirectArray
    chosen: Input
    used: Quantity  # kWh in the first year
    served: Served
    worst_shortfall: Quantity


@dataclass(frozen=True)
class GridTied:
    strings: Strings
    generated: Quantity  # these three in kWh, in the first year
    imported: Quantity
    exported: Quantity
    lifetime: Quantity
    bill: Quantity  # by year
    income: Quantity


def search_section(section: str) -> str:
    return f"{section}: seeking the offer that the pump needs"


def direct_array(
    m: Model, d: Design, pv: Photovoltaics, water: Expr, scale: Expr, chosen: Expr
) -> DirectArray:
    """`scale` times the array that lifts `water`, in m³ a day, in its worst month when aged."""
    each = pv.output.per_day
    need = m.working(
        "last_energy", "Energy needed in the last year", "kWh/day", water * d.energy_per_m3
    )
    offer = pv.window.offer_needed(m.section(search_section(m.heading)), need)
    by_month = m.derive(
        "modules_by_month",
        "Modules that the month needs",
        "",
        settled(offer * scale / (each * pv.final_ageing)),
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
        "design_month", "Design month", "", look_up(d.months.month.all(), by_month.all(), required)
    )
    strings = string_up(m, required, chosen, pv.module, pv.inverter)
    m.derive("land_m2", "Land", "m²", strings.area * pv.sun.land_ratio, decimals=0)

    def year(key: str, name: str, offered: Expr) -> tuple[Quantity, Quantity, Quantity]:
        given = m.working(f"{key}_offered", f"Energy offered, {name} year", "kWh/day", offered)
        usable = m.working(
            f"{key}_usable",
            f"Energy that the pump can use, {name} year",
            "kWh/day",
            pv.window.usable(given),
        )
        water = m.derive(
            f"{key}_water_m3_per_day",
            f"Water that it can lift, {name} year",
            "m³/day",
            share_of(usable, d.energy_per_m3),
            decimals=1,
        )
        return given, usable, water

    offered, usable, first_water = year("first", "first", strings.modules * each)
    m.derive(
        "load_matching_factor",
        "Load-matching factor",
        "%",
        usable / offered,
        ARGAW.equation("4.12"),
        decimals=0,
    )
    *_, last_water = year("last", "last", offered * pv.final_ageing)
    # Earlier years take the last year's matching, which is the poorest near the start threshold.
    as_new = m.working(
        "water_if_new",
        "Monthly water at that matching, if new",
        "m³",
        last_water * d.months.days / pv.final_ageing,
        decimals=0,
    )
    supply = as_new.all() * pv.ageing
    return DirectArray(strings, worst, offered, usable, first_water, last_water, as_new, supply)


def standalone(m: Model, finance: Finance, d: Design, pv: Photovoltaics) -> Standalone:
    """Sized so that the worst month of the last year, with aged modules, still gets its water."""
    asked = m.section(STANDALONE_ARRAY)
    margin = asked.input(
        "array_margin",
        "Margin on the stand-alone array",
        "%",
        Number(0, 2),
        0,
        EL_SHIMY.at("eq. 6 adds 10%"),
        help="Eq. 6's 10% is for heat, which is already counted here.",
    )
    chosen = asked.input(
        "chosen_standalone_modules",
        "Chosen stand-alone modules",
        "",
        COUNT,
        optional=True,
        help="Blank: automatic.",
    )
    m, days, each = asked.about("standalone", NAMES["standalone"]), d.months.days, pv.output.per_day

    new = m.working(
        "modules_if_new_by_month",
        "Modules, before ageing, growth and matching",
        "",
        d.energy_per_day / each,
        ALMARSHOUD.equation("6"),
        decimals=1,
    )
    m.derive("modules_if_new", "The most of those", "", greatest(new.all()), decimals=1)
    array = direct_array(m, d, pv, d.last_demand, 1 + margin, chosen)
    strings, offered, usable = array.strings, array.offered, array.usable
    short = m.working(
        "shortfall",
        "Shortfall, last year",
        "m³/day",
        greatest(0, settled(d.last_demand - array.last_water)),
        decimals=1,
    )
    worst_shortfall = m.working(
        "worst_shortfall", "Greatest shortfall", "m³/day", greatest(short.all()), decimals=1
    )

    potential = m.working(
        "potential_by_month", "Energy offered in the month", "kWh", offered * days, decimals=0
    )
    taken = m.working(
        "used_by_month",
        "Energy used in the month",
        "kWh",
        least(usable, d.energy_per_day) * days,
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
    _indicators(m, finance, pv, strings, generated, used)
    m.derive(
        "exploitation_factor",
        "Exploitation factor",
        "%",
        used / generated,
        ALMARSHOUD.equation("13"),
    )

    share = served(m, finance, d, unmet_by_year(m, d, array.supply))
    return Standalone(array, chosen, used, share, worst_shortfall)


def grid_tied(m: Model, finance: Finance, d: Design, pv: Photovoltaics, prices: Tariff) -> GridTied:
    """Sized to generate, in its first year, what the pump uses. Each month is netted as a whole."""
    asked = m.section(GRID_TIED_ARRAY)
    chosen = asked.input(
        "chosen_grid_tied_modules",
        "Chosen grid-tied modules",
        "",
        COUNT,
        optional=True,
        help="Blank: enough for the first year's energy.",
    )
    m = asked.about("grid_tied", NAMES["grid_tied"])

    each = m.working(
        "module_by_month",
        "Energy from one module",
        "kWh",
        pv.output.per_day * d.months.days,
        decimals=1,
    )
    required = m.derive(
        "modules_required", "Modules needed", "", d.energy_per_year / sum_of(each.all()), decimals=1
    )
    strings = string_up(m, required, chosen, pv.module, pv.inverter)
    m.derive("land_m2", "Land", "m²", strings.area * pv.sun.land_ratio, decimals=0)
    made = m.derive(
        "monthly_kwh",
        "Energy generated in the month",
        "kWh",
        strings.modules * each,
        decimals=0,
    )
    generated = m.derive(
        "generated_kwh_per_year", "Energy generated", "kWh/year", sum_of(made.all()), decimals=0
    )

    years, use, supply = (
        m.section(YEARS),
        d.energy_per_month.all() * d.growth,
        made.all() * pv.ageing,
    )

    def by_year(key: str, label: str, formula: Expr, unit: str = "kWh") -> Quantity:
        return years.working(f"{key}_by_year", f"{label}, grid-tied", unit, formula, decimals=0)

    imports = by_year("imported", "Imported", excess(use, supply))
    upper = by_year("upper_tier", "Of that, upper tier", excess(use, supply + prices.threshold))
    exports = by_year("exported", "Exported", excess(supply, use))
    bill = by_year("bill", "Bill", prices.bill(imports, upper), MONEY)
    income = by_year("income", "Exports, as a cost", -exports * prices.export_price, MONEY)
    imported, exported = (
        m.derive(
            f"{key}_kwh_per_year",
            f"Energy {key}",
            "kWh/year",
            finance.in_first_year(row),
            decimals=0,
        )
        for key, row in (("imported", imports), ("exported", exports))
    )
    lifetime = _indicators(m, finance, pv, strings, generated, generated)
    return GridTied(strings, generated, imported, exported, lifetime, bill, income)


def _indicators(
    m: Model, finance: Finance, pv: Photovoltaics, strings: Strings, generated: Expr, useful: Expr
) -> Quantity:
    """Declares the first year's indicators, and returns the energy over the whole project."""
    harvest = m.derive(
        "yield_kwh_per_kw",
        "Yield",
        "kWh/kW",
        useful / strings.power,
        ALMARSHOUD.equation("9"),
        decimals=0,
    )
    m.derive(
        "capacity_factor",
        "Capacity factor",
        "%",
        harvest / 8760,
        ALMARSHOUD.equation("11"),
        decimals=1,
    )
    m.derive(
        "performance_ratio",
        "Performance ratio",
        "%",
        harvest / pv.sun.plane.per_year,
        ALMARSHOUD.equation("12"),
        decimals=1,
    )
    return m.derive(
        "lifetime_kwh",
        "Energy over the project, with ageing",
        "kWh",
        generated * over_the_project(finance, pv.ageing),
        decimals=0,
    )
