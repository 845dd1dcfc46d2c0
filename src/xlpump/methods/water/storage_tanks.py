"""Tanks of one size that hold some days of water: Salah (2012), Table 5.5."""

from dataclasses import dataclass

from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.standard_sizes import Kind
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import given_or, units_needed
from xlpump.model.rules import POSITIVE

TANK = Kind("tank", "Tank", "m3", "m³")


class TankInputs:
    def __init__(self, m: Model) -> None:
        self.size = m.input("tank_size_m3", "Tank size", "m³", POSITIVE, 5, SALAH.at("Table 5.5"))
        self.days = m.input("tank_storage_days", "Water storage", "days", POSITIVE, 1, ILLUSTRATIVE)


@dataclass(frozen=True)
class Tanks:
    count: Quantity
    size: Quantity
    days: Expr


def size_tanks(m: Model, given: TankInputs, water: Expr, chosen_tanks: Expr) -> Tanks:
    """`water` is in m³ a day."""
    needed = units_needed(water * given.days, given.size)
    count = m.derive("tanks", "Tanks", "", given_or(chosen_tanks, needed), decimals=0)
    volume = m.derive("tank_volume_m3", "Tank volume in all", "m³", count * given.size, decimals=1)
    days = m.derive("tank_days", "Days in the tanks", "days", volume / water)
    return Tanks(count, given.size, days)
