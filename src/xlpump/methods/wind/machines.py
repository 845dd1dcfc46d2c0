"""The water that one windmill or wind-electric pump lifts: Argaw (2001), section 4.4."""

from dataclasses import dataclass

from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.methods.water.head import Head
from xlpump.methods.wind.resource import HEIGHT, INTERVALS, SIMPSON, WEIBULL, WIND, WindRegime
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import exp, greatest, sum_product
from xlpump.model.idioms import PI, decay, share_of, tiny
from xlpump.model.rules import SHARE

_SPEED = Number(0, 40, above_lowest=True)
_BETZ = Number(0, 0.593, above_lowest=True)


@dataclass(frozen=True)
class MachineKind:
    """A kind of machine, with a default and its source for each figure."""

    key: str
    name: str
    rotor: tuple[float, str]
    hub: tuple[float, str]
    cut_in: tuple[float, str]
    furling: tuple[float, str]
    stop: tuple[float, str]
    efficiency: tuple[float, str]
    quick_efficiency: float


WINDMILL = MachineKind(
    "windmill",
    "Windmill",
    rotor=(4.88, ARGAW.at("Appendix E")),
    hub=(10, ARGAW.at("section 4.2")),
    cut_in=(3, ARGAW.at("section 4.2: 2.5 to 3.5")),
    furling=(10, ARGAW.at("section 4.2")),
    stop=(15, ILLUSTRATIVE),
    efficiency=(0.06, ARGAW.at("section 3.1: 4 to 8%")),
    quick_efficiency=0.12,
)
TURBINE = MachineKind(
    "wind_electric",
    "Wind-electric pump",
    rotor=(3, ILLUSTRATIVE),
    hub=(18, ARGAW.at("Appendix E")),
    cut_in=(4.5, ARGAW.at("section 4.2: 4 to 5")),
    furling=(13, ILLUSTRATIVE),
    stop=(25, ILLUSTRATIVE),
    efficiency=(0.14, f"{ILLUSTRATIVE}: a turbine of 25% and a pump set of 55%"),
    quick_efficiency=0.25,
)


class MachineInputs:
    def __init__(self, m: Model, kind: MachineKind) -> None:
        m, self.kind = m.section(kind.name), kind

        def ask(key: str, label: str, unit: str, rule: Number, default: tuple[float, str]) -> Input:
            return m.input(f"{kind.key}_{key}", f"{kind.name}: {label}", unit, rule, *default)

        self.rotor = ask("rotor_m", "rotor diameter", "m", Number(0.5, 50), kind.rotor)
        self.hub = ask("hub_height_m", "hub height", "m", HEIGHT, kind.hub)
        self.cut_in = ask("cut_in_m_per_s", "cut-in speed", "m/s", _SPEED, kind.cut_in)
        self.furling = ask("furling_m_per_s", "furling speed", "m/s", _SPEED, kind.furling)
        self.stop = ask("stop_m_per_s", "speed at which it stops", "m/s", _SPEED, kind.stop)
        self.efficiency = ask("efficiency", "wind to water", "%", _BETZ, kind.efficiency)
        on_mean = (kind.quick_efficiency, f"{ILLUSTRATIVE}, within the 7 to 27% of {ARGAW}")
        self.quick_efficiency = ask(
            "quick_efficiency", "the same, on the mean speed", "%", SHARE, on_mean
        )


@dataclass(frozen=True)
class Machine:
    kind: MachineKind
    rotor: Input
    area: Quantity
    water: Quantity  # m³ a day, by month
    quick_water: Quantity
    is_calm: Expr  # by month: it turns too seldom to be sized on
    peak_flow: Quantity
    speeds_in_order: tuple[Input, Input, Input]


def hydraulic_energy_per_m3(m: Model, head: Head) -> Quantity:
    return m.section(WIND).working(
        "hydraulic_kwh_per_m3",
        "Hydraulic energy",
        "kWh/m³",
        head.lift_energy * head.total,
        decimals=3,
    )


