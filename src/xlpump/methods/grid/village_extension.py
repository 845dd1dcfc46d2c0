"""A line from the grid to a village, with its transformer."""

from functools import partial

from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.grid.line import NOT_PRICED
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import MONEY, Expr, Model, Number, Quantity
from xlpump.model.functions import all_of, is_number
from xlpump.model.idioms import flag
from xlpump.model.rules import NOT_NEGATIVE, SHARE


class ExtensionInputs:
    def __init__(self, m: Model, finance: Finance) -> None:
        assumed = partial(m.input, source=ILLUSTRATIVE)
        self.price_per_km = m.input(
            "line_price_per_km",
            "Price of the line to the village",
            f"{MONEY}/km",
            NOT_NEGATIVE,
            optional=True,
            help="Blank leaves this option out.",
        )
        self.transformer_price = assumed(
            "transformer_price", "Transformer, fixed part", MONEY, NOT_NEGATIVE, 4000
        )
        self.price_per_kva = assumed(
            "transformer_price_per_kva", "Transformer, per kVA", f"{MONEY}/kVA", NOT_NEGATIVE, 40
        )
        self.electricity_price = assumed(
            "electricity_price_per_kwh", "Electricity price", f"{MONEY}/kWh", NOT_NEGATIVE, 0.18
        )
        self.loss_share = assumed(
            "grid_loss_fraction", "Losses in the line and transformer", "%", Number(0, 0.9), 0.1
        )
        self.upkeep_rate = assumed(
            "grid_upkeep_rate", "Upkeep of the grid", "% a year", SHARE, 0.02
        )
        self.co2_per_kwh = assumed(
            "grid_co2_kg_per_kwh", "CO₂ from the grid", "kg/kWh", NOT_NEGATIVE, 0.7
        )
        self.escalation = finance.escalation("electricity", "electricity")


def extension_option(
    m: Model,
    finance: Finance,
    given: ExtensionInputs,
    distance: Quantity,
    energy_per_year: Expr,
    kva: Quantity,
    network_cost: Expr,
    life: Life,
) -> tuple[Option, Quantity]:
    """With its CO₂ in kg a year. `life` is that of lines, poles and the transformer."""
    has_both = flag(all_of(is_number(distance), is_number(given.price_per_km)))
    priced = m.working(
        "grid_priced", "It has a distance and a price", "1 = yes", has_both, decimals=0
    )
    line = m.working(
        "grid_line", "Line to the village", MONEY, distance * given.price_per_km, decimals=0
    )
    with_losses = energy_per_year / (1 - given.loss_share)
    bought = m.derive("grid_kwh_per_year", "Energy bought", "kWh/year", with_losses, decimals=0)

    costed = Proviso(lambda on: on.equals(1), priced, NOT_PRICED)
    option = Option(m, finance, "grid", "Grid", costed=costed)
    option.buy("line", "Line to the village", line, life, distance)
    transformer = given.transformer_price + given.price_per_kva * kva
    option.buy("transformer", "Transformer", transformer, life, kva)
    option.buy("network", "Poles and lines within", network_cost, life)
    equipment = option.sum_purchases()
    option.pay("energy", "Energy", bought * given.electricity_price, given.escalation, "")
    option.pay("upkeep", "Upkeep", given.upkeep_rate * equipment, finance.general, "")
    co2 = bought * given.co2_per_kwh
    return option, m.derive("grid_co2_kg_per_year", "Its CO₂", "kg/year", co2, decimals=0)
