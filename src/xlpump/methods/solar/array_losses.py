"""What dust, wiring, age and heat take from an array."""

from xlpump.methods.publications import ALMARSHOUD, ILLUSTRATIVE
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.rules import POSITIVE

_LOSS = Number(0, 0.9)


def soiling(m: Model) -> Input:
    return m.input(
        "soiling_loss_fraction",
        "Output lost to dust",
        "%",
        _LOSS,
        0.04,
        ILLUSTRATIVE,
        help="Washed monthly. In a desert, unwashed, 15% or more.",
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
            "Output lost with age",
            "% a year",
            Number(0, 0.05),
            ageing,
            source,
        )
        self.power_loss = m.input(
            "module_power_loss_per_c",
            "Power lost for each °C of the cells",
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
        heat = ALMARSHOUD.equation("8")
        self.rated_temperature = m.constant(
            "test_cell_temperature_c",
            "Cell temperature at which modules are rated",
            "°C",
            POSITIVE,
            25,
            ALMARSHOUD.equation("7"),
        )
        self.noct_air = m.constant(
            "noct_air_c", "Air at the nominal cell temperature", "°C", POSITIVE, 20, heat
        )
        self.noct_sun = m.constant(
            "noct_sun_w_per_m2", "Sun at the nominal cell temperature", "W/m²", POSITIVE, 800, heat
        )


def output_left(given: ArrayLossInputs, years: Expr) -> Expr:
    """After so many years, the first of which is at full strength."""
    return (1 - given.soiling) * (1 - given.wiring) * (1 - given.ageing) ** (years - 1)


def last_year_output(m: Model, given: ArrayLossInputs, years: Expr) -> Quantity:
    label = "Output left after dust, wiring and age, last year"
    return m.derive("last_year_output_fraction", label, "%", output_left(given, years), decimals=1)


def cell_heating(m: Model, noct: Expr, noct_air: Expr, noct_sun: Expr) -> Quantity:
    heating = (noct - noct_air) * 1000 / noct_sun
    return m.working("cell_heating", "Cells above the air, in 1 kW/m²", "°C", heating, decimals=1)
