"""A line from the grid to the well."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.standard_sizes import (
    PRICES,
    UNIT_PRICES,
    Kind,
    Units,
    fewest_units,
    list_price,
    price_each,
    standard_sizes,
)
from xlpump.methods.water.hydraulic_energy import Lift
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import all_of, if_, is_number
from xlpump.model.idioms import flag
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, SHARE

TRANSFORMER = Kind("transformer", "Transformer", "kva", "kVA")
NOT_PRICED = "line not priced"


class LineInputs:
    def __init__(self, m: Model) -> None:
        self.price_per_km = m.input(
            "line_price_per_km",
            "Line price",
            f"{MONEY}/km",
            NOT_NEGATIVE,
            optional=True,
            names=("line cost",),
            help="Poles, conductors and fittings, built. Blank leaves the grid out of the ranking.",
        )
        self.pump_efficiency = m.input(
            "pump_set_efficiency",
            "Efficiency of the well's own pump set",
            "%",
            EFFICIENCY,
            0.6,
            ILLUSTRATIVE,
            help="From wire to water, when it runs on the grid or the generator.",
        )
        self.loss_share = m.input(
            "grid_loss_fraction",
            "Line and transformer losses",
            "% of use",
            SHARE,
            0.05,
            ILLUSTRATIVE,
        )
        self.co2_per_kwh = m.input(
            "grid_co2_kg_per_kwh",
            "CO₂ per kWh from the grid",
            "kg/kWh",
            NOT_NEGATIVE,
            1.05,
            SALAH.at("Table 8.5, coal or diesel"),
        )
        self.transformer_sizes = standard_sizes(
            m, TRANSFORMER, [25, 50, 100, 160, 250], ILLUSTRATIVE
        )


class GridPrices:
    def __init__(self, m: Model, finance: Finance) -> None:
        self.electricity = m.input(
            "electricity_price_per_kwh",
            "Electricity price",
            f"{MONEY}/kWh",
            NOT_NEGATIVE,
            0.18,
            SALAH.at("section 8.9"),
            names=("tariff", "سعر kWh"),
        )
        self.upkeep_rate = m.input(
            "grid_upkeep_rate",
            "Upkeep of line and transformer",
            "% a year",
            SHARE,
            0.02,
            ILLUSTRATIVE,
        )
        self.transformer = list_price(m.section(PRICES), TRANSFORMER, 3000, 25, ILLUSTRATIVE)
        self.escalation = finance.escalation("electricity", "electricity")
        self.line_life = finance.life("line", "Line", 30, ILLUSTRATIVE)
        self.transformer_life = finance.life("transformer", "Transformer", 25, ILLUSTRATIVE)


@dataclass(frozen=True)
class Connection:
    distance: Expr
    price_per_km: Expr
    priced: Quantity  # 1 or 0
    load: Expr
    transformers: Units
    energy_per_year: Expr
    losses_per_year: Expr
    co2_per_year: Quantity


def extend_grid(
    m: Model, given: LineInputs, lift: Lift, flow: Expr, power_factor: Expr, distance: Expr
) -> Connection:
    """The whole chain of eq. 8.11 where the line is priced.

    Where it is not, the grid is charged as the thesis charges it, for the hydraulic energy alone.
    That always looks cheapest, so it must not be ranked.
    """
    efficiency, loss_share = given.pump_efficiency, given.loss_share
    priced = m.derive(
        "grid_is_priced",
        "Line is priced",
        "1 = yes",
        flag(all_of(is_number(distance), is_number(given.price_per_km))),
        decimals=0,
    )
    load = m.derive(
        "pump_set_load_kw", "Load of the well's own pump", "kW", lift.power_at(flow) / efficiency
    )
    required = m.derive(
        "transformer_required_kva", "Transformer rating needed", "kVA", load / power_factor
    )
    transformers = fewest_units(
        m, given.transformer_sizes, required, "transformers", "Transformers"
    )
    energy = m.derive(
        "grid_energy_kwh_per_year",
        "Energy charged",
        "kWh/year",
        if_(priced.equals(1), lift.energy_per_year / efficiency, lift.energy_per_year),
        SALAH.equation("8.12"),
        decimals=1,
    )
    losses = m.derive(
        "grid_losses_kwh_per_year",
        "Losses charged",
        "kWh/year",
        priced * loss_share * energy,
        SALAH.equation("8.11"),
        decimals=1,
    )
    emitted = m.derive(
        "grid_co2_kg_per_year",
        "CO₂ from the grid",
        "kg/year",
        lift.energy_per_year / efficiency * (1 + loss_share) * given.co2_per_kwh,
        decimals=1,
    )
    return Connection(
        distance, given.price_per_km, priced, load, transformers, energy, losses, emitted
    )


def grid_option(m: Model, finance: Finance, prices: GridPrices, grid: Connection) -> Option:
    each = price_each(m.section(UNIT_PRICES), grid.transformers, prices.transformer)
    priced = Proviso(lambda flag: flag.equals(1), grid.priced, NOT_PRICED)
    option = Option(m, finance, "grid", "Grid", ranked=priced)
    length = m.working("line_km", "Line to build", "km", grid.priced * grid.distance)
    option.buy("line", "Line", length * grid.price_per_km, prices.line_life, length)
    count = grid.transformers.count
    option.buy(
        "transformers", "Transformers", grid.priced * count * each, prices.transformer_life, count
    )
    equipment = option.sum_purchases()
    running, price, rise = SALAH.equation("8.11"), prices.electricity, prices.escalation
    option.pay("energy", "Energy", grid.energy_per_year * price, rise, SALAH.equation("8.12"))
    option.pay("losses", "Losses", grid.losses_per_year * price, rise, running)
    option.pay("upkeep", "Upkeep", prices.upkeep_rate * equipment, finance.general, running)
    return option


def energy_only_cost(m: Model, price_per_kwh: Expr, lift: Lift) -> Quantity:
    """The thesis's cost of water from the grid, which compares with no other option's."""
    return m.derive(
        "grid_energy_only_cost_per_m3",
        "Grid, for the hydraulic energy alone",
        f"{MONEY}/m³",
        price_per_kwh * lift.energy_per_year / lift.water_per_year,
        SALAH.equation("8.14"),
        decimals=3,
    )
