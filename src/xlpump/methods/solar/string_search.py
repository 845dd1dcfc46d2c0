"""Whole strings of one module, within a drive's window, that come nearest above a power."""

from dataclasses import dataclass

from xlpump.methods.catalogue import Column, catalogue, in_row, row_named
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.array_losses import ArrayLossInputs
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity, Words
from xlpump.model.functions import (
    count,
    greatest,
    if_,
    is_number,
    least,
    mod,
    rungs_between,
)
from xlpump.model.idioms import (
    given_or,
    largest_where,
    round_down,
    round_up,
    share_of,
    tiny,
    units_needed,
)
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

MODULES, STRINGS, VOLTAGES = "Modules", "Strings", "The modules' voltages"
KINDS = Axis("catalogue", "module", spare=1)
_LENGTHS = Axis("string_lengths", "length", size=36)
_COLUMNS: list[Column] = [
    ("name", "Module", "", Words()),
    ("power_w", "Power", "W", POSITIVE),
    ("voltage_v", "Voltage at maximum power", "V", POSITIVE),
    ("open_circuit_v", "Open-circuit voltage", "V", POSITIVE),
]
# Their currents differ, so that strings of one voltage come in several sizes.
_ROWS = [
    ("Mono 100 W", 100, 18.6, 22),
    ("Mono 200 W", 200, 20.6, 24.3),
    ("Mono 430 W", 430, 32.2, 38.3),
    ("Mono 450 W", 450, 41.5, 49.3),
    ("Mono 580 W", 580, 43.2, 51.4),
    ("Mono 700 W", 700, 40.4, 48.2),
]


class StringInputs:
    def __init__(self, m: Model) -> None:
        self.name, self.power, self.voltage, self.open_circuit = catalogue(
            m.section(MODULES), KINDS, _COLUMNS, _ROWS, f"{ILLUSTRATIVE}, of the sizes sold in 2025"
        )
        m = m.section(STRINGS).shared

        def extreme(key: str, label: str, help: str) -> Input:
            return m.input(
                f"{key}_temperature_c", label, "°C", Number(-60, 60), optional=True, help=help
            )

        def assume(key: str, label: str, unit: str, rule: Number, value: float) -> Input:
            return m.input(key, label, unit, rule, value, ILLUSTRATIVE)

        self.hottest = extreme(
            "hottest", "Air on the hottest day", "Blank: from the warmest month."
        )
        self.coldest = extreme(
            "coldest", "Air on the coldest morning", "Blank: from the coldest month."
        )
        self.above = assume(
            "hottest_above_mean_c", "Hottest day, above its month's mean", "°C", Number(0, 40), 12
        )
        self.below = assume(
            "coldest_below_mean_c",
            "Coldest morning, below its month's mean",
            "°C",
            Number(0, 40),
            15,
        )
        per_degree = Number(0, 0.006)
        self.hot_loss = assume(
            "module_voltage_loss_per_c", "Working voltage lost for each °C", "%", per_degree, 0.0035
        )
        self.cold_gain = assume(
            "module_open_circuit_loss_per_c",
            "Open-circuit voltage lost for each °C",
            "%",
            per_degree,
            0.0027,
        )
        self.overhead = assume(
            "module_overhead_w",
            "A module's clamps and wiring, as more watts",
            "W",
            NOT_NEGATIVE,
            40,
        )
        self.small = assume("small_module_w", "A module is small below", "W", NOT_NEGATIVE, 300)
        self.most_small = assume(
            "most_small_modules", "Small modules are avoided beyond", "modules", NOT_NEGATIVE, 30
        )


class Modules:
    """The catalogue, at the site's extremes."""

    def __init__(
        self, m: Model, given: StringInputs, losses: ArrayLossInputs, air: Quantity
    ) -> None:
        self.given, self._model = given, m.section(VOLTAGES, over=())
        m, rated = self._model, losses.rated_temperature
        # In full sun, with little wind.
        heating = (losses.noct - losses.noct_air) * 1000 / losses.noct_sun
        hottest = given_or(given.hottest, greatest(air.all()) + given.above) + heating
        coldest = given_or(given.coldest, least(air.all()) - given.below)
        self.hottest = m.working("hottest_cell", "Hottest cells", "°C", hottest, decimals=0)
        self.coldest = m.working("coldest_cell", "Coldest cells", "°C", coldest, decimals=0)
        self.number = m.counter("module_row", "Row", KINDS)
        # A spare row gets voltages that fit no window.
        hot = given_or(given.voltage, 1) * (1 - given.hot_loss * (self.hottest - rated))
        cold = given_or(given.open_circuit, 1000) * (1 + given.cold_gain * (rated - self.coldest))
        self.hot = m.working("module_hot_v", "Working voltage, hot", "V", hot, decimals=1)
        self.cold = m.working("module_cold_v", "Open-circuit voltage, cold", "V", cold, decimals=1)
        most = if_(given.power < given.small, given.most_small * given.power / 1000, 1000)
        self.suits = m.working("module_suits_kw", "Suits an array of up to", "kW", most, decimals=1)

    def ways_to_string(self, least_v: Expr, most_v: Expr) -> Expr:
        """How many pairs of a module and a string's length stay within a window. A module counts
        for less as it is larger, and makes larger steps."""
        lengths = self._model.counter("string_lengths", "Modules in a string", _LENGTHS)
        power = self.given.power
        fineness = share_of(least(power.all()), power)
        fineness = self._model.working(
            "module_fineness", "Smallest module, against this", "", fineness
        )
        shortest, longest = least_v / self.hot.all(), most_v / self.cold.all()
        return rungs_between(fineness.all(), shortest - tiny(9), longest + tiny(9), lengths.all())