def machine_output(
    m: Model, given: MachineInputs, regime: WindRegime, energy_per_m3: Expr
) -> Machine:
    """`energy_per_m3` is hydraulic, in kWh, by month."""
    kind, rotor, efficiency, furling = given.kind, given.rotor, given.efficiency, given.furling
    m = m.about(kind.key, kind.name).section(f"One {kind.name.lower()}")

    area = m.derive("rotor_area_m2", "Area swept", "m²", PI * rotor**2 / 4, ARGAW.equation("2.3"))
    per_cube = m.working(
        "power_per_cube",
        "Power in the wind at 1 m/s",
        "kW",
        0.5 * regime.density * area / 1000,
        ARGAW.equation("2.2"),
        decimals=5,
    )
    mean = m.derive(
        "hub_speed_m_per_s",
        "Mean speed at the hub",
        "m/s",
        regime.wind.at(given.hub),
        ARGAW.equation("2.1"),
    )
    cube, running = _mean_cube(m, given, regime, mean)
    water = m.derive(
        "water_each_m3_per_day",
        "Water from one machine",
        "m³/day",
        share_of(24 * efficiency * per_cube * cube, energy_per_m3),
        ARGAW.at("eqs. 4.4 to 4.6"),
        decimals=1,
    )
    estimate = m.derive(
        "quick_water_each_m3_per_day",
        "Quick estimate, from the mean speed alone",
        "m³/day",
        share_of(24 * given.quick_efficiency * per_cube * mean**3, energy_per_m3),
        ARGAW.at("eq. 4.7, for a day"),
        decimals=1,
    )
    peak = m.working(
        "peak_flow",
        "Its flow at the furling speed",
        "m³/h",
        share_of(efficiency * per_cube * furling**3, energy_per_m3),
        decimals=1,
    )
    is_calm = running < regime.least_running
    return Machine(
        kind, rotor, area, water, estimate, is_calm, peak, (given.cut_in, furling, given.stop)
    )


def _mean_cube(
    m: Model, given: MachineInputs, regime: WindRegime, mean: Expr
) -> tuple[Quantity, Expr]:
    """The mean cube of the speed that it uses, and the share of the time that it runs.

    Its power follows the cube of the wind from cut-in, and is level from furling to stop.
    """
    kind, cut_in, furling, stop = given.kind, given.cut_in, given.furling, given.stop
    steps, span = m.section(SIMPSON), furling - cut_in
    speeds = steps.working(
        "step_speed",
        f"Speed, {kind.name.lower()}",
        "m/s",
        cut_in + span * (regime.step - 1) / INTERVALS,
    )
    raised = steps.working("step_k", "To the power k", "", speeds**regime.shape)
    gain = steps.working(
        "step_gain", "Gain in its cube", "m³/s³", regime.weight * span * 3 * speeds**2
    )
    scale = m.working(
        "scale", "Weibull scale", "m/s", greatest(tiny(2), mean / regime.mean_over_scale), WEIBULL
    )

    scale_raised = m.working("scale_k", "To the power k", "", scale**regime.shape)

    def time_above(speed: Expr) -> Expr:
        return exp(-(speed**regime.shape / scale_raised))

    turning = m.working(
        "above_cut_in", "Time above cut-in", "%", time_above(cut_in), WEIBULL, decimals=1
    )
    stopped = m.working(
        "above_stop", "Time above the stop", "%", time_above(stop), WEIBULL, decimals=1
    )
    # Integrated by parts, so that only the smooth rise between the two speeds is summed in steps.
    rise = m.working(
        "cube_rise",
        "Mean cube gained between cut-in and furling",
        "m³/s³",
        sum_product(gain.all() * decay(raised.all() / scale_raised)),
        decimals=1,
    )
    cube = m.working(
        "mean_cube",
        "Mean cube of the speed that it uses",
        "m³/s³",
        greatest(0, cut_in**3 * turning + rise - furling**3 * stopped),
        decimals=1,
    )
    return cube, turning - stopped
