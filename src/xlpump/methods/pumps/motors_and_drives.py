"""Submersible motors and solar drives: what each loses, by its size."""

from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.installation import Motor, SolarDrive
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest, least, ln, small
from xlpump.model.idioms import largest_where
from xlpump.model.rules import POSITIVE, SHARE

MOTORS = "Motors"
_SIZES = Axis("motors", "motor", spare=3)
_FITS = "Abella, Lorenzo and Chenlo (2003), as fitted in solaR"
_DOE = "US Department of Energy (2012), as tabled in fluids"
# kW, and per cent efficiency at half and at full load.
_MOTORS = [
    (0.25, 46, 60), (0.37, 51, 64), (0.55, 58, 69), (0.75, 64, 73), (1.1, 66, 74), (1.5, 68, 75),
    (2.2, 73, 76), (3, 73, 77), (4, 74, 78), (5.5, 76, 80), (7.5, 79, 82), (9.2, 80, 82),
    (11, 82, 83), (13, 82, 83), (15, 82, 84), (18.5, 82, 84), (22, 82, 84), (26, 83, 85),
    (30, 83, 85), (37, 83, 85), (45, 84, 86), (55, 84, 86), (63, 84, 86), (75, 85, 87),
    (92, 85, 87), (110, 85, 87), (132, 86, 88), (150, 86, 88),
]  # fmt: skip


class MotorInputs:
    def __init__(self, m: Model) -> None:
        m, efficiency = m.section(MOTORS, over=()), Number(0.2, 0.99)
        source = f"{_FITS}, for nine sizes from 0.37 to 15 kW; the rest are illustrative"
        sizes, half, full = zip(*_MOTORS, strict=True)

        def column(key: str, label: str, unit: str, rule: Number, values: list[float]) -> Input:
            return m.input(
                f"motors_{key}", label, unit, rule, values, source, per=_SIZES, names=(key,)
            )

        self.sizes = column("kw", "Motor size", "kW", POSITIVE, list(sizes))
        self.half_load = column(
            "half_load", "Efficiency at half load", "%", efficiency, [e / 100 for e in half]
        )
        self.full_load = column(
            "full_load", "Efficiency at full load", "%", efficiency, [e / 100 for e in full]
        )


class DriveInputs:
    """The losses of a small drive and of a large one. Those between are in proportion."""

    def __init__(self, m: Model) -> None:
        def pair(key: str, label: str, unit: str, rule: Number, *values: float) -> list[Input]:
            return [
                m.constant(
                    f"{size}_drive_{key}", f"A {size} drive's {label}", unit, rule, value, _DOE
                )
                for size, value in zip(("small", "large"), values, strict=True)
            ]

        self.size = pair("kw", "rating", "kW", POSITIVE, 2.2, 15)
        self.fixed_loss = pair("fixed_loss", "fixed loss", "% of rating", SHARE, 0.033, 0.015)
        self.load_loss = pair("load_loss", "loss with load", "% of output", SHARE, 0.031, 0.018)
        self.least_speed = m.constant(
            "least_speed_fraction",
            "Least speed of a submersible motor",
            "% of full",
            Number(0.1, 0.9),
            0.6,
            "Franklin Electric (2015), AIM manual: 30 Hz",
        )


class PumpEfficiencyInputs:
    """For a pump of which no efficiency is known."""

    def __init__(self, m: Model) -> None:
        def pair(key: str, label: str, unit: str, rule: Number, *values: float) -> list[Input]:
            return [
                m.constant(
                    f"{size}_pump_{key}",
                    f"A {size} pump's {label}",
                    unit,
                    rule,
                    value,
                    f"{ILLUSTRATIVE}, after {_FITS}",
                )
                for size, value in zip(("small", "large"), values, strict=True)
            ]

        self.flow = pair("flow_m3_per_h", "best flow", "m³/h", POSITIVE, 1.6, 26)
        self.efficiency = pair("efficiency", "best efficiency", "%", Number(0.2, 0.95), 0.5, 0.75)


def between(m: Model, key: str, size: Expr, sizes: list[Input]) -> Quantity:
    """0 at the smaller size and below, and 1 at the larger and above, by the logarithm."""
    lowest, highest = sizes
    place = least(1, greatest(0, ln(size / lowest) / ln(highest / lowest)))
    return m.working(f"{key}_largeness", f"The {key} between a small one and a large", "", place)


def in_proportion(ends: list[Input], place: Expr) -> Expr:
    return ends[0] + (ends[1] - ends[0]) * place


def motor_of(m: Model, given: MotorInputs, power: Quantity) -> Motor:
    """It has the efficiencies of the largest listed size that is no larger."""
    sizes = given.sizes.all()
    listed = greatest(small(sizes, 1), largest_where(sizes, sizes <= power))
    listed = m.working("motor_listed_kw", "Listed motor nearest below", "kW", listed)
    full, half = (
        m.working(
            key, column.label, "%", largest_where(column.all(), sizes.equals(listed)), decimals=0
        )
        for key, column in (
            ("motor_full_load", given.full_load),
            ("motor_half_load", given.half_load),
        )
    )
    return Motor(power, full, half)


def drive_of(m: Model, given: DriveInputs, rating: Quantity, top_speed: Quantity) -> SolarDrive:
    place = between(m, "drive", rating, given.size)
    fixed, load = (
        m.working(key, label, ends[0].unit, in_proportion(ends, place), decimals=1)
        for key, label, ends in (
            ("drive_fixed_loss", "The drive's fixed loss", given.fixed_loss),
            ("drive_load_loss", "Its loss with load", given.load_loss),
        )
    )
    return SolarDrive(rating, fixed, load, given.least_speed, top_speed)
