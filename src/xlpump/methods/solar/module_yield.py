"""What one module yields in each month's heat: Almarshoud (2023), eqs. 2, 7 and 8."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ALMARSHOUD
from xlpump.methods.solar.array_losses import noct_test, rated_temperature
from xlpump.methods.solar.module_catalogue import MODULE, Module
from xlpump.model import Expr, Input, Model, Number, Quantity, Switch
from xlpump.model.functions import if_, sum_of
from xlpump.model.idioms import given_or
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, SHARE

YIELD = "Yield of one module"
_HEAT = ALMARSHOUD.equation("8")


class YieldInputs:
    def __init__(self, m: Model) -> None:
        m, table = m.section(MODULE), ALMARSHOUD.at("Table 3")
        self.chosen_efficiency = m.input(
            "chosen_module_efficiency",
            "Chosen module efficiency",
            "%",
            EFFICIENCY,
            optional=True,
            help="Blank: its power ÷ its area.",
        )
        self.ageing_rate = m.input(
            "module_ageing_rate", "Module degradation", "% a year", Number(0, 0.05), 0.008, table
        )
        self.array_loss = m.input(
            "array_loss_fraction", "Wiring and other losses", "%", Number(0, 0.9), 0.01, table
        )
        self.conditioning_loss = m.input(
            "conditioning_loss_fraction",
            "Power conditioning losses",
            "%",
            Number(0, 0.9),
            0.02,
            table,
        )
        self.inverter_efficiency = m.input(
            "inverter_efficiency",
            "Inverter efficiency",
            "%",
            EFFICIENCY,
            0.98,
            ALMARSHOUD.at("Table 8"),
        )
        self.with_inverter = m.input(
            "count_inverter_loss",
            "Count the inverter's loss",
            "",
            Switch(),
            True,
            ALMARSHOUD.equation("4"),
            help="Almarshoud's Table 9 does not.",
        )
        self.use_mean = m.input(
            "use_mean_efficiency",
            "Use the year's mean efficiency in every month",
            "",
            Switch(),
            False,
            ALMARSHOUD.equation("7"),
            help="Almarshoud's Table 9 does, which flatters the summer.",
        )
        self.chosen_clearness = m.input(
            "chosen_clearness_index",
            "Clearness index, for cell temperature",
            "",
            SHARE,
            per=MONTH,
            optional=True,
            help="Blank: worked out from the sun and the latitude.",
        )
        self.heat = CellHeatConstants(m)


class CellHeatConstants:
    def __init__(self, m: Model) -> None:
        self.test_temperature = rated_temperature(m)
        self.base = m.constant(
            "cell_heat_base", "Cell heating: base", "W/m²", NOT_NEGATIVE, 219, _HEAT
        )
        self.slope = m.constant(
            "cell_heat_slope",
            "Cell heating: per unit of clearness",
            "W/m²",
            NOT_NEGATIVE,
            832,
            _HEAT,
        )
        self.noct_sun, self.noct_air = noct_test(m)


@dataclass(frozen=True)
class Yield:
    rated_efficiency: Quantity  # from power and area
    stated_efficiency: Quantity
    cell_temperature: Quantity
    test_temperature: Expr
    per_day: Quantity
    ageing_rate: Input


def module_yield(
    m: Model, given: YieldInputs, module: Module, sun: Expr, air: Expr, clearness: Expr
) -> Yield:
    """What one new module makes available to the pump, in kWh a day."""
    m, heat = m.section(YIELD), given.heat
    clearness = given_or(given.chosen_clearness, clearness)
    rated = m.derive(
        "module_rated_efficiency",
        "Efficiency from power and area",
        "%",
        module.power / 1000 / module.area,
    )
    stated = m.working(
        "module_stated_efficiency",
        "Efficiency as rated",
        "%",
        given_or(given.chosen_efficiency, rated),
    )
    cell = m.derive(
        "cell_temperature_c",
        "Cell temperature",
        "°C",
        air + (heat.base + heat.slope * clearness) / heat.noct_sun * (module.noct - heat.noct_air),
        _HEAT,
        decimals=1,
    )
    hot = m.derive(
        "module_efficiency",
        "Efficiency at that temperature",
        "%",
        stated * (1 - module.power_loss * (cell - heat.test_temperature)),
        ALMARSHOUD.equation("7"),
    )
    mean = m.derive(
        "module_mean_efficiency", "Mean of the twelve months", "%", sum_of(hot.all()) / 12
    )
    kept = m.working(
        "array_kept_fraction",
        "Share left after losses",
        "%",
        (1 - given.array_loss)
        * (1 - given.conditioning_loss)
        * if_(given.with_inverter, given.inverter_efficiency, 1),
        decimals=1,
    )
    per_day = m.derive(
        "module_kwh_per_day",
        "Energy from one new module",
        "kWh/day",
        module.area * sun * if_(given.use_mean, mean, hot) * kept,
        ALMARSHOUD.equation("2"),
        decimals=3,
    )
    return Yield(rated, stated, cell, heat.test_temperature, per_day, given.ageing_rate)
