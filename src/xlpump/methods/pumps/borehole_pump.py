"""The flow, pipe, pump, motor, drive and cable that suit a borehole, each in its turn."""

from dataclasses import dataclass

from xlpump.methods.catalogue import in_row
from xlpump.methods.pumps.curve_fit import fitted_pump, pump_numbers
from xlpump.methods.pumps.curves import Curves, Duty, Pump, best_reaching
from xlpump.methods.pumps.drive_classes import (
    DRIVE,
    DriveClass,
    DriveClasses,
    drive_rating,
    pick_class,
)
from xlpump.methods.pumps.drop_cable import CABLE, DropCable, DropCableInputs, drop_cable
from xlpump.methods.pumps.families import PUMP, Families, Family, pick_family
from xlpump.methods.pumps.installation import CentrifugalPump, PumpSet
from xlpump.methods.pumps.motors_and_drives import (
    DriveInputs,
    MotorInputs,
    PumpEfficiencyInputs,
    drive_of,
    motor_of,
)
from xlpump.methods.water.rising_main import RisingMain
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import all_of, greatest, if_, sum_of
from xlpump.model.idioms import (
    as_text,
    flag,
    given_or,
    largest_where,
    look_up,
    next_size_up,
    settled,
    text,
    tiny,
)

OWN_PUMP, CURVES = "A pump of your own", "Your own pump curves"


@dataclass(frozen=True)
class PumpChoices:
    model: Input  # a family, or one of the user's own pumps
    stages: Input
    motor: Input
    drive_class: Input
    drive: Input
    cable: Input


@dataclass(frozen=True)
class PumpCatalogues:
    families: Families
    curves: Curves
    fits: CentrifugalPump  # by row of those: the pump that it is a point of
    classes: DriveClasses
    motors: MotorInputs
    drives: DriveInputs
    cables: DropCableInputs


@dataclass(frozen=True)
class Wanted:
    """What is settled before the flow is."""

    casing: Quantity  # mm; very wide if it is not known
    family: Quantity  # the row of the chosen one, or 0
    is_own: Quantity  # 1 where the pump comes from the user's own curves
    most_flow: Quantity  # of any pump that fits; 0 if none does


@dataclass(frozen=True)
class BoreholePump:
    is_found: Expr
    is_unknown: Expr  # the chosen model
    model: Quantity
    diameter: Quantity
    pump_set: PumpSet
    motor_needed: Quantity
    drive_class: DriveClass
    drive_needed: Quantity
    cable_length: Quantity
    cable: DropCable
    motor_input: Quantity  # kW at full load


def fitted_curves(m: Model, given: PumpEfficiencyInputs, curves: Curves) -> CentrifugalPump:
    """A pump with one point has its best there."""
    m, power = m.section(CURVES, over=()), curves.power
    flow, head = (
        m.working(
            f"curve_{key}_or_one", f"{column.label}, or 1", column.unit, if_(column > 0, column, 1)
        )
        for key, column in (("flow", curves.flow), ("head", curves.head))
    )
    each = Pump(curves.model, power, Duty(flow, head, power), power, curves.preference)
    return fitted_pump(m, given, curves, pump_numbers(m, curves), each, curves.complete > 0)


def pumps_wanted(m: Model, listed: PumpCatalogues, casing: Expr, model: Expr) -> Wanted:
    m, curves = m.section(PUMP), listed.curves

    def row(key: str, label: str, unit: str, formula: Expr) -> Quantity:
        return m.working(key, label, unit, formula, decimals=0)

    width = row("casing", "Casing, or 1,000 if not known", "mm", given_or(casing, 1000))
    family = row("family_named", "Row of the chosen family", "", listed.families.named(model))
    is_own = flag(all_of(sum_of(curves.complete.all()) > 0, family.equals(0)))
    is_own = row("pump_is_own", "It is one of your own", "1 = yes", is_own)
    most = listed.families.greatest_flow(width, family)
    return Wanted(
        width,
        family,
        is_own,
        m.working("casing_flow", "Most that a pump which fits can give", "m³/h", most),
    )


def _own_pump(
    m: Model, listed: PumpCatalogues, wanted: Wanted, duty: Duty, model: Expr
) -> tuple[Pump, Quantity]:
    """With the preference of the one that is named, or 0."""
    curves, classes, m = listed.curves, listed.classes, m.section(OWN_PUMP)

    def row(key: str, label: str, formula: Expr, unit: str = "") -> Quantity:
        return m.working(f"own_pump_{key}", label, unit, formula, decimals=2 if unit else 0)

    def of(column: Quantity, preference: Expr) -> Expr:
        return look_up(column.all(), curves.preference.all(), preference)

    named = row(
        "named",
        "Preference of the chosen one",
        largest_where(curves.preference.all(), as_text(curves.model.all()).equals(as_text(model))),
    )
    head = row("head", "Head to reach", duty.head - tiny(9), "m")
    first = row(
        "first", "Preference of the least that reaches it", best_reaching(curves, duty.flow, head)
    )
    # A small pump's drive may not reach full speed on the hottest day.
    slow_flow = row(
        "slow_flow", "The same flow, at the lowest top speed", duty.flow / classes.slowest, "m³/h"
    )
    slow_head = row("slow_head", "The same head", head / classes.slowest**2, "m")
    slow = row(
        "slow",
        "Preference of the least that reaches those",
        best_reaching(curves, slow_flow, slow_head),
    )
    is_small = row(
        "small",
        "It may get a slower drive",
        if_(first > 0, flag(of(curves.power, first) <= classes.most_if_slow), 0),
    )
    taken = row(
        "taken",
        "Preference taken",
        wanted.is_own * if_(named > 0, named, if_(is_small * slow > 0, slow, first)),
    )
    name = row("model", "Your pump", if_(taken > 0, as_text(of(curves.model, taken)), "none"))
    power = row("kw", "Its motor", if_(taken > 0, of(curves.power, taken), 1), "kW")
    return Pump(name, power, duty, power, taken), named


