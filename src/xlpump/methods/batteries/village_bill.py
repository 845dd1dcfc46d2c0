"""The bill for one home system or one plant: Mansour and Abu Safya (2011), chapter 5."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from xlpump.methods.batteries.village_system import System
from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.grid.village_network import Network
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.model import MONEY, Axis, Expr, Input, Model, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import NOT_NEGATIVE

_HOME, _PLANT, _LATER = (MANSOUR.at(f"Table 5-{n}") for n in (2, 3, 5))
# An item's label, and the group in which it wears out.
_ITEMS = {
    "modules": ("Modules", "array"),
    "support": ("Support", "array"),
    "batteries": ("Batteries", "battery"),
    "regulator": ("Regulator", "electronics"),
    "inverter": ("Inverter", "electronics"),
    "switches": ("Breakers and switches", "electronics"),
    "material": ("Installation material", "works"),
    "civil": ("Civil work", "works"),
    "installation": ("Installation", "works"),
    "poles": ("Poles", "network"),
    "lines": ("Lines", "network"),
}

Listed = dict[str, tuple[Expr, Quantity | None]]  # each item's cost, and the amount that it is for


def group_lives(finance: Finance) -> dict[str, Life]:
    table = MANSOUR.at("Table 5-1")
    return {
        "array": finance.life("array", "Array", 20, table),
        "battery": finance.life("battery", "Battery", 10, table),
        "electronics": finance.life("electronics", "Electronics", 20, table),
        "works": finance.life("works", "Works", 20, ILLUSTRATIVE),
        "network": finance.life("network", "Line and pole", 30, ILLUSTRATIVE),
    }


class SystemPrices:
    def __init__(self, m: Model) -> None:
        def price(key: str, label: str, per: str, value: float, source: str) -> Input:
            return m.input(key, label, MONEY + per, NOT_NEGATIVE, value, source)

        def rates(kind: str, per: str, source: str, **values: float) -> dict[str, Input]:
            ending = "price_per_kw" if per else "price"
            return {
                key: price(
                    f"{kind}_{key}_{ending}", f"{_ITEMS[key][0]}, {kind}", per, value, source
                )
                for key, value in values.items()
            }

        self.module_per_kw = price("module_price_per_kw", "Modules", "/kW", 4000, _HOME)
        self.home_battery = price("home_battery_price", "One battery, home", "", 150, _HOME)
        self.cells_per_kwh = price(
            "central_battery_price_per_kwh", "Batteries, central", "/kWh", 250, _LATER
        )
        self.home_per_kw = rates(
            "home", "/kW", f"{_HOME}, over its rating", support=270, regulator=250, inverter=1000
        )
        self.per_house = rates("home", "", _HOME, switches=35, material=200, civil=250)
        self.plant_per_kw = rates(
            "central",
            "/kW",
            f"{_PLANT}, over its rating",
            support=380,
            regulator=500,
            inverter=940,
            switches=35,
            material=24,
            civil=310,
            installation=160,
        )
        self.pole = price("pole_price", "A pole", "", 229, _LATER)
        self.single_phase_per_km = price(
            "single_phase_price_per_km", "Line, single-phase", "/km", 3000, ILLUSTRATIVE
        )
        self.three_phase_per_km = price(
            "three_phase_price_per_km", "Line, three-phase", "/km", 4500, ILLUSTRATIVE
        )


def quotes(m: Model, key: str, items: Iterable[str], villages: Axis) -> dict[str, Input]:
    """For the system with this key. Each overrules the list price of its item."""
    return {
        item: m.input(
            f"quoted_{key}_{item}",
            f"{_ITEMS[item][0]}, {key.replace('_', ' ')}",
            MONEY,
            NOT_NEGATIVE,
            per=villages,
            optional=True,
            help="Blank: from the prices.",
        )
        for item in items
    }


@dataclass(frozen=True)
class Item:
    key: str
    name: str
    group: str
    cost: Quantity
    quote: Input
    amount: Quantity | None


@dataclass(frozen=True)
class Bill:
    items: list[Item]
    first_cost: Quantity

    def group(self, name: str) -> list[Quantity]:
        return [item.cost for item in self.items if item.group == name]


def at_list_prices(prices: SystemPrices, system: System, network: Network) -> Listed:
    power, is_plant = system.array.power, system.count is None
    listed: Listed = {"modules": (prices.module_per_kw * power, system.array.modules)}
    for key, rate in (prices.plant_per_kw if is_plant else prices.home_per_kw).items():
        rating = system.inverter_kw if key == "inverter" else power
        if rating is not None:
            listed[key] = rate * rating, rating if key in ("regulator", "inverter") else None
    if is_plant:
        per_km = if_(network.three_phase > 0, prices.three_phase_per_km, prices.single_phase_per_km)
        listed["batteries"] = prices.cells_per_kwh * system.battery_kwh, system.cells
        listed["poles"] = prices.pole * network.poles, network.poles
        listed["lines"] = per_km * network.length, network.length
    else:
        listed["batteries"] = prices.home_battery * system.cells, system.cells
        listed |= {key: (cost, None) for key, cost in prices.per_house.items()}
    return {key: listed[key] for key in _ITEMS if key in listed}


def draw_up_bill(m: Model, listed: Listed, quoted: Mapping[str, Input]) -> Bill:
    items = []
    for key, (cost, amount) in listed.items():
        (name, group), quote = _ITEMS[key], quoted[key]
        row = m.derive(
            f"{key}_cost", f"Cost of {name.lower()}", MONEY, given_or(quote, cost), decimals=0
        )
        items.append(Item(key, name, group, row, quote, amount))
    first_cost = total(item.cost for item in items)
    return Bill(items, m.derive("first_cost", "First cost", MONEY, first_cost, decimals=0))


def buy_for_village(
    option: Option,
    bill: Bill,
    count: Expr | None,
    lives: Mapping[str, Life],
    running: Expr,
    upkeep_rate: Expr,
) -> None:
    """`running` is a year's upkeep and labour for the whole village, with no part quoted."""

    def for_all(cost: Expr) -> Expr:
        return cost if count is None else cost * count

    for group, life in lives.items():
        items = [item for item in bill.items if item.group == group]
        if parts := [(item.key, item.name, for_all(item.cost), item.amount) for item in items]:
            option.buy_group(f"all_{group}", f"All {life.name.lower()} items", parts, life)
    upkeep = running + upkeep_rate * (option.sum_purchases() - for_all(bill.first_cost))
    option.pay(
        "upkeep", "Upkeep and labour", upkeep, option.finance.general, MANSOUR.at("section 5.2")
    )
