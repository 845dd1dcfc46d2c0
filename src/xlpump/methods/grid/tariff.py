"""Buying from the grid at a two-tier tariff, and selling to it, netted month by month."""

from dataclasses import dataclass

from xlpump.methods.publications import ALMARSHOUD
from xlpump.model import MONEY, Expr, Input, Model, Quantity
from xlpump.model.expressions import idiom
from xlpump.model.functions import sum_product
from xlpump.model.rules import NOT_NEGATIVE


@idiom("sum over the months of any excess of ({0}) over ({1})")
def excess(amounts: Expr, limits: Expr) -> Expr:
    return sum_product((amounts > limits) * (amounts - limits))


@idiom("sum over the months of {2} × any excess of ({0}) over ({1})")
def weighted_excess(amounts: Expr, limits: Expr, weights: Expr) -> Expr:
    return sum_product((amounts > limits) * (amounts - limits) * weights)


@dataclass(frozen=True)
class Tariff:
    price: Input
    upper_price: Input
    threshold: Input
    export_price: Input

    def bill(self, imported: Quantity, in_upper_tier: Quantity) -> Expr:
        return (imported - in_upper_tier) * self.price + in_upper_tier * self.upper_price


def tariff(m: Model) -> Tariff:
    source, unit = ALMARSHOUD.at("section 6.8"), f"{MONEY}/kWh"
    return Tariff(
        m.input(
            "electricity_price_per_kwh", "Electricity price", unit, NOT_NEGATIVE, 0.04267, source
        ),
        m.input(
            "upper_tier_price_per_kwh",
            "Price in the upper tier",
            unit,
            NOT_NEGATIVE,
            0.08,
            source,
            help="For a flat tariff, enter the same.",
        ),
        m.input(
            "upper_tier_kwh_per_month",
            "The upper tier starts at",
            "kWh/month",
            NOT_NEGATIVE,
            6000,
            source,
        ),
        m.input("export_price_per_kwh", "Price of exports", unit, NOT_NEGATIVE, 0.01867, source),
    )
