"""The total head: lift, drawdown, pressure and friction."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import if_, is_number, log10
from xlpump.model.idioms import PI, given_or
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

_SWAMEE_JAIN = "Swamee and Jain (1976)"


@dataclass(frozen=True)
class Head:
    total: Quantity  # by month
    static_level: Input  # by month
    lift_energy: Expr  # kWh to raise 1 m³ by 1 m
    well_yield: Input
    pipe_length: Input
    velocity: Quantity
    chosen: Input


def total_head(m: Model, flow: Expr) -> Head:
    """At a flow in m³/h."""
    equation = EL_SHIMY.equation("3")

    def ask(key: str, label: str, unit: str, help: str = "") -> Input:
        return m.input(key, label, unit, NOT_NEGATIVE, optional=True, help=help or "Blank: none.")

    static = m.input(
        "static_level_m",
        "Static water level",
        "m",
        NOT_NEGATIVE,
        per=MONTH,
        optional=True,
        names=("swl",),
        help="Below ground, with the pump at rest. Give it for every month.",
    )
    drawdown = ask(
        "drawdown_m",
        "Drawdown at the well's yield",
        "m",
        "If no yield is given, it is taken as it is.",
    )
    well_yield = m.input("well_yield_m3_per_h", "The well's yield", "m³/h", POSITIVE, optional=True)
    height = ask("discharge_height_m", "Height of the outlet", "m")
    pressure = ask("discharge_pressure_bar", "Pressure at the outlet", "bar")
    length = ask(
        "pipe_length_m", "Pipe length", "m", "The rising main included. Blank: no friction."
    )
    bore = m.input("pipe_bore_mm", "Pipe bore", "mm", POSITIVE, 75, ILLUSTRATIVE)
    roughness = m.input(
        "pipe_roughness_mm",
        "Pipe roughness",
        "mm",
        NOT_NEGATIVE,
        0.01,
        f"{ILLUSTRATIVE}, for plastic",
    )
    fittings = ask("fittings_loss_coefficient", "Loss coefficients of the fittings, summed", "")
    chosen = m.input(
        "chosen_head_m",
        "Chosen head",
        "m",
        POSITIVE,
        optional=True,
        help="Blank: worked out from the rows above.",
    )

    def constant(key: str, label: str, unit: str, value: float, source: str) -> Input:
        return m.constant(key, label, unit, POSITIVE, value, source)

    gravity = constant("gravity_m_per_s2", "Gravity", "m/s²", 9.81, EL_SHIMY.equation("2"))
    density = constant(
        "water_density_kg_per_m3", "Density of water", "kg/m³", 1000, EL_SHIMY.equation("2")
    )
    viscosity = constant(
        "water_viscosity_mm2_per_s",
        "Kinematic viscosity of water",
        "mm²/s",
        1.004,
        f"{ILLUSTRATIVE}, at 20 °C",
    )
    laminar_limit = constant(
        "laminar_reynolds_limit",
        "Reynolds number below which flow is laminar",
        "",
        2040,
        "Avila et al. (2011)",
    )
    laminar = constant(
        "laminar_friction_constant",
        "Friction factor × Reynolds number, if laminar",
        "",
        64,
        "Poiseuille (1840)",
    )
    rough = constant(
        "swamee_jain_roughness", "Friction factor: divisor of roughness", "", 3.7, _SWAMEE_JAIN
    )
    smooth = constant("swamee_jain_smooth", "Friction factor: smooth term", "", 5.74, _SWAMEE_JAIN)
    power = constant(
        "swamee_jain_power", "Friction factor: power of Reynolds number", "", 0.9, _SWAMEE_JAIN
    )

    velocity = m.derive(
        "pipe_velocity_m_per_s",
        "Velocity in the pipe",
        "m/s",
        flow / 3600 / (PI * (bore / 1000) ** 2 / 4),
    )
    reynolds = m.working(
        "reynolds_number", "Reynolds number", "", velocity * bore * 1000 / viscosity, decimals=0
    )
    turbulent = 1 / (2 * log10(roughness / bore / rough + smooth / reynolds**power)) ** 2
    factor = m.derive(
        "friction_factor",
        "Friction factor",
        "",
        if_(reynolds < laminar_limit, laminar / reynolds, turbulent),
        _SWAMEE_JAIN,
        decimals=4,
    )
    friction = m.derive(
        "friction_head_m",
        "Friction head",
        "m",
        (factor * length * 1000 / bore + fittings) * velocity**2 / (2 * gravity),
        "Darcy and Weisbach (1857)",
    )
    drawn = m.derive(
        "drawdown_head_m",
        "Drawdown at this flow",
        "m",
        drawdown * if_(is_number(well_yield), flow / well_yield, 1),
        equation,
    )
    outlet = m.derive(
        "discharge_head_m",
        "Head at the outlet",
        "m",
        height + pressure * 100 * 1000 / (density * gravity),
    )
    lift_energy = m.working(
        "lift_energy_kwh_per_m4",
        "Energy to lift water",
        "kWh/m³/m",
        density * gravity / 3600 / 1000,
        EL_SHIMY.equation("2"),
        decimals=6,
    )
    level = m.derive(
        "dynamic_level_m", "Water level while pumping", "m", static + drawn, decimals=1
    )
    head = m.derive(
        "head_m", "Head", "m", given_or(chosen, level + outlet + friction), equation, decimals=1
    )
    return Head(head, static, lift_energy, well_yield, length, velocity, chosen)
