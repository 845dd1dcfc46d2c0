"""The same pump at full speed, on a generator or the grid, and what the owner runs now."""

from dataclasses import dataclass

from xlpump.methods.engines.generator_set import GENERATOR, Fuel, GeneratorSetInputs, fuel_rate
from xlpump.methods.pumps.borehole_pump import BoreholePump
from xlpump.methods.pumps.drop_cable import DropCable, DropCableInputs, drop_cable
from xlpump.methods.pumps.variable_speed import flow_at_speed, head_fall, shaft_power
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import all_of, any_of, count, greatest, if_, is_number, least, not_
from xlpump.model.idioms import exceeds, flag, given_or, is_blank, share_of

MAINS = "On a generator or the grid"
ALONE, BACKUP = "A generator alone", "A generator as a backup"
RUNS_NOW = ("generator", "grid", "nothing")


@dataclass(frozen=True)
class Present:
    """What the survey says of today's supply. Any of it may be blank."""

    runs_now: Input
    hours: Input
    kva: Input
    distance: Input
    chosen_kva: Input


@dataclass(frozen=True)
class OnMains:
    fall: Quantity  # of the pump's head with flow²
    flow: Quantity
    power: Quantity  # kW drawn
    overloads: Expr
    most_hours: Quantity
    cable: DropCable
    hours: Quantity  # in the first year
    has_grid: Quantity  # 1 if the grid runs it now


@dataclass(frozen=True)
class Generator:
    is_owned: Quantity  # 1 or 0
    kva: Quantity
    cannot_start: Expr
    rate: Quantity  # of fuel, an hour
    hours: Quantity  # in the first year


def on_mains(
    m: Model,
    cables: DropCableInputs,
    engines: GeneratorSetInputs,
    pump: BoreholePump,
    limit: Expr,
    lift: Expr,
    per_year: Expr,
    now: Present,
    has_engine: Expr,
) -> OnMains:
    """A valve holds it to the flow `limit`."""
    m, own = m.section(MAINS), pump.pump_set
    fall = m.working(
        "mains_fall", "Fall of the pump's head with flow²", "", head_fall(own.pump), decimals=3
    )
    free = flow_at_speed(own.pump, fall, own.system, expression(1))  # with the valve open
    flow = m.working("mains_flow", "Flow", "m³/h", least(free, limit))
    shaft = m.working(
        "mains_shaft",
        "Shaft power",
        "kW",
        shaft_power(own.pump, lift, flow, own.pump.shutoff_head - fall * flow**2, 1),
    )
    cable = drop_cable(
        m.about("mains", ""), cables, pump.motor_input, cables.mains, pump.cable_length, None
    )
    power = m.working(
        "mains_power",
        "Power drawn",
        "kW",
        shaft / own.motor.full_load_efficiency * (1 + cable.drop),
    )
    connected = all_of(
        is_blank(now.runs_now),
        not_(has_engine),
        is_number(now.hours),
        is_number(now.distance),
        now.distance.equals(0),
    )
    return OnMains(
        fall,
        flow,
        power,
        exceeds(pump.motor_needed, own.motor.rated_power),
        m.working(
            "mains_most_hours",
            "Most hours a day",
            "h",
            greatest(engines.most_hours, now.hours),
            decimals=0,
        ),
        cable,
        m.working("mains_hours", "Running hours", "h/year", share_of(per_year, flow), decimals=0),
        m.working(
            "has_grid",
            "The grid runs it now",
            "1 = yes",
            flag(any_of(now.runs_now.equals("grid"), connected)),
            decimals=0,
        ),
    )


def has_engine(m: Model, now: Present, fuel: Fuel) -> Quantity:
    implied = all_of(is_blank(now.runs_now), now.kva + fuel.measured > 0)
    is_so = flag(any_of(now.runs_now.equals("generator"), implied))
    return m.section(GENERATOR).working(
        "has_engine", "A generator or engine runs it now", "1 = yes", is_so, decimals=0
    )


def generators(
    m: Model,
    given: GeneratorSetInputs,
    fuel: Fuel,
    mains: OnMains,
    motor: Expr,
    now: Present,
    runs: Expr,
    is_proven: Expr,
    tested_flow: Expr,
    per_year: Expr,
    backup_share: Expr,
) -> tuple[Generator, Generator]:
    """One that runs the pump alone, and one that backs the sun up through the drive."""

    def generator(key: str, name: str, ratio: Expr, is_kept: Expr, hours: Expr | None) -> Generator:
        own = m.about(key, name).section(name)
        needed = ratio * motor
        is_owned = own.working(
            "kept",
            "The owner's is kept",
            "1 = yes",
            flag(all_of(runs > 0, count(now.chosen_kva).equals(0), is_kept)),
            decimals=0,
        )
        usual = own.working(
            "usual", "Size that starts the motor", "kVA", given.size_for(needed), decimals=1
        )
        kva = if_(is_owned * now.kva > 0, now.kva, given_or(now.chosen_kva, usual))
        kva = own.working("rating", "Rating", "kVA", kva, decimals=1)
        is_measured = is_owned * fuel.measured > 0
        rate = own.working(
            "rate",
            "Fuel use",
            "L or kg/h",
            if_(is_measured, fuel.measured, fuel_rate(given, fuel, kva, mains.power)),
        )
        if hours is None:  # the measured use is that of today's pump
            hours = if_(is_measured, per_year / tested_flow, mains.hours)
        hours = own.working("hours", "Running hours", "h/year", hours, decimals=0)
        return Generator(
            is_owned, kva, all_of(is_owned.equals(0), exceeds(needed, kva)), rate, hours
        )

    starts_it = any_of(
        is_proven > 0, count(now.kva).equals(0), not_(exceeds(given.to_start * motor, now.kva))
    )
    backs_it = not_(exceeds(given.through_drive * motor, now.kva))
    return (
        generator("alone", ALONE, given.to_start, starts_it, None),
        generator("backup", BACKUP, given.through_drive, backs_it, backup_share * mains.hours),
    )
