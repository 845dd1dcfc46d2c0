"""A catalogue of solar modules, and the one that is chosen from it."""

from dataclasses import dataclass

from xlpump.methods.catalogue import Column, columns_by_key
from xlpump.methods.publications import ALMARSHOUD, EL_SHIMY, ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity, Words
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import as_text, largest_where, look_up
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

MODULES = Axis("module_catalogue", "module", spare=4)
CATALOGUE, MODULE = "Module catalogue", "Solar module"
_SMALL_SHARE = Number(0, 0.01)
_BOTH = f"{ALMARSHOUD.at('Table 3')}; {EL_SHIMY.at('Tables 9 and 10')}"
_FIRST = f"{ALMARSHOUD.at('Table 3')} for the first; the others are illustrative"
_COLUMNS: list[Column] = [
    ("name", "Module", "", Words()),
    ("power_w", "Power", "W", POSITIVE),
    ("area_m2", "Area", "m²", POSITIVE),
    ("voltage_v", "Voltage at maximum power", "V", POSITIVE),
    ("open_circuit_v", "Open-circuit voltage", "V", POSITIVE),
    ("power_loss_per_c", "Power lost per °C", "%", _SMALL_SHARE),
    ("voltage_loss_per_c", "Voltage lost per °C", "%", _SMALL_SHARE),
    ("noct_c", "Nominal cell temperature", "°C", Number(20, 70)),
    ("price_per_kw", "Price", f"{MONEY}/kW", NOT_NEGATIVE),
]
_OWN_SOURCES = {
    **dict.fromkeys(("name", "power_w", "area_m2"), _BOTH),
    "voltage_loss_per_c": ILLUSTRATIVE,
    "price_per_kw": ALMARSHOUD.at("Table 4, for all"),
}
_ROWS = [
    ("mono-Si Sungold 350", 350, 1.9344, 38.5, 46.9, 0.0039, 0.003, 45, 260),
    ("mono-Si SPR-320E", 320, 1.62, 54.7, 64.8, 0.004, 0.003, 45, 260),
    ("poly-Si CS6A-190", 190, 1.30, 24, 29.6, 0.004, 0.0034, 45, 260),
    ("a-Si SN2-145", 145, 1.78, 70, 92, 0.0011, 0.003, 50, 260),
    ("CdTe AB1-72", 72, 0.72, 35, 46, 0.0024, 0.0025, 46, 260),
    ("CIS SL1-85", 85, 0.75, 57, 73, 0.0046, 0.003, 47, 260),
]


class ModuleInputs:
    def __init__(self, m: Model) -> None:
        listed = m.section(CATALOGUE)
        self.columns = columns_by_key(
            listed, "catalogue", MODULES, _COLUMNS, _ROWS, _FIRST, **_OWN_SOURCES
        )
        self.choice = m.section(MODULE).input(
            "module",
            "Module",
            "",
            Words(among=self.columns["name"].key),
            optional=True,
            help="From the catalogue. Blank: its first.",
        )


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


def choose_module(m: Model, given: ModuleInputs) -> Module:
    columns, choice = given.columns, given.choice
    rows, names = m.section(CATALOGUE).counter("catalogue_row", "Row", MODULES), columns["name"]
    filled = columns["power_w"].all() > 0
    m = m.section(MODULE)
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