def _centrifugal(
    m: Model,
    listed: PumpCatalogues,
    family: Family,
    stages: Expr,
    preference: Expr,
) -> CentrifugalPump:
    given, own, rows = listed.families.given, listed.fits, listed.curves.preference.all()

    def row(key: str, label: str, unit: str, column: Quantity, generic: Expr) -> Quantity:
        fitted = look_up(column.all(), rows, preference)
        return m.working(
            f"centrifugal_{key}", label, unit, if_(preference > 0, fitted, generic), decimals=1
        )

    return CentrifugalPump(
        row("shutoff", "Shut-off head", "m", own.shutoff_head, stages * family.shutoff),
        row("flow", "Best flow", "m³/h", own.best_flow, in_row(given.flow, family.number)),
        row(
            "head",
            "Head at that flow",
            "m",
            own.best_head,
            stages * in_row(given.head, family.number),
        ),
        row(
            "efficiency",
            "Best efficiency",
            "%",
            own.best_efficiency,
            in_row(given.efficiency, family.number),
        ),
    )


def borehole_pump(
    m: Model,
    listed: PumpCatalogues,
    wanted: Wanted,
    duty: Duty,
    main: RisingMain,
    run: Expr,
    chosen: PumpChoices,
) -> BoreholePump:
    """The class of drive sets the top speed, which sets the stages, which set the motor. So the
    class is picked for the motor that the lowest top speed would need."""
    m, given, is_own = m.section(PUMP), listed.families.given, wanted.is_own
    family = pick_family(m, listed.families, duty.flow, duty.head, wanted.casing, wanted.family)
    own, named = _own_pump(m, listed, wanted, duty, chosen.model)

    def staged(key: str, what: str, speed: Expr) -> tuple[Quantity, Quantity, Quantity]:
        stages = m.working(
            f"{key}_stages",
            f"Stages{what}",
            "",
            family.stages(duty.flow, duty.head, speed, chosen.stages),
            decimals=0,
        )
        shaft = m.working(
            f"{key}_shaft",
            f"Most power taken{what}",
            "kW",
            if_(is_own, own.power, stages * family.power),
        )
        size = next_size_up(listed.motors.sizes.all(), settled(shaft * (1 + given.motor_margin)))
        return (
            stages,
            shaft,
            m.working(
                f"{key}_motor",
                f"Motor{what}",
                "kW",
                given_or(chosen.motor, if_(is_own, own.power, size)),
            ),
        )

    *_, at_most = staged("slow", ", at the lowest top speed", listed.classes.slowest)
    length = m.section(CABLE).working(
        "cable_length", "Cable length", "m", main.setting + run, decimals=0
    )
    # Such a motor takes about a third more than it gives.
    volts = listed.cables.least_voltage(at_most * 4 / 3, length)
    volts = m.section(DRIVE).working(
        "least_voltage", "Least voltage for a thin cable", "V", volts, decimals=0
    )
    drive_class = pick_class(m, listed.classes, at_most, volts, is_own, chosen.drive_class)
    stages, shaft, power = staged("taken", "", drive_class.top_speed)
    motor = motor_of(m, listed.motors, power)
    motor_input = m.working(
        "motor_input",
        "Power into the motor, at full load",
        "kW",
        power / motor.full_load_efficiency,
    )
    cable = drop_cable(
        m.section(CABLE), listed.cables, motor_input, drive_class.voltage, length, chosen.cable
    )
    factor = listed.cables.power_factor
    loss = m.section(CABLE).working(
        "cable_loss", "Loss in the cable", "%", cable.drop / factor**2, decimals=1
    )
    needed, rating = drive_rating(
        m, listed.classes, drive_class, motor_input / factor, chosen.drive
    )
    drive = drive_of(m.section(DRIVE), listed.drives, rating, drive_class.top_speed)
    model = if_(
        is_own,
        own.model,
        text(in_row(given.name, family.number), ", ", stages, " stage", if_(stages > 1, "s", "")),
    )
    pump_set = PumpSet(
        _centrifugal(m, listed, family, stages, own.preference), motor, drive, main.system, loss
    )
    has_motor = (shaft <= greatest(listed.motors.sizes.all())) * family.is_found
    return BoreholePump(
        if_(is_own, own.preference, has_motor) > 0,
        all_of(as_text(chosen.model).differs(""), wanted.family + named < 1),
        m.working("model", "Pump", "", model),
        m.working(
            "diameter",
            "Its diameter, or that of one like it",
            "mm",
            in_row(given.diameter, family.number),
            decimals=0,
        ),
        pump_set,
        shaft,
        drive_class,
        needed,
        length,
        cable,
        motor_input,
    )
