"""A centrifugal pump on a solar drive: the power that each flow takes, and the water of a day.

The pump follows the affinity laws, on the system's own curve. A few points of that make a line of
straight pieces from the array's power to the flow, through which the hours of sun are read.
"""

from dataclasses import dataclass

from xlpump.methods.pumps.installation import CentrifugalPump, Motor, PumpSet, SystemCurve
from xlpump.methods.solar.three_days import SunHours
from xlpump.model import Axis, Expr, Model, Operand, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import greatest, if_, least, piecewise_sum, sqrt
from xlpump.model.idioms import given_or, settled, share_of

_COUNT = 5
POINTS = Axis("curve_points", "point", _COUNT, runs_down=True)
_AFFINITY = "The affinity laws"


@dataclass(frozen=True)
class PowerCurve:
    """Beyond each bend, in kW from the array, the flow gains an intercept and a slope."""

    bends: Quantity
    intercepts: Quantity
    slopes: Quantity
    flows: Quantity  # at each point, if the motor can give it
    speeds: Quantity

    @property
    def start(self) -> Expr:
        return self.bends.item(POINTS, 0)

    @property
    def ceiling(self) -> Expr:
        return self.bends.item(POINTS, _COUNT - 1)

    def flow_summed(self, powers: Expr) -> Expr:
        """Over a range of kW, which lies across; or at a single one."""
        pieces = (q.all(POINTS) for q in (self.bends, self.intercepts, self.slopes))
        return piecewise_sum(*pieces, powers)

    def water(self, sun: SunHours, array: Expr) -> Expr:
        """m³ on the mean of the three days, from the array's kW after its losses."""
        return sun.daily_mean(self.flow_summed(array * sun.output.all(sun.day.axes[0])))

    def water_on(self, day: int, sun: SunHours, array: Expr) -> Expr:
        """The same on one of the days, counted from 1."""
        hours = sun.output.all(sun.day.axes[0]) * sun.day.all().equals(day)
        return sun.all_day(self.flow_summed(array * hours))


def head_fall(pump: CentrifugalPump) -> Expr:
    """For each (m³/h)², at any speed."""
    return (pump.shutoff_head - pump.best_head) / pump.best_flow**2


def system_head(system: SystemCurve, flow: Expr) -> Expr:
    head: Expr = system.static_head
    if system.drawdown_per_flow is not None:
        head += system.drawdown_per_flow * flow
    if system.friction_per_flow_squared is not None:
        head += system.friction_per_flow_squared * flow**2
    return head


def flow_at_speed(pump: CentrifugalPump, fall: Expr, system: SystemCurve, speed: Expr) -> Expr:
    """Where the pump's curve meets the system's."""
    spare = greatest(0, pump.shutoff_head * speed**2 - system.static_head)
    friction, drawdown = system.friction_per_flow_squared, system.drawdown_per_flow
    square = fall if friction is None else fall + friction
    if drawdown is None:
        return sqrt(spare / square)
    return (sqrt(drawdown**2 + 4 * square * spare) - drawdown) / (2 * square)


def shaft_power(pump: CentrifugalPump, lift: Expr, flow: Expr, head: Expr, speed: Operand) -> Expr:
    """Efficiency is the best times q(2 − q), where q is the flow over the best at that speed. The
    best itself falls with the speed, after Sarbu and Borza (1998)."""
    best = 1 - (1 - pump.best_efficiency) / expression(speed) ** (expression(1) / 10)
    off_best = greatest(2 - flow / (speed * pump.best_flow), expression(1) / 10)
    return lift * speed * pump.best_flow * head / (best * off_best)


def _motor_losses(m: Model, motor: Motor) -> tuple[Quantity, Quantity]:
    """In kW at full load: those that follow the speed, and those that follow the torque squared."""
    full = motor.rated_power * (1 / motor.full_load_efficiency - 1)
    half = motor.rated_power * (1 / motor.half_load_efficiency - 1) / 2
    copper = least(full, greatest(0, (full - half) * 4 / 3))
    copper = m.working("copper_loss", "The motor's copper loss", "kW", copper, decimals=3)
    return m.working("fixed_loss", "Its fixed loss", "kW", full - copper, decimals=3), copper


