"""Each part in a supplier's words, for the borehole and the option that are shown."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.economics.bill_of_quantities import Description
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.methods.engines.generator_set import FUELS
from xlpump.model import Expr, Model, Operand, Quantity
from xlpump.model.functions import choose, fixed, if_, round_to
from xlpump.model.idioms import as_sold, flag, text
from xlpump.model.variants import Variant
from xlpump.studies.common.money_pages import described
from xlpump.studies.common.selection import Selection
from xlpump.studies.design.costs import Costs
from xlpump.studies.design.system import System

SHOWN_DESIGN, WORDS = "The design that is shown", "Its parts, in words"
NOT_NEEDED = "–"
_WITH_ARRAY = 3  # the first options


@dataclass(frozen=True)
class Specifications:
    shown: Variant  # its `unchanged` gives a row's value for that borehole
    is_costed: Quantity
    has_array: Quantity
    array_power: Quantity
    tank: Quantity  # m³
    by_part: Mapping[str, Quantity]

    def describe(self, m: Model, selection: Selection, _: Option, part: Purchase) -> Description:
        counted = described(m, selection.focus, part, "")
        return Description(self.by_part[part.key], counted.unit, counted.quantity * self.is_costed)


def specifications(m: Model, system: System, costs: Costs, selection: Selection) -> Specifications:
    shown = Variant(m, "shown_design", selection.focus)
    m, of = m.about("sheet", "").section(SHOWN_DESIGN, over=()), shown.unchanged

    def by_option(key: str, label: str, unit: str, *rows: Quantity | None) -> Quantity:
        value = selection.of_option(0 if row is None else of(row) for row in rows)
        return m.working(key, label, unit, value)

    alone, hybrid, tanks = system.array.strings, system.hybrid, system.tanks
    is_costed = by_option(
        "costed", "It is costed", "1 = yes", *(o.costed.on for o in costs.options if o.costed)
    )
    has_array = m.working(
        "has_array", "It has an array", "1 = yes", flag(selection.number <= _WITH_ARRAY), decimals=0
    )
    power = by_option("array", "Array", "kW", alone.power, hybrid.power, hybrid.power, None, None)
    tank = by_option("tank", "Tank", "m³", tanks.alone, *[tanks.backed] * 4)
    kva = by_option(
        "kva", "Generator", "kVA", None, system.backup.kva, None, system.generator.kva, None
    )
    words = {
        **_of_the_borehole(m, system, shown, has_array, tank),
        **_of_the_array(m, system, shown, power, selection.number),
        **_of_the_supply(system, shown, kva),
    }
    by_part = {
        key: m.section(WORDS).working(
            f"{key}_words", key.replace("_", " ").capitalize(), "", formula
        )
        for key, formula in words.items()
    }
    return Specifications(shown, is_costed, has_array, power, tank, by_part)


def _of_the_borehole(
    m: Model, system: System, shown: Variant, has_array: Expr, tank: Expr
) -> dict[str, Operand]:
    of, pump, main = shown.unchanged, system.pump, system.main
    mains = system.common.catalogues.cables.mains
    volts = m.working(
        "volts",
        "Motor's voltage",
        "V",
        if_(has_array, of(pump.drive_class.voltage), mains),
        decimals=0,
    )
    size, amps, drop = (
        m.working(
            f"cable_{name}",
            on_drive.label,
            on_drive.unit,
            if_(has_array, of(on_drive), of(on_line)),
        )
        for name, on_drive, on_line in (
            ("size", pump.cable.size, system.mains.cable.size),
            ("amps", pump.cable.current, system.mains.cable.current),
            ("drop", pump.cable.drop, system.mains.cable.drop),
        )
    )
    motor = text(
        as_sold(of(pump.pump_set.motor.rated_power)), " kW, ", volts, " V, ", fixed(amps, 1), " A"
    )
    motor = m.working("motor_rating", "Motor", "", motor)
    duty = text(fixed(of(system.duty.flow), 1), " m³/h at ", fixed(of(main.head), 0), " m")
    return {
        "duty": duty,
        "motor": motor,
        "pump": text(of(pump.model), "; ", duty, "; ", motor),
        "cable": text(
            "Submersible, 4 × ", as_sold(size), " mm² copper; drop ", fixed(drop * 100, 1), " %"
        ),
        "pipe": text(
            as_sold(of(main.bore)),
            " mm bore, PN ",
            as_sold(of(system.pipe_class)),
            "; ",
            fixed(of(main.velocity), 1),
            " m/s",
        ),
        "tank": if_(
            tank > 0,
            text(as_sold(tank), " m³ in all; stand not included"),
            "None: the pump feeds the field",
        ),
        "sleeve": if_(
            of(system.protection.sleeves),
            "Too little water passes the motor without one",
            "Not needed",
        ),
        "pump_protection": "Dry-run probe, float switch, non-return valve, flow meter",
        "installation": text(
            "Pump set at ", as_sold(of(main.setting)), " m; testing and handing over"
        ),
    }


def _of_the_array(
    m: Model, system: System, shown: Variant, power: Expr, option: Expr
) -> dict[str, Operand]:
    of, strings, pump = shown.unchanged, system.array.strings, system.pump
    series, watts, own = of(strings.in_series), of(strings.watts), pump.drive_class
    count = m.working(
        "strings", "Strings", "", round_to(power * 1000 / (series * watts), 0), decimals=0
    )
    in_strings = text(count, if_(count > 1, " strings of ", " string of "), series)
    window = text(as_sold(of(own.least_v)), " to ", as_sold(of(own.most_v)), " V DC")
    window = m.working(
        "window_words",
        "The drive's window",
        "",
        text(window, if_(option > 1, ", with an AC input", "")),
    )
    return {
        "modules": text(as_sold(watts), " W; ", in_strings, "; ", fixed(power, 2), " kW"),
        "strings": text(
            fixed(of(strings.hot), 0),
            " V working when hot; ",
            fixed(of(strings.cold), 0),
            " V open when cold",
        ),
        "mounting": text(
            "Fixed, at ",
            fixed(system.common.sun.tilt, 0),
            "°, facing ",
            if_(system.common.weather.latitude < 0, "north", "south"),
        ),
        "drive": text(
            of(m["drive_class"]),
            ", ",
            as_sold(of(pump.pump_set.drive.rated_power)),
            " kW; ",
            window,
        ),
        "filter": if_(
            of(system.protection.filters), "Between the drive and its long cable", "Not needed"
        ),
        "array_protection": "DC isolator, surge protection, earthing",
    }


def _of_the_supply(system: System, shown: Variant, kva: Expr) -> dict[str, Operand]:
    of = shown.unchanged
    return {
        "starter": "Direct on line, with overload relay and earthing",
        "generator": text(as_sold(kva), " kVA, on ", choose(of(system.fuel.number), *FUELS)),
        "line": "Medium voltage, overhead",
        "transformer": text(
            "At least ",
            fixed(
                system.common.engines.through_drive * of(system.pump.pump_set.motor.rated_power), 0
            ),
            " kVA",
        ),
    }
