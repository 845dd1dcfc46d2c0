"""A line from the grid to the well."""

from dataclasses import dataclass

from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.standard_sizes import Kind, Units, fewest_units, standard_sizes
from xlpump.methods.water.hydraulic_energy import Lift
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import all_of, if_, is_number
from xlpump.model.idioms import flag
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, SHARE

TRANSFORMER = Kind("transformer", "Transformer", "kva", "kVA")


@dataclass(frozen=True)
class Supply:
    priced: Quantity  # 1 or 0
    load: Expr
    transformers: Units
    energy_per_year: Expr
    losses_per_year: Expr
    co2_per_year: Quantity


def extend_grid(
    m: Model, lift: Lift, flow: Expr, power_factor: Expr, distance: Expr, line_price: Expr
) -> Supply:
    """The whole chain of eq. 8.11 where the line is priced.

    Where it is not, the grid is charged as the thesis charges it, for the hydraulic energy alone.
    That always looks cheapest, so it must not be ranked.
    """
    efficiency = m.input(
        "pump_set_efficiency",
        "Efficiency of the well's own pump set",
        "%",
        EFFICIENCY,
        0.6,
        ILLUSTRATIVE,
        help="From wire to water, when it runs on the grid or the generator.",
    )
    loss_share = m.input(
        "grid_loss_fraction", "Line and transformer losses", "% of use", SHARE, 0.05, ILLUSTRATIVE
    )
    co2 = m.input(
        "grid_co2_kg_per_kwh",
        "CO₂ per kWh from the grid",
        "kg/kWh",
        NOT_NEGATIVE,
        1.05,
        SALAH.at("Table 8.5, coal or diesel"),
    )
    offered = standard_sizes(m, TRANSFORMER, [25, 50, 100, 160, 250], ILLUSTRATIVE)

    priced = m.derive(
        "grid_is_priced",
        "Line is priced",
        "1 = yes",
        flag(all_of(is_number(distance), is_number(line_price))),
        decimals=0,
    )
    load = m.derive(
        "pump_set_load_kw", "Load of the well's own pump", "kW", lift.power_at(flow) / efficiency
    )
    required = m.derive(
        "transformer_required_kva", "Transformer rating needed", "kVA", load / power_factor
    )
    transformers = fewest_units(m, offered, required, "transformers", "Transformers")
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
        lift.energy_per_year / efficiency * (1 + loss_share) * co2,
        decimals=1,
    )
    return Supply(priced, load, transformers, energy, losses, emitted)
