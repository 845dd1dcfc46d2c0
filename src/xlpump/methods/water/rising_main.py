"""The pipe from the pump to the outlet, and the head that the pump works against."""

from dataclasses import dataclass

from xlpump.methods.catalogue import catalogue
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.installation import SystemCurve
from xlpump.methods.water.borehole import Borehole
from xlpump.methods.water.friction import SWAMEE_JAIN, FrictionConstants, friction_factor
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import count, greatest, if_, is_number, least, sqrt
from xlpump.model.idioms import PI, given_or, next_size_up, round_up, settled
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE

PIPE, BORES, CLASSES = "Pipe and head", "Pipe bores", "Pipe pressure classes"
_BORES = [20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300]


@dataclass(frozen=True)
class Delivery:
    """Where the water goes. Any of these may be blank."""

    height: Input
    pressure: Input
    extra_head: Input
    pipe_length: Input
    chosen_bore: Input


class RisingMainInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(PIPE).shared

        def assume(key: str, label: str, unit: str, rule: Number, value: float) -> Input:
            return m.input(key, label, unit, rule, value, ILLUSTRATIVE)

        self.usual_height = assume(
            "usual_discharge_height_m",
            "Height of the outlet, if nothing is said of it",
            "m",
            NOT_NEGATIVE,
            3,
        )
        self.run = assume(
            "surface_run_m", "From the well to the tank, and to the drive", "m", NOT_NEGATIVE, 15
        )
        self.velocity = assume(
            "pipe_velocity_limit_m_per_s", "Greatest velocity", "m/s", POSITIVE, 1.5
        )
        self.friction = assume(
            "friction_limit_fraction", "Most friction", "% of lift", EFFICIENCY, 0.1
        )
        self.roughness = assume("pipe_roughness_mm", "Pipe roughness", "mm", NOT_NEGATIVE, 0.01)
        self.fittings = assume(
            "fittings_loss_coefficient",
            "Loss coefficients of valves and bends, summed",
            "",
            NOT_NEGATIVE,
            5,
        )
        self.usual_factor = m.constant(
            "usual_friction_factor",
            "Friction factor for choosing a bore",
            "",
            POSITIVE,
            0.025,
            ILLUSTRATIVE,
        )
        self.constants = FrictionConstants(m)
        (self.bores,) = catalogue(
            m.section(BORES),
            Axis("pipe_bores", "size", spare=2),
            [("mm", "Inside diameter", "mm", POSITIVE)],
            [[bore] for bore in _BORES],
            ILLUSTRATIVE,
        )
        (self.classes,) = catalogue(
            m.section(CLASSES),
            Axis("pipe_classes", "class", spare=1),
            [("bar", "Pressure class, PN", "bar", POSITIVE)],
            [[10], [16], [25], [40], [63]],
            ILLUSTRATIVE,
        )

    @property
    def head_per_bar(self) -> Expr:
        return 1000 / (self.constants.density * self.constants.gravity) * 100


@dataclass(frozen=True)
class RisingMain:
    """At the design flow."""

    lowest_level: Quantity
    setting: Quantity  # the pump's depth
    has_outlet: Quantity  # 0 where it is assumed
    outlet: Quantity  # m of head
    length: Quantity
    bore: Quantity
    velocity: Quantity
    friction: Quantity
    head: Quantity
    system: SystemCurve


