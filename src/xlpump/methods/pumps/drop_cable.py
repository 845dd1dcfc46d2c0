"""The cable down to the motor, by its current and its voltage drop."""

from dataclasses import dataclass

from xlpump.methods.catalogue import catalogue
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.motor_cable import copper_resistivity
from xlpump.model import Axis, Expr, Model, Quantity
from xlpump.model.functions import greatest, large, sqrt
from xlpump.model.idioms import count_where, given_or, largest_where, settled
from xlpump.model.rules import EFFICIENCY, POSITIVE

CABLE, CABLES = "Motor cable", "Cables"
# mm², and the amps that three loaded copper cores in PVC may carry in air at 30 °C.
_SIZES = [
    (1.5, 17.5), (2.5, 24), (4, 32), (6, 41), (10, 57), (16, 76), (25, 96), (35, 119), (50, 144),
    (70, 184), (95, 223), (120, 259), (150, 299), (185, 341), (240, 403), (300, 464),
]  # fmt: skip


class DropCableInputs:
    def __init__(self, m: Model) -> None:
        self.sizes, self.amps = catalogue(
            m.section(CABLES),
            Axis("cables", "size", spare=2),
            [("mm2", "Cross-section", "mm²", POSITIVE), ("a", "Greatest current", "A", POSITIVE)],
            _SIZES,
            f"{ILLUSTRATIVE}: check the wiring rules",
        )
        m = m.section(CABLE).shared
        self.drop_limit = m.input(
            "cable_drop_limit", "Voltage drop allowed", "%", EFFICIENCY, 0.03, ILLUSTRATIVE
        )
        self.derating = m.input(
            "cable_derating_fraction",
            "Share of its current that a cable may carry, for heat",
            "%",
            EFFICIENCY,
            0.8,
            ILLUSTRATIVE,
        )
        self.thickest = m.input(
            "thickest_low_voltage_cable_mm2",
            "Cable beyond which a higher voltage is taken",
            "mm²",
            POSITIVE,
            16,
            ILLUSTRATIVE,
        )
        self.power_factor = m.input(
            "power_factor", "Motor power factor", "", EFFICIENCY, 0.8, ILLUSTRATIVE
        )
        self.mains = m.input(
            "ac_voltage_v", "Voltage of a generator or the grid", "V", POSITIVE, 380, ILLUSTRATIVE
        )
        self.resistivity = copper_resistivity(m)

    def drop_on(self, power: Expr, length: Expr) -> Expr:
        """The share of the voltage that is lost, times mm² and volts². Reactance is left out."""
        return power * 1000 * self.resistivity * length

    def least_voltage(self, power: Expr, length: Expr) -> Expr:
        return sqrt(self.drop_on(power, length) / (self.drop_limit * self.thickest))


@dataclass(frozen=True)
class DropCable:
    current: Quantity
    size: Quantity
    drop: Quantity
    overheats: Expr


def drop_cable(
    m: Model, given: DropCableInputs, power: Expr, voltage: Expr, length: Expr, chosen: Expr | None
) -> DropCable:
    """`power` is the kW into the motor at its full load."""
    sizes, amps = given.sizes.all(), given.amps.all()
    current = power * 1000 / (sqrt(3) * voltage * given.power_factor)
    current = m.working("current", "Motor's greatest current", "A", settled(current), decimals=1)
    needed = settled(given.drop_on(power, length) / (voltage**2 * given.drop_limit))
    needed = m.working("cable_needed", "Cross-section for the drop", "mm²", needed, decimals=1)
    enough = count_where(sizes >= needed, amps * given.derating >= current)
    size = large(sizes, greatest(1, enough))
    size = m.working(
        "cable", "Cable", "mm²", size if chosen is None else given_or(chosen, size), decimals=1
    )
    drop = m.working(
        "cable_drop", "Voltage drop", "%", given.drop_limit * needed / size, decimals=1
    )
    return DropCable(
        current, size, drop, current > given.derating * largest_where(amps, sizes <= size)
    )
