"""A catalogue of solar modules, and what one of them yields in each month's heat."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ALMARSHOUD, EL_SHIMY, ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity, Rule, Switch, Words
from xlpump.model.functions import greatest, if_, sum_of
from xlpump.model.idioms import as_text, given_or, largest_where, look_up
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, SHARE

MODULES = Axis("module_catalogue", "module", spare=4)
CATALOGUE, MODULE, YIELD = "Module catalogue", "Solar module", "Yield of one module"
_SMALL_SHARE = Number(0, 0.01)
_BOTH = f"{ALMARSHOUD.at('Table 3')}; {EL_SHIMY.at('Tables 9 and 10')}"
_FIRST = f"{ALMARSHOUD.at('Table 3')} for the first; the others are illustrative"
_COLUMNS: dict[str, tuple[str, str, Rule, str]] = {
    "name": ("Module", "", Words(), _BOTH),
    "power_w": ("Power", "W", POSITIVE, _BOTH),
    "area_m2": ("Area", "m²", POSITIVE, _BOTH),
    "voltage_v": ("Voltage at full power", "V", POSITIVE, _FIRST),
    "open_circuit_v": ("Open-circuit voltage", "V", POSITIVE, _FIRST),
    "power_loss_per_c": ("Power lost per °C", "%", _SMALL_SHARE, _FIRST),
    "voltage_loss_per_c": ("Voltage lost per °C", "%", _SMALL_SHARE, ILLUSTRATIVE),
    "noct_c": ("Nominal cell temperature", "°C", Number(20, 70), _FIRST),
    "price_per_kw": ("Price", f"{MONEY}/kW", NOT_NEGATIVE, ALMARSHOUD.at("Table 4, for all")),
}
_ROWS = [
    ("mono-Si Sungold 350", 350, 1.9344, 38.5, 46.9, 0.0039, 0.003, 45, 260),
    ("mono-Si SPR-320E", 320, 1.62, 54.7, 64.8, 0.004, 0.003, 45, 260),
    ("poly-Si CS6A-190", 190, 1.30, 24, 29.6, 0.004, 0.0034, 45, 260),
    ("a-Si SN2-145", 145, 1.78, 70, 92, 0.0011, 0.003, 50, 260),
    ("CdTe AB1-72", 72, 0.72, 35, 46, 0.0024, 0.0025, 46, 260),
    ("CIS SL1-85", 85, 0.75, 57, 73, 0.0046, 0.003, 47, 260),
]


@dataclass(frozen=True)
class Module:
    choice: Input
    rows: Quantity  # numbers the catalogue's
    filled: Expr  # over the catalogue: whether a row holds a module
    asked_row: Quantity  # 0 if the choice is not in the catalogue
    row: Quantity
    name: Quantity
    power: Quantity
    area: Quantity
    voltage: Quantity
    open_circuit: Quantity
    power_loss: Quantity
    voltage_loss: Quantity
    noct: Quantity
    price: Quantity


@dataclass(frozen=True)
class Yield:
    rated_efficiency: Quantity  # from power and area
    stated_efficiency: Quantity
    cell_temperature: Quantity
    test_temperature: Expr
    per_day: Quantity
    ageing_rate: Input


def choose_module(m: Model) -> Module:
    listed = m.section(CATALOGUE)
    columns = {
        key: listed.input(
            f"catalogue_{key}", label, unit, rule, list(values), source, per=MODULES, names=(key,)
        )
        for (key, (label, unit, rule, source)), values in zip(
            _COLUMNS.items(), zip(*_ROWS, strict=True), strict=True
        )
    }
    rows, names = listed.counter("catalogue_row", "Row", MODULES), columns["name"]
    filled = columns["power_w"].all() > 0
    m = m.section(MODULE)
    choice = m.input(
        "module",
        "Module",
        "",
        Words(among=names.key),
        optional=True,
        help="From the catalogue. Blank: its first.",
    )
    is_it = as_text(names.all()).equals(as_text(choice))
    asked = m.working(
        "module_asked_row",
        "Row of that name, or 0",
        "",
        largest_where(rows.all(), is_it, filled),
        decimals=0,
    )
    end = greatest(rows.all())
    first = m.working(
        "module_first_row",
        "First row in use",
        "",
        end - largest_where(end - rows.all(), filled),
        decimals=0,
    )
    row = m.working("module_row", "Row of the module", "", if_(asked > 0, asked, first), decimals=0)
    own = (
        m.derive(
            f"module_{key}",
            column.label,
            column.unit,
            look_up(column.all(), rows.all(), row),
            decimals=None,
        )
        for key, column in columns.items()
    )
    return Module(choice, rows, filled, asked, row, *own)


def module_yield(m: Model, module: Module, sun: Expr, air: Expr, clearness: Expr) -> Yield:
    """What one new module offers the pump, in kWh a day."""
    asked, m = m.section(MODULE), m.section(YIELD)
    table, heat = ALMARSHOUD.at("Table 3"), ALMARSHOUD.equation("8")
    chosen = asked.input(
        "chosen_module_efficiency",
        "Chosen module efficiency",
        "%",
        EFFICIENCY,
        optional=True,
        help="Blank: its power ÷ its area.",
    )
    ageing = asked.input(
        "module_ageing_rate", "Output lost with age", "% a year", Number(0, 0.05), 0.008, table
    )
    array_loss = asked.input(
        "array_loss_fraction", "Wiring and other losses", "%", Number(0, 0.9), 0.01, table
    )
    conditioning = asked.input(
        "conditioning_loss_fraction", "Power conditioning losses", "%", Number(0, 0.9), 0.02, table
    )
    inverter = asked.input(
        "inverter_efficiency",
        "Inverter efficiency",
        "%",
        EFFICIENCY,
        0.98,
        ALMARSHOUD.at("Table 8"),
    )
    with_inverter = asked.input(
        "count_inverter_loss",
        "Count the inverter's loss",
        "",
        Switch(),
        True,
        ALMARSHOUD.equation("4"),
        help="Almarshoud's Table 9 does not.",
    )
    use_mean = asked.input(
        "use_mean_efficiency",
        "Use the year's mean efficiency in every month",
        "",
        Switch(),
        False,
        ALMARSHOUD.equation("7"),
        help="Almarshoud's Table 9 does, which flatters the summer.",
    )
    measured = asked.input(
        "chosen_clearness_index",
        "Clearness index, for cell temperature",
        "",
        SHARE,
        per=MONTH,
        optional=True,
        help="Blank: worked out from the sun and the latitude.",
    )
    test = m.constant(
        "test_cell_temperature_c",
        "Cell temperature at which modules are rated",
        "°C",
        POSITIVE,
        25,
        ALMARSHOUD.equation("7"),
    )
    base = m.constant("cell_heat_base", "Cell heating: base", "W/m²", NOT_NEGATIVE, 219, heat)
    slope = m.constant(
        "cell_heat_slope", "Cell heating: per unit of clearness", "W/m²", NOT_NEGATIVE, 832, heat
    )
    noct_sun = m.constant(
        "noct_sun_w_per_m2", "Sun at the nominal cell temperature", "W/m²", POSITIVE, 800, heat
    )
    noct_air = m.constant(
        "noct_air_c", "Air at the nominal cell temperature", "°C", POSITIVE, 20, heat
    )

    rated = m.derive(
        "module_rated_efficiency",
        "Efficiency from power and area",
        "%",
        module.power / 1000 / module.area,
    )
    stated = m.working(
        "module_stated_efficiency", "Efficiency as rated", "%", given_or(chosen, rated)
    )
    cell = m.derive(
        "cell_temperature_c",
        "Cell temperature",
        "°C",
        air + (base + slope * given_or(measured, clearness)) / noct_sun * (module.noct - noct_air),
        heat,
        decimals=1,
    )
    hot = m.derive(
        "module_efficiency",
        "Efficiency at that temperature",
        "%",
        stated * (1 - module.power_loss * (cell - test)),
        ALMARSHOUD.equation("7"),
    )
    mean = m.derive(
        "module_mean_efficiency", "Mean of the twelve months", "%", sum_of(hot.all()) / 12
    )
    kept = m.working(
        "array_kept_fraction",
        "Share left after losses",
        "%",
        (1 - array_loss) * (1 - conditioning) * if_(with_inverter, inverter, 1),
        decimals=1,
    )
    per_day = m.derive(
        "module_kwh_per_day",
        "Energy from one new module",
        "kWh/day",
        module.area * sun * if_(use_mean, mean, hot) * kept,
        ALMARSHOUD.equation("2"),
        decimals=3,
    )
    return Yield(rated, stated, cell, test, per_day, ageing)
