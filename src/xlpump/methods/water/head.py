"""The total dynamic head: lift, drawdown, pressure and friction."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.water.friction import SWAMEE_JAIN, FrictionConstants, friction_factor
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import if_, is_number
from xlpump.model.idioms import PI, given_or
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE


class HeadInputs:
    def __init__(self, m: Model) -> None:
        def ask(key: str, label: str, unit: str, help: str = "") -> Input:
            return m.input(
                key, label, unit, NOT_NEGATIVE, optional=True, help=help or "Blank: none."
            )

        self.static_level = m.input(
            "static_level_m",
            "Static water level",
            "m",
            NOT_NEGATIVE,
            per=MONTH,
            optional=True,
            names=("swl",),
            help="Below ground, with the pump at rest. Give it for every month.",
        )
        self.drawdown = ask(
            "drawdown_m",
            "Drawdown at the well's yield",
            "m",
            "If no yield is given, it is taken as it is.",
        )
        self.well_yield = m.input(
            "well_yield_m3_per_h", "The well's yield", "m³/h", POSITIVE, optional=True
        )
        self.outlet_height = ask("discharge_height_m", "Discharge height", "m")
        self.pressure = ask("discharge_pressure_bar", "Discharge pressure", "bar")
        self.pipe_length = ask(
            "pipe_length_m", "Pipe length", "m", "The rising main included. Blank: no friction."
        )
        self.bore = m.input("pipe_bore_mm", "Pipe bore", "mm", POSITIVE, 75, ILLUSTRATIVE)
        self.roughness = m.input(
            "pipe_roughness_mm",
            "Pipe roughness",
            "mm",
            NOT_NEGATIVE,
            0.01,
            f"{ILLUSTRATIVE}, for plastic",
        )
        self.fittings = ask(
            "fittings_loss_coefficient", "Loss coefficients of the fittings, summed", ""
        )
        self.chosen = m.input(
            "chosen_head_m",
            "Chosen total dynamic head",
            "m",
            POSITIVE,
            optional=True,
            help="Blank: worked out from the rows above.",
        )

        self.constants = FrictionConstants(m)


@dataclass(frozen=True)
class Head:
    total: Quantity  # by month
    static_level: Input  # by month
    lift_energy: Expr  # kWh to raise 1 m³ by 1 m
    well_yield: Input
    pipe_length: Input
    velocity: Quantity
    chosen: Input
    drawdown: Quantity  # these two are parts of the total, at the design flow
    friction: Quantity


def _pipe_friction(m: Model, given: HeadInputs, flow: Expr) -> tuple[Quantity, Quantity]:
    """The velocity, and the head lost."""
    constants = given.constants
    velocity = m.derive(
        "pipe_velocity_m_per_s",
        "Velocity in the pipe",
        "m/s",
        flow / 3600 / (PI * (given.bore / 1000) ** 2 / 4),
    )
    reynolds = m.working(
        "reynolds_number",
        "Reynolds number",
        "",
        velocity * given.bore * 1000 / constants.viscosity,
        decimals=0,
    )
    factor = m.derive(
        "friction_factor",
        "Friction factor",
        "",
        friction_factor(constants, reynolds, given.roughness / given.bore),
        SWAMEE_JAIN,
        decimals=4,
    )
    friction = m.derive(
        "friction_head_m",
        "Friction head",
        "m",
        (factor * given.pipe_length * 1000 / given.bore + given.fittings)
        * velocity**2
        / (2 * constants.gravity),
        "Darcy and Weisbach (1857)",
    )
    return velocity, friction


def total_dynamic_head(m: Model, given: HeadInputs, flow: Expr) -> Head:
    """At a flow in m³/h."""
    equation, constants = EL_SHIMY.equation("3"), given.constants
    velocity, friction = _pipe_friction(m, given, flow)
    drawn = m.derive(
        "drawdown_head_m",
        "Drawdown at this flow",
        "m",
        given.drawdown * if_(is_number(given.well_yield), flow / given.well_yield, 1),
        equation,
    )
    outlet = m.derive(
        "discharge_head_m",
        "Discharge head",
        "m",
        given.outlet_height + given.pressure * 100 * 1000 / (constants.density * constants.gravity),
    )
    lift_energy = m.working(
        "lift_energy_kwh_per_m4",
        "Energy to lift water",
        "kWh/m³/m",
        constants.density * constants.gravity / 3600 / 1000,
        EL_SHIMY.equation("2"),
        decimals=6,
    )
    level = m.derive(
        "dynamic_level_m", "Dynamic water level", "m", given.static_level + drawn, decimals=1
    )
    head = m.derive(
        "head_m",
        "Total dynamic head",
        "m",
        given_or(given.chosen, level + outlet + friction),
        equation,
        decimals=1,
    )
    return Head(
        head,
        given.static_level,
        lift_energy,
        given.well_yield,
        given.pipe_length,
        velocity,
        given.chosen,
        drawn,
        friction,
    )