def rising_main(
    m: Model,
    given: RisingMainInputs,
    well: Borehole,
    to: Delivery,
    flow: Quantity,
    chosen_setting: Expr,
    chosen_head: Expr,
) -> RisingMain:
    m = m.section(PIPE)

    def row(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.working(key, label, unit, formula, source, decimals=1)

    lowest = row(
        "lowest_level", "Lowest water level", "m", well.rest_level + well.drawdown_per_flow * flow
    )
    # The test drew the water that far down, and so might a drive that is set wrongly.
    wanted = round_up(greatest(0, lowest, well.tested_level) + well.submergence)
    deepest = greatest(0, well.rest_level + well.room) + well.submergence
    setting = given_or(chosen_setting, least(wanted, deepest))
    setting = row("setting", "Depth of the pump", "m", setting)
    is_said = count(to.height) + count(to.pressure) + count(to.extra_head) + count(chosen_head)
    is_said = m.working("has_outlet", "Figures given on the outlet", "", is_said, decimals=0)
    height = row(
        "outlet_height",
        "Discharge height",
        "m",
        if_(is_said > 0, to.height + to.extra_head, given.usual_height),
    )
    outlet = row("outlet_head", "Discharge head", "m", height + to.pressure * given.head_per_bar)
    length = greatest(setting, given_or(to.pipe_length, setting + height + given.run))
    length = row("pipe_length", "Pipe length", "m", length)
    static = greatest(1, given_or(chosen_head, well.rest_level + outlet))
    static = row("static_head", "Static head", "m", static)
    # Water that rises above the outlet by itself must first be drawn down to it.
    drawdown = greatest(0, well.drawdown_per_flow - (static - well.rest_level - outlet) / flow)
    drawdown = if_(is_number(chosen_head), 0, drawdown)
    drawdown = m.working("head_per_flow", "Drawdown in the head, for each m³/h", "m", drawdown)
    lift = static + drawdown * flow
    bore = _bore(m, given, flow, length, lift, to.chosen_bore)
    velocity, friction = _friction(m, given, flow, length, bore)
    per_square = if_(is_number(chosen_head), 0, friction / flow**2)
    per_square = m.working(
        "head_per_square", "Friction in the head, for each (m³/h)²", "m", per_square, decimals=4
    )
    head = row("head", "Total dynamic head", "m", lift + per_square * flow**2)
    system = SystemCurve(static, drawdown, per_square, flow)
    return RisingMain(
        lowest, setting, is_said, outlet, length, bore, velocity, friction, head, system
    )


def _bore(
    m: Model, given: RisingMainInputs, flow: Expr, length: Expr, lift: Expr, chosen: Expr
) -> Quantity:
    per_second = flow / 3600
    by_velocity = 1000 * sqrt(4 * per_second / (PI * given.velocity))
    fifth_power = (
        8
        * given.usual_factor
        * length
        * per_second**2
        / (given.constants.gravity * PI**2 * given.friction * lift)
    )
    needs = (
        m.working("bore_by_velocity", "Bore for the velocity", "mm", by_velocity, decimals=0),
        m.working(
            "bore_by_friction",
            "Bore for the friction",
            "mm",
            1000 * fifth_power ** (1 / expression(5)),
            decimals=0,
        ),
    )
    bore = given_or(chosen, next_size_up(given.bores.all(), settled(greatest(*needs))))
    return m.working("bore", "Pipe bore", "mm", bore, decimals=0)


def _friction(
    m: Model, given: RisingMainInputs, flow: Expr, length: Expr, bore: Expr
) -> tuple[Quantity, Quantity]:
    constants = given.constants
    velocity = m.working(
        "velocity", "Velocity in the pipe", "m/s", flow / 3600 / (PI * (bore / 1000) ** 2 / 4)
    )
    reynolds = m.working(
        "reynolds", "Reynolds number", "", velocity * bore * 1000 / constants.viscosity, decimals=0
    )
    factor = friction_factor(constants, reynolds, given.roughness / bore)
    factor = m.working("darcy_factor", "Friction factor", "", factor, SWAMEE_JAIN, decimals=4)
    lost = (factor * length * 1000 / bore + given.fittings) * velocity**2 / (2 * constants.gravity)
    return velocity, m.working("friction", "Friction head", "m", lost, "Darcy and Weisbach (1857)")


def pressure_class(m: Model, given: RisingMainInputs, shutoff_head: Expr) -> Quantity:
    """The pipe must hold the pump against a closed valve."""
    listed = next_size_up(given.classes.all(), settled(shutoff_head / given.head_per_bar))
    return m.section(PIPE).working("pipe_class", "Pressure class", "bar", listed, decimals=0)
