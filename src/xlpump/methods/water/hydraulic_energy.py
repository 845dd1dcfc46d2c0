"""The water to be lifted, and the energy that takes."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.idioms import given_or
from xlpump.model.rules import POSITIVE


def energy_to_lift(m: Model) -> Quantity:
    return m.constant(
        "lift_energy_kwh_per_m4",
        "Energy to lift water",
        "kWh/m³/m",
        POSITIVE,
        0.002725,
        SALAH.equation("5.1"),
    )


class LiftInputs:
    def __init__(self, m: Model) -> None:
        self.lift_energy = energy_to_lift(m)
        self.days = m.input(
            "pumping_days_per_year",
            "Pumping days",
            "days/year",
            Number(0, 366, above_lowest=True),
            365,
            SALAH.at("section 5.1"),
        )


@dataclass(frozen=True)
class Lift:
    head: Quantity
    lift_energy: Expr  # kWh to raise 1 m³ by 1 m
    days_per_year: Expr
    water_per_day: Expr
    water_per_year: Quantity
    energy_per_day: Expr
    energy_per_year: Expr

    def power_at(self, flow: Expr) -> Expr:
        """The hydraulic power, in kW, at a flow in m³/h."""
        return self.lift_energy * flow * self.head


def surveyed_head(m: Model, lift_to_outlet: Expr, extra_head: Expr, chosen: Expr) -> Quantity:
    head = given_or(chosen, lift_to_outlet + extra_head)
    return m.derive("head_m", "Total dynamic head", "m", head, SALAH.at("Table 5.1"), decimals=1)


def lift_water(m: Model, given: LiftInputs, flow: Expr, hours: Expr, head: Quantity) -> Lift:
    lift_energy, days = given.lift_energy, given.days
    water = m.derive("water_m3_per_day", "Daily water", "m³/day", flow * hours, decimals=1)
    yearly_water = m.derive(
        "water_m3_per_year", "Yearly water", "m³/year", water * days, decimals=0
    )
    energy = m.derive(
        "hydraulic_energy_kwh_per_day",
        "Daily hydraulic energy",
        "kWh/day",
        lift_energy * water * head,
        SALAH.equation("5.1"),
        decimals=3,
    )
    yearly_energy = m.derive(
        "hydraulic_energy_kwh_per_year", "Yearly hydraulic energy", "kWh/year", energy * days
    )
    return Lift(head, lift_energy, days, water, yearly_water, energy, yearly_energy)


def flow_for(m: Model, flow: Quantity, water: Expr, hours: Expr) -> Quantity:
    """What stands in for `flow` where another daily water is lifted in the same hours."""
    return m.working("flow", flow.label, flow.unit, water / hours)


def running_hours(m: Model, sun_hours: Expr, hours: Expr, days: Expr) -> tuple[Quantity, Quantity]:
    """In a year: those of a solar pump, and those of the well's own."""
    return (
        m.working("sun_hours", "Running hours, solar", "h/year", sun_hours * days, decimals=0),
        m.working("own_hours", "Running hours, diesel or grid", "h/year", hours * days, decimals=0),
    )


def hydraulic_power(m: Model, lift_energy: Expr, flow: Expr, head: Expr) -> Quantity:
    return m.working("hydraulic_power", "Hydraulic power", "kW", lift_energy * flow * head)