@dataclass(frozen=True)
class StringChoices:
    module: Input
    count: Input
    in_series: Input


@dataclass(frozen=True)
class Strings:
    is_unknown: Expr  # the chosen module
    kind: Quantity  # the module's row
    watts: Quantity
    count: Quantity  # bought. Some of a chosen number may make no string
    in_series: Quantity
    strings: Quantity
    power: Quantity  # kW
    hot: Quantity
    cold: Quantity


def _fewest_of_each(
    m: Model, modules: Modules, needed: Expr, window: tuple[Expr, Expr]
) -> list[Quantity]:
    """For each module: the shortest string, the longest, how many, and their watts in all."""

    def row(key: str, label: str, formula: Expr, unit: str = "") -> Quantity:
        return m.working(f"each_{key}", label, unit, formula, decimals=0)

    given = modules.given
    shortest = row("shortest", "Shortest string", units_needed(window[0], modules.hot))
    longest = row("longest", "Longest string", round_down(window[1] / modules.cold))
    strings = row(
        "strings", "Fewest strings", units_needed(needed * 1000, greatest(1, longest * given.power))
    )
    series = greatest(shortest, round_up(needed * 1000 / (strings * given.power)))
    # Nobody wires a field of small modules, unless large ones come in far too great a step.
    each = (given.power + given.overhead) * (1 + (needed > modules.suits) / 4)
    weight = if_(longest < shortest, "no string", strings * series * each)
    return [shortest, longest, strings, row("weight", "Watts, with the overhead", weight, "W")]


def string_array(
    m: Model, modules: Modules, needed: Expr, window: tuple[Expr, Expr], chosen: StringChoices
) -> Strings:
    """`needed` is in kW, and `window` in volts."""
    given, m = modules.given, m.section(STRINGS)

    def row(key: str, label: str, formula: Expr, unit: str = "", decimals: int = 0) -> Quantity:
        return m.working(key, label, unit, formula, decimals=decimals)

    shortest, longest, strings, weight = _fewest_of_each(m, modules, needed, window)
    weights = weight.all(KINDS)
    named = row(
        "module_named",
        "Row of the chosen module",
        row_named(modules.number, given.name, chosen.module),
    )
    lightest = largest_where(modules.number.all(), weights.equals(least(weights)))
    kind = row(
        "module_kind", "Row taken", if_(named > 0, named, if_(count(weights) > 0, lightest, 1))
    )
    watts = row("module_watts", "Module's power", in_row(given.power, kind), "W")
    fewest, most, across = (in_row(column, kind, KINDS) for column in (shortest, longest, strings))
    usual = row(
        "usual_series",
        "Modules in a string",
        greatest(fewest, round_up(needed * 1000 / (across * watts))),
    )
    automatic = usual * across
    # A chosen number is strung as evenly as the window allows.
    number = row("modules_asked", "Modules asked for", given_or(chosen.count, automatic))
    even = row(
        "even_series",
        "The same, in equal strings",
        round_down(number / units_needed(number, greatest(1, most))),
    )
    fitted = if_(even < fewest, least(number, greatest(1, most)), even)
    fitted = row(
        "fitted_series", "Or as the window allows", if_(mod(number, usual).equals(0), usual, fitted)
    )
    series = row("series", "Modules in series", given_or(chosen.in_series, fitted))
    whole = if_(
        is_number(chosen.count), greatest(1, round_down(number / series)), round_up(number / series)
    )
    parallel = row("string_count", "Strings", whole)
    return Strings(
        named.equals(0),
        kind,
        watts,
        row("module_count", "Modules", greatest(chosen.count, series * parallel)),
        series,
        parallel,
        row("array_power", "Array", series * parallel * watts / 1000, "kW", 2),
        row("string_hot", "String's voltage, hottest day", series * in_row(modules.hot, kind), "V"),
        row(
            "string_cold", "Open circuit, coldest morning", series * in_row(modules.cold, kind), "V"
        ),
    )
