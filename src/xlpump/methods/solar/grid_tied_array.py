"""An array that is tied to the grid. Each month's energy is netted as a whole."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, excess
from xlpump.methods.economics.finance import Finance
from xlpump.methods.grid.tariff import Tariff
from xlpump.methods.pumps.pump_set import PumpingEnergy
from xlpump.methods.solar.inverter_strings import Strings
from xlpump.methods.solar.photovoltaics import Photovoltaics, lay_out_array, performance_indicators
from xlpump.methods.water.demand import Demand
from xlpump.model import MONEY, Expr, Input, Model, Quantity
from xlpump.model.functions import sum_of
from xlpump.model.rules import COUNT


def chosen_grid_tied_modules(m: Model) -> Input:
    return m.input(
        "chosen_grid_tied_modules",
        "Chosen grid-tied modules",
        "",
        COUNT,
        optional=True,
        help="Blank: enough for the first year's energy.",
    )


@dataclass(frozen=True)
class GridTied:
    strings: Strings
    generated: Quantity  # these three in kWh, in the first year
    imported: Quantity
    exported: Quantity
    lifetime: Quantity
    bill: Quantity  # by year
    income: Quantity


def grid_tied_array(
    m: Model,
    finance: Finance,
    pv: Photovoltaics,
    demand: Demand,
    energy: PumpingEnergy,
    tariff: Tariff,
    chosen: Expr,
) -> GridTied:
    """Sized to generate, in its first year, what the pump uses."""
    each = m.working(
        "module_by_month",
        "Energy from one module",
        "kWh",
        pv.output.per_day * demand.months.days,
        decimals=1,
    )
    required = m.derive(
        "modules_required", "Modules needed", "", energy.per_year / sum_of(each.all()), decimals=1
    )
    strings = lay_out_array(m, pv, required, chosen)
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

    use, supply = energy.per_month.all() * demand.growth, made.all() * pv.ageing

    def by_year(key: str, label: str, formula: Expr, unit: str = "kWh") -> Quantity:
        return m.section(YEARS).working(
            f"{key}_by_year", f"{label}, grid-tied", unit, formula, decimals=0
        )

    imports = by_year("imported", "Imported", excess(use, supply))
    upper = by_year("upper_tier", "Of that, upper tier", excess(use, supply + tariff.threshold))
    exports = by_year("exported", "Exported", excess(supply, use))
    bill = by_year("bill", "Bill", tariff.bill(imports, upper), MONEY)
    income = by_year("income", "Exports, as a cost", -exports * tariff.export_price, MONEY)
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
    lifetime = performance_indicators(m, finance, pv, strings, generated, generated)
    return GridTied(strings, generated, imported, exported, lifetime, bill, income)
