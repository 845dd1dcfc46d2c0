"""The two arrays: one that stands alone, and one that is tied to the grid."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.sources import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.strings import Strings, string_up
from xlpump.methods.tariff import Tariff, excess
from xlpump.model import MONEY, Expr, Model, Number, Quantity
from xlpump.model.functions import greatest, least, sum_of
from xlpump.model.idioms import look_up, settled, share_of
from xlpump.model.rules import COUNT
from xlpump.studies.site.design import Design

STANDALONE, GRID_TIED, OFFER = (
    "Stand-alone solar",
    "Grid-tied solar",
    "Seeking the offer that the pump needs",
)
STANDALONE_ARRAY, GRID_TIED_ARRAY, GRID_ALONE = "Stand-alone array", "Grid-tied array", "Grid alone"


@dataclass(frozen=True)
class Standalone:
    strings: Strings
    design_month: Quantity
    first_water: Quantity  # m³ a day that it can lift, by month
    last_water: Quantity
    last_demand: Quantity
    used: Quantity  # kWh in the first year
    served: Quantity  # share of the demand, by year
    mean_served: Quantity
    short_months: Quantity


@dataclass(frozen=True)
class GridTied:
    strings: Strings
    generated: Quantity  # these three in kWh, in the first year
    imported: Quantity
    exported: Quantity
    lifetime: Quantity
    bill: Quantity  # by year
    income: Quantity


def standalone(m: Model, finance: Finance, d: Design) -> Standalone:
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
    m, days, each = asked.about("standalone", STANDALONE), d.months.days, d.output.per_day

    new = m.working(
        "modules_if_new_by_month",
        "Modules, before ageing, growth and matching",
        "",
        d.energy_per_day / each,
        ALMARSHOUD.equation("6"),
        decimals=1,
    )
    m.derive("modules_if_new", "The most of those", "", greatest(new.all()), decimals=1)
    need = m.working(
        "last_energy",
        "Energy needed in the last year",
        "kWh/day",
        d.energy_per_day * d.final_growth,
    )
    offer = d.window.offer_needed(m.section(OFFER), need)
    by_month = m.derive(
        "modules_by_month",
        "Modules that the month needs",
        "",
        settled(offer * (1 + margin) / (each * d.final_ageing)),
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
    strings = string_up(m, required, chosen, d.module, d.inverter)
    m.derive("land_m2", "Land", "m²", strings.area * d.land_ratio, decimals=0)

    def year(key: str, name: str, offered: Expr) -> tuple[Quantity, Quantity, Quantity]:
        given = m.working(f"{key}_offered", f"Energy offered, {name} year", "kWh/day", offered)
        usable = m.working(
            f"{key}_usable",
            f"Energy that the pump can use, {name} year",
            "kWh/day",
            d.window.usable(given),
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
    *_, last_water = year("last", "last", offered * d.final_ageing)
    last_demand = m.working(
        "last_demand", "Demand, last year", "m³/day", d.demand.per_day * d.final_growth, decimals=1
    )
    short = m.working(
        "shortfall",
        "Shortfall, last year",
        "m³/day",
        greatest(0, settled(last_demand - last_water)),
        decimals=1,
    )
    short_months = m.working(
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
    _indicators(m, finance, d, strings, generated, used)
    m.derive(
        "exploitation_factor",
        "Exploitation factor",
        "%",
        used / generated,
        ALMARSHOUD.equation("13"),
    )

    # Earlier years take the last year's matching, which is the poorest near the start threshold.
    as_new = m.working(
        "water_if_new",
        "Monthly water at that matching, if new",
        "m³",
        last_water * days / d.final_ageing,
        decimals=0,
    )
    years = m.section(YEARS)
    unmet = years.working(
        "unmet_by_year",
        "Water short, stand-alone",
        "m³",
        excess(d.demand.per_month.all() * d.growth, as_new.all() * d.ageing),
        decimals=0,
    )
    served = years.working(
        "served_by_year",
        "Share served, stand-alone",
        "%",
        settled(1 - share_of(unmet, d.demand.per_year * d.growth)),
        decimals=1,
    )
    mean = m.derive(
        "served_fraction",
        "Share of the demand served, over the project",
        "%",
        over_the_project(finance, served) / finance.years,
        decimals=1,
    )
    return Standalone(
        strings, worst, first_water, last_water, last_demand, used, served, mean, short_months
    )


def grid_tied(m: Model, finance: Finance, d: Design, prices: Tariff) -> GridTied:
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
    m = asked.about("grid_tied", GRID_TIED)

    each = m.working(
        "module_by_month",
        "Energy from one module",
        "kWh",
        d.output.per_day * d.months.days,
        decimals=1,
    )
    required = m.derive(
        "modules_required", "Modules needed", "", d.energy_per_year / sum_of(each.all()), decimals=1
    )
    strings = string_up(m, required, chosen, d.module, d.inverter)
    m.derive("land_m2", "Land", "m²", strings.area * d.land_ratio, decimals=0)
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
        made.all() * d.ageing,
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
    lifetime = _indicators(m, finance, d, strings, generated, generated)
    return GridTied(strings, generated, imported, exported, lifetime, bill, income)


def grid_bill(m: Model, d: Design, prices: Tariff) -> Quantity:
    """By year, with no array."""
    years = m.section(YEARS).about("grid", GRID_ALONE)
    used = years.working(
        "imported_by_year", "Energy for pumping", "kWh", d.energy_per_year * d.growth, decimals=0
    )
    upper = years.working(
        "upper_tier_by_year",
        "Of that, upper tier",
        "kWh",
        excess(d.energy_per_month.all() * d.growth, prices.threshold),
        decimals=0,
    )
    return years.working(
        "bill_by_year", "Bill, grid alone", MONEY, prices.bill(used, upper), decimals=0
    )


def _indicators(
    m: Model, finance: Finance, d: Design, strings: Strings, generated: Expr, useful: Expr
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
        harvest / d.plane.per_year,
        ALMARSHOUD.equation("12"),
        decimals=1,
    )
    return m.derive(
        "lifetime_kwh",
        "Energy over the project, with ageing",
        "kWh",
        generated * over_the_project(finance, d.ageing),
        decimals=0,
    )