def power_curve(m: Model, own: PumpSet, lift: Expr) -> PowerCurve:
    """`lift` is the kWh that raise 1 m³ by 1 m."""
    m = m.about("run", "")
    pump, motor, drive, system = own.pump, own.motor, own.drive, own.system

    def row(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.working(key, label, unit, formula, source, decimals=3)

    fall = row("fall", "Fall of the pump's head with flow²", "", head_fall(pump))
    top = flow_at_speed(pump, fall, system, drive.top_speed)
    if system.flow_limit is not None:
        free = row("free_flow", "Flow at top speed", "m³/h", top)
        top = least(free, given_or(system.flow_limit, free))
    top = row("top_flow", "Greatest flow", "m³/h", top, _AFFINITY)
    lowest = least(top, flow_at_speed(pump, fall, system, drive.least_speed))
    lowest = row("least_flow", "Flow at the least speed", "m³/h", lowest, _AFFINITY)
    fixed, copper = _motor_losses(m, motor)

    def from_array(shaft: Expr, speed: Expr) -> Expr:
        into_motor = shaft + fixed * speed + copper * (shaft / speed / motor.rated_power) ** 2
        return (
            into_motor * (1 + own.cable_loss) * (1 + drive.load_loss)
            + drive.fixed_loss * drive.rated_power
        )

    limit = row(
        "limit",
        "Power at the motor's limit",
        "kW",
        from_array(motor.rated_power * drive.top_speed, drive.top_speed),
    )
    number = m.counter("point", "Point", POINTS)
    flow = row("flow", "Flow", "m³/h", lowest + (top - lowest) * (number - 1) / (_COUNT - 1))
    needed = sqrt(greatest(0, system_head(system, flow) + fall * flow**2) / pump.shutoff_head)
    speed = m.working(
        "speed", "Speed", "%", greatest(drive.least_speed, needed), _AFFINITY, decimals=1
    )
    head = pump.shutoff_head * speed**2 - fall * flow**2
    shaft = row(
        "shaft",
        "Shaft power",
        "kW",
        shaft_power(pump, lift, flow, head, speed),
        "Sarbu and Borza (1998)",
    )
    power = row("power", "Power from the array", "kW", from_array(shaft, speed))
    return PowerCurve(*_pieces(m, flow, power, limit), flow, speed)


def _pieces(
    m: Model, flow: Quantity, power: Quantity, limit: Quantity
) -> tuple[Quantity, Quantity, Quantity]:
    """The flow leaps to the first point's, follows the points, and is level beyond the limit."""

    def slope(n: int) -> Expr:
        rise, run = (q.item(POINTS, n + 1) - q.item(POINTS, n) for q in (flow, power))
        return share_of(rise, settled(run))

    gains = [slope(0), *(slope(n) - slope(n - 1) for n in range(1, _COUNT - 1)), -slope(_COUNT - 2)]
    slopes = m.stack("slope", "Slope gained", "m³/kWh", POINTS, gains, decimals=3)
    bends = m.working("bend", "Bend", "kW", least(power, limit), decimals=3)
    leap = flow.item(POINTS, 0) * (power.item(POINTS, 0) <= limit)
    starts = [(leap if n == 0 else 0) - slopes * bends for n in range(_COUNT)]
    return (
        bends,
        m.stack("intercept", "Intercept gained", "m³/h", POINTS, starts, decimals=3),
        slopes,
    )


def array_needed(
    m: Model, curve: PowerCurve, sun: SunHours, need: Expr, most: Quantity, halvings: int
) -> Quantity:
    """The fewest kW, after losses, that lift `need` in a day, sought by halving the ratio between
    the pump's starting power and `most`. It errs upwards, and is `most` if none will do."""
    span = m.working(
        "search_span", "Greatest array tried, over the least", "", greatest(2, most / curve.start)
    )
    trial = m.working("search_1", "Array tried, step 1", "kW", most / sqrt(span))
    for n in range(1, halvings):
        step = if_(curve.water(sun, trial) < need, 1, -1) / expression(2) ** (n + 1)
        trial = m.working(f"search_{n + 1}", f"Array tried, step {n + 1}", "kW", trial * span**step)
    step = if_(curve.water(sun, trial) < need, 1, 0) / expression(2) ** halvings
    return m.working("search_found", "Array that is enough, after losses", "kW", trial * span**step)
