"""What dust, wiring, age and heat take from an array."""

from xlpump.methods.publications import ALMARSHOUD, ILLUSTRATIVE
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.idioms import given_or
from xlpump.model.rules import POSITIVE, SHARE

_LOSS = Number(0, 0.9)
_COOLING = "Gilman (2015), the System Advisor Model"


def soiling(m: Model) -> Input:
    return m.input(
        "soiling_loss_fraction",
        "Soiling loss",
        "%",
        _LOSS,
        0.04,
        ILLUSTRATIVE,
        help="Washed monthly. In a desert, unwashed, 15% or more.",
    )


def rated_temperature(m: Model) -> Input:
    label = "Cell temperature at which modules are rated"
    return m.constant(
        "test_cell_temperature_c", label, "°C", POSITIVE, 25, ALMARSHOUD.equation("7")
    )


def noct_test(m: Model) -> tuple[Input, Input]:
    """The sun and the air in which the nominal cell temperature is measured."""
    at, source = "at the nominal cell temperature", ALMARSHOUD.equation("8")
    return (
        m.constant("noct_sun_w_per_m2", f"Sun {at}", "W/m²", POSITIVE, 800, source),
        m.constant("noct_air_c", f"Air {at}", "°C", POSITIVE, 20, source),
    )


class ArrayLossInputs:
    def __init__(self, m: Model, ageing: float, source: str) -> None:
        self.soiling = soiling(m)
        self.wiring = m.input(
            "array_loss_fraction",
            "Wiring, mismatch and tracking losses",
            "%",
            _LOSS,
            0.03,
            ILLUSTRATIVE,
        )
        self.ageing = m.input(
            "module_ageing_rate",
            "Module degradation",
            "% a year",
            Number(0, 0.05),
            ageing,
            source,
        )
        self.power_loss = m.input(
            "module_power_loss_per_c",
            "Temperature coefficient of power, per °C",
            "%",
            Number(0, 0.007),
            0.0035,
            ILLUSTRATIVE,
            always_shared=True,
        )
        self.noct = m.input(
            "module_noct_c",
            "Nominal operating cell temperature",
            "°C",
            Number(30, 60),
            45,
            ILLUSTRATIVE,
            always_shared=True,
        )
        self.rated_temperature = rated_temperature(m)
        self.noct_sun, self.noct_air = noct_test(m)


def output_left(given: ArrayLossInputs, years: Expr) -> Expr:
    """After so many years, the first of which is at full strength."""
    return (1 - given.soiling) * (1 - given.wiring) * (1 - given.ageing) ** (years - 1)


def last_year_output(m: Model, given: ArrayLossInputs, years: Expr) -> Quantity:
    label = "Output left after dust, wiring and age, last year"
    return m.derive("last_year_output_fraction", label, "%", output_left(given, years), decimals=1)


class _CoolingInputs:
    def __init__(self, m: Model) -> None:
        def constant(key: str, label: str, unit: str, rule: Number, value: float) -> Input:
            return m.constant(key, label, unit, rule, value, _COOLING)

        self.still = constant("still_air_cooling", "Cooling in still air", "W/m²/°C", POSITIVE, 5.7)
        self.by_wind = constant("wind_cooling", "And for each m/s", "W/m²/°C", POSITIVE, 3.8)
        self.sheltered = constant(
            "array_wind_fraction", "Wind at the array, against that at 10 m", "%", SHARE, 0.51
        )
        self.converted = m.constant(
            "converted_sun_fraction",
            "Share of the absorbed sun that leaves as power",
            "%",
            _LOSS,
            0.22,
            f"{ILLUSTRATIVE}: cells of 20%",
        )
        self.wind = m.constant(
            "assumed_wind_m_per_s",
            "Wind at 10 m that cools the modules, if none is given",
            "m/s",
            Number(0, 30),
            2,
            ILLUSTRATIVE,
        )


def cell_heating(
    m: Model, noct: Expr, noct_air: Expr, noct_sun: Expr, wind: Expr | None = None
) -> Quantity:
    """The NOCT test draws no power, and has a wind of 1 m/s. `wind` is at 10 m, or is no number."""
    given = _CoolingInputs(m)
    speed = given.wind if wind is None else given_or(wind, given.wind)
    cooling = m.working(
        "cell_cooling",
        "Cooling, against that of the NOCT test",
        "",
        (given.still + given.by_wind * given.sheltered * speed) / (given.still + given.by_wind),
        _COOLING,
    )
    heating = (noct - noct_air) * 1000 / noct_sun * (1 - given.converted) / cooling
    label = "Cells above the air, in 1 kW/m²"
    return m.working("cell_heating", label, "°C", heating, _COOLING, decimals=1)
