"""The wind and the air at a site: Argaw (2001), section 2.1."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import Axis, Choice, Expr, Input, Model, Number, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import exp, if_, is_number, log_gamma, mod
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import POSITIVE, SHARE

WIND, SIMPSON = "Wind", "Steps from cut-in to furling"
INTERVALS = 24
_STEPS = Axis("wind_steps", "step", size=INTERVALS + 1, runs_down=True)
_SHEAR = {"sand": 0.10, "steppe": 0.13, "grass": 0.14, "bushes": 0.19, "woodland": 0.32}
HEIGHT = Number(1, 150)
WEIBULL = "Weibull (1951)"
_SHEAR_TABLE, _DENSITY_TABLE = ARGAW.at("Table 2.1"), ARGAW.at("Table 2.2")


def measured_wind(m: Model, *, optional: bool) -> tuple[Input, Input]:
    """Its speed, and the height of that."""
    m = m.section(WIND)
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
        HEIGHT,
        10,
        ARGAW.at("section 2.1.1"),
    )
    return speed, height


def cooling_wind(m: Model, speed: Expr, height: Expr) -> Quantity:
    """At 10 m, by the one-seventh law."""
    at_ten = if_(is_number(speed), speed * (10 / height) ** (expression(1) / 7), "not given")
    return m.working("cooling_wind", "Wind at 10 m", "m/s", at_ten, decimals=1)


class WindInputs:
    def __init__(self, m: Model, *, optional: bool) -> None:
        m = m.section(WIND)
        self.speed, self.height = measured_wind(m, optional=optional)
        terrain = m.input("terrain", "Terrain", "", Choice(tuple(_SHEAR)), "grass", _SHEAR_TABLE)
        self.chosen_shear = m.input(
            "chosen_shear_exponent",
            "Chosen shear exponent",
            "",
            Number(0, 0.6),
            optional=True,
            help="Blank: that of the terrain.",
        )
        self.terrain_shear = total(
            terrain.equals(name)
            * m.constant(
                f"{name}_shear", f"Shear exponent over {name}", "", SHARE, value, _SHEAR_TABLE
            )
            for name, value in _SHEAR.items()
        )


class RegimeInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(WIND)
        self.altitude = m.input(
            "altitude_m", "Altitude", "m", Number(-500, 5000), 0, ILLUSTRATIVE, names=("elevation",)
        )
        self.shape = m.input(
            "weibull_shape",
            "Weibull shape, k",
            "",
            Number(1, 4),
            2,
            ARGAW.at("Appendix E"),
            help="Higher in steady winds.",
        )
        self.least_running = m.input(
            "wind_least_running_fraction",
            "Least time turning, for a month to be sized on",
            "%",
            Number(0.001, 1),
            0.1,
            ILLUSTRATIVE,
        )
        self.sea_level_density = m.constant(
            "sea_level_air_kg_per_m3",
            "Density of air at sea level",
            "kg/m³",
            POSITIVE,
            1.2,
            ARGAW.equation("2.2"),
        )
        self.density_fall = m.constant(
            "air_density_fall",
            "Its fall with altitude",
            "% a km",
            Number(0, 0.19),
            0.1,
            _DENSITY_TABLE,
        )


@dataclass(frozen=True)
class Wind:
    speed: Input  # by month, as measured
    height: Input
    shear: Quantity

    def at(self, height: Expr) -> Expr:
        return self.speed * (height / self.height) ** self.shear


@dataclass(frozen=True)
class WindRegime:
    """What all the machines of a site share."""

    wind: Wind
    density: Quantity
    shape: Input
    mean_over_scale: Quantity
    least_running: Input
    step: Quantity
    weight: Quantity


def wind_resource(m: Model, given: WindInputs) -> Wind:
    m = m.section(WIND)
    usual = m.working(
        "terrain_shear", "Shear exponent of the terrain", "", given.terrain_shear, _SHEAR_TABLE
    )
    return Wind(
        given.speed,
        given.height,
        m.derive("shear_exponent", "Shear exponent", "", given_or(given.chosen_shear, usual)),
    )


def wind_regime(m: Model, given: RegimeInputs, wind: Wind) -> WindRegime:
    m = m.section(WIND)
    density = m.derive(
        "air_density_kg_per_m3",
        "Density of air",
        "kg/m³",
        given.sea_level_density * (1 - given.density_fall * given.altitude / 1000),
        _DENSITY_TABLE,
        decimals=3,
    )
    gamma = m.working(
        "weibull_gamma",
        "Mean speed over Weibull scale",
        "",
        exp(log_gamma(1 + 1 / given.shape)),
        WEIBULL,
        decimals=4,
    )
    steps = m.section(SIMPSON)
    number = steps.counter("wind_step", "Step", _STEPS)
    is_inner = mod(number - 1, INTERVALS) > 0
    weight = steps.working(
        "wind_step_weight",
        "Weight by Simpson's rule",
        "",
        if_(is_inner, 4 - 2 * mod(number, 2), 1) / 3 / INTERVALS,
        decimals=4,
    )
    return WindRegime(wind, density, given.shape, gamma, given.least_running, number, weight)
