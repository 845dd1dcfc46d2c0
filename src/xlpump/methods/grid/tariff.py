"""Buying from the grid at a two-tier tariff, and selling to it, netted month by month."""

from xlpump.methods.calendar import YEARS, excess
from xlpump.methods.publications import ALMARSHOUD
from xlpump.methods.pumps.pump_set import PumpingEnergy
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.rules import NOT_NEGATIVE


class Tariff:
    def __init__(self, m: Model) -> None:
        source, unit = ALMARSHOUD.at("section 6.8"), f"{MONEY}/kWh"
        self.price = m.input(
            "electricity_price_per_kwh", "Electricity price", unit, NOT_NEGATIVE, 0.04267, source
        )
        self.upper_price = m.input(
            "upper_tier_price_per_kwh",
            "Price in the upper tier",
            unit,
            NOT_NEGATIVE,
            0.08,
            source,
            help="For a flat tariff, enter the same.",
        )
        self.threshold = m.input(
            "upper_tier_kwh_per_month",
            "The upper tier starts at",
            "kWh/month",
            NOT_NEGATIVE,
            6000,
            source,
        )
        self.export_price = m.input(
            "export_price_per_kwh", "Price of exports", unit, NOT_NEGATIVE, 0.01867, source
        )

    def bill(self, imported: Quantity, in_upper_tier: Quantity) -> Expr:
        return (imported - in_upper_tier) * self.price + in_upper_tier * self.upper_price


def bill_by_year(m: Model, tariff: Tariff, energy: PumpingEnergy, growth: Expr) -> Quantity:
    """With all the pump's energy bought."""
    m = m.section(YEARS)
    used = m.working(
        "imported_by_year", "Energy for pumping", "kWh", energy.per_year * growth, decimals=0
    )
    upper = m.working(
        "upper_tier_by_year",
        "Of that, upper tier",
        "kWh",
        excess(energy.per_month.all() * growth, tariff.threshold),
        decimals=0,
    )
    return m.working(
        "bill_by_year", "Bill, grid alone", MONEY, tariff.bill(used, upper), decimals=0
    )
