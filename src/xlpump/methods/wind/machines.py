"""The wind at a site, and the water that one machine lifts in it: Argaw (2001), 2.1 and 4.4."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import Axis, Choice, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import exp, greatest, if_, log_gamma, mod, sum_product
from xlpump.model.idioms import PI, decay, given_or, share_of, tiny, total
from xlpump.model.rules import POSITIVE, SHARE

WIND, SIMPSON = "Wind", "Steps from cut-in to furling"
_INTERVALS = 24
_STEPS = Axis("wind_steps", "step", size=_INTERVALS + 1, runs_down=True)
_SHEAR = {"sand": 0.10, "steppe": 0.13, "grass": 0.14, "bushes": 0.19, "woodland": 0.32}
_SPEED, _HEIGHT = Number(0, 40, above_lowest=True), Number(1, 150)
_BETZ = Number(0, 0.593, above_lowest=True)
_WEIBULL = "Weibull (1951)"


@dataclass(frozen=True)
class Wind:
    speed: Input  # by month, as measured
    height: Input
    shear: Quantity

    def at(self, height: Expr) -> Expr:
        return self.speed * (height / self.height) ** self.shear


@dataclass(frozen=True)
class Air:
    """What all the machines of a site share."""

    wind: Wind
    density: Quantity
    shape: Input
    mean_over_scale: Quantity
    least_running: Input
    step: Quantity
    weight: Quantity


@dataclass(frozen=True)
class Kind:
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


WINDMILL = Kind(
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
TURBINE = Kind(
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


@dataclass(frozen=True)
class Machine:
    kind: Kind
    rotor: Input
    area: Quantity
    water: Quantity  # m³ a day, by month
    quick_water: Quantity
    is_calm: Expr  # by month: it turns too seldom to be sized on
    peak_flow: Quantity
    speeds_in_order: tuple[Input, Input, Input]


def wind_resource(m: Model, *, optional: bool) -> Wind:
    m, table = m.section(WIND), ARGAW.at("Table 2.1")
    speed = m.input(
        "wind_speed_m_per_s",
        "Mean wind speed",
        "m/s",
        Number(0, 30),
        per=MONTH,
        optional=optional,
        names=("wind", "wind speed", "ws10m"),
    )
    height = m.input(
        "wind_height_m",
        "Height at which it was measured",
        "m",
        _HEIGHT,
        10,
        ARGAW.at("section 2.1.1"),
    )
    terrain = m.input("terrain", "Terrain", "", Choice(tuple(_SHEAR)), "grass", table)
    chosen = m.input(
        "chosen_shear_exponent",
        "Chosen shear exponent",
        "",
        Number(0, 0.6),
        optional=True,
        help="Blank: that of the terrain.",
    )
    listed = total(
        terrain.equals(name)
        * m.constant(f"{name}_shear", f"Shear exponent over {name}", "", SHARE, value, table)
        for name, value in _SHEAR.items()
    )
    usual = m.working("terrain_shear", "Shear exponent of the terrain", "", listed, table)
    return Wind(
        speed, height, m.derive("shear_exponent", "Shear exponent", "", given_or(chosen, usual))
    )


def air(m: Model, wind: Wind) -> Air:
    m, table = m.section(WIND), ARGAW.at("Table 2.2")
    altitude = m.input(
        "altitude_m", "Altitude", "m", Number(-500, 5000), 0, ILLUSTRATIVE, names=("elevation",)
    )
    shape = m.input(
        "weibull_shape",
        "Weibull shape, k",
        "",
        Number(1, 4),
        2,
        ARGAW.at("Appendix E"),
        help="Higher in steady winds.",
    )
    least_running = m.input(
        "wind_least_running_fraction",
        "Least time turning, for a month to be sized on",
        "%",
        Number(0.001, 1),
        0.1,
        ILLUSTRATIVE,
    )
    at_sea = m.constant(
        "sea_level_air_kg_per_m3",
        "Density of air at sea level",
        "kg/m³",
        POSITIVE,
        1.2,
        ARGAW.equation("2.2"),
    )
    fall = m.constant(
        "air_density_fall", "Its fall with altitude", "% a km", Number(0, 0.19), 0.1, table
    )
    density = m.derive(
        "air_density_kg_per_m3",
        "Density of air",
        "kg/m³",
        at_sea * (1 - fall * altitude / 1000),
        table,
        decimals=3,
    )
    gamma = m.working(
        "weibull_gamma",
        "Mean speed over Weibull scale",
        "",
        exp(log_gamma(1 + 1 / shape)),
        _WEIBULL,
        decimals=4,
    )
    steps = m.section(SIMPSON)
    number = steps.counter("wind_step", "Step", _STEPS)
    is_inner = mod(number - 1, _INTERVALS) > 0
    weight = steps.working(
        "wind_step_weight",
        "Weight by Simpson's rule",
        "",
        if_(is_inner, 4 - 2 * mod(number, 2), 1) / 3 / _INTERVALS,
        decimals=4,
    )
    return Air(wind, density, shape, gamma, least_running, number, weight)


def machine(m: Model, kind: Kind, site: Air, energy_per_m3: Quantity) -> Machine:
    """Its power follows the cube of the wind from cut-in, and is level from furling to stop.

    `energy_per_m3` is that in the water, in kWh, by month.
    """
    asked = m.section(kind.name)

    def ask(key: str, label: str, unit: str, rule: Number, default: tuple[float, str]) -> Input:
        return asked.input(f"{kind.key}_{key}", f"{kind.name}: {label}", unit, rule, *default)

    rotor = ask("rotor_m", "rotor diameter", "m", Number(0.5, 50), kind.rotor)
    hub = ask("hub_height_m", "hub height", "m", _HEIGHT, kind.hub)
    cut_in = ask("cut_in_m_per_s", "cut-in speed", "m/s", _SPEED, kind.cut_in)
    furling = ask("furling_m_per_s", "furling speed", "m/s", _SPEED, kind.furling)
    stop = ask("stop_m_per_s", "speed at which it stops", "m/s", _SPEED, kind.stop)
    efficiency = ask("efficiency", "wind to water", "%", _BETZ, kind.efficiency)
    on_mean = (kind.quick_efficiency, f"{ILLUSTRATIVE}, within the 7 to 27% of {ARGAW}")
    quick = ask("quick_efficiency", "the same, on the mean speed", "%", SHARE, on_mean)
    m = m.about(kind.key, kind.name).section(f"One {kind.name.lower()}")

    area = m.derive("rotor_area_m2", "Area swept", "m²", PI * rotor**2 / 4, ARGAW.equation("2.3"))
    per_cube = m.working(
        "power_per_cube",
        "Power in the wind at 1 m/s",
        "kW",
        0.5 * site.density * area / 1000,
        ARGAW.equation("2.2"),
        decimals=5,
    )
    steps, span = m.section(SIMPSON), furling - cut_in
    speeds = steps.working(
        "step_speed",
        f"Speed, {kind.name.lower()}",
        "m/s",
        cut_in + span * (site.step - 1) / _INTERVALS,
    )
    raised = steps.working("step_k", "To the power k", "", speeds**site.shape)
    gain = steps.working(
        "step_gain", "Gain in its cube", "m³/s³", site.weight * span * 3 * speeds**2
    )
    mean = m.derive(
        "hub_speed_m_per_s",
        "Mean speed at the hub",
        "m/s",
        site.wind.at(hub),
        ARGAW.equation("2.1"),
    )
    scale = m.working(
        "scale", "Weibull scale", "m/s", greatest(tiny(2), mean / site.mean_over_scale), _WEIBULL
    )

    scale_raised = m.working("scale_k", "To the power k", "", scale**site.shape)

    def time_above(speed: Expr) -> Expr:
        return exp(-(speed**site.shape / scale_raised))

    turning = m.working(
        "above_cut_in", "Time above cut-in", "%", time_above(cut_in), _WEIBULL, decimals=1
    )
    stopped = m.working(
        "above_stop", "Time above the stop", "%", time_above(stop), _WEIBULL, decimals=1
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
        share_of(24 * quick * per_cube * mean**3, energy_per_m3),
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
    is_calm = turning - stopped < site.least_running
    return Machine(kind, rotor, area, water, estimate, is_calm, peak, (cut_in, furling, stop))
