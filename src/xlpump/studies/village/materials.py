"""A bill for each design, and its cost by the method of Mansour and Abu Safya (2011)."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.model import MONEY, Expr, Input, Model, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import given_or, round_up, share_of, total
from xlpump.model.rules import NOT_NEGATIVE, SHARE
from xlpump.studies.village.design import NAMES, Design, System
from xlpump.studies.village.survey import VILLAGE, Survey, ask

PRICES, METHOD = "Prices", "Yearly costs"
_HOME, _PLANT, _TEXT = MANSOUR.at("Table 5-2"), MANSOUR.at("Table 5-3"), MANSOUR.at("section 5.2")
# A line's label, and the group in which it wears out.
_LINES = {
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


@dataclass(frozen=True)
class Line:
    name: str
    group: str
    cost: Quantity
    quote: Input
    amount: Quantity | None


@dataclass(frozen=True)
class Bill:
    """For one house, or one plant."""

    system: System
    lines: list[Line]
    first_cost: Quantity
    running: Expr  # a year
    per_kwh: Quantity

    def group(self, name: str) -> list[Quantity]:
        return [line.cost for line in self.lines if line.group == name]


def quotes_of(key: str) -> str:
    return f"Quotes: {NAMES[key]}"


def bill_section(key: str) -> str:
    return f"{NAMES[key]}: {'the plant' if key == 'central' else 'one house'}"


def method_section(key: str) -> str:
    return f"{NAMES[key]}, by the source's method"


def _list_prices(m: Model, d: Design) -> list[dict[str, tuple[Expr, Quantity | None]]]:
    """For each system: each line's cost, and the amount that it is for."""

    def price(key: str, label: str, per: str, value: float, source: str) -> Input:
        return m.input(key, label, MONEY + per, NOT_NEGATIVE, value, source)

    def rates(kind: str, unit: str, source: str, **values: float) -> dict[str, Input]:
        return {
            key: price(
                f"{kind}_{key}_price{'_per_kw' * bool(unit)}",
                f"{_LINES[key][0]}, {kind}",
                unit,
                value,
                source,
            )
            for key, value in values.items()
        }

    module = price("module_price_per_kw", "Modules", "/kW", 4000, _HOME)
    battery = price("home_battery_price", "One battery, home", "", 150, _HOME)
    cells = price(
        "central_battery_price_per_kwh", "Batteries, central", "/kWh", 250, MANSOUR.at("Table 5-5")
    )
    home = rates(
        "home", "/kW", f"{_HOME}, over its rating", support=270, regulator=250, inverter=1000
    )
    per_house = rates("home", "", _HOME, switches=35, material=200, civil=250)
    plant = rates(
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
    pole = price("pole_price", "A pole", "", 229, MANSOUR.at("Table 5-5"))
    single = price("single_phase_price_per_km", "Line, single-phase", "/km", 3000, ILLUSTRATIVE)
    three = price("three_phase_price_per_km", "Line, three-phase", "/km", 4500, ILLUSTRATIVE)

    found, net = [], d.network
    for system in d.systems:
        power, is_plant = system.array.power, system.count is None
        lines: dict[str, tuple[Expr, Quantity | None]] = {
            "modules": (module * power, system.array.modules)
        }
        for key, rate in (plant if is_plant else home).items():
            rating = system.inverter_kw if key == "inverter" else power
            if rating is not None:
                lines[key] = rate * rating, rating if key in ("regulator", "inverter") else None
        if is_plant:
            lines["batteries"] = cells * system.battery_kwh, system.cells
            lines["poles"] = pole * net.poles, net.poles
            lines["lines"] = if_(net.three_phase > 0, three, single) * net.length, net.length
        else:
            lines["batteries"] = battery * system.cells, system.cells
            lines |= {key: (cost, None) for key, cost in per_house.items()}
        found.append({key: lines[key] for key in _LINES if key in lines})
    return found


def bills(m: Model, finance: Finance, s: Survey, d: Design, battery_life: Life) -> list[Bill]:
    m = m.section(METHOD, over=[VILLAGE])
    depreciation = m.input(
        "depreciation_rate", "Depreciation, in the source's method", "% a year", SHARE, 0.1, _TEXT
    )
    upkeep = m.input("upkeep_rate", "Upkeep of solar", "% a year", SHARE, 0.025, _TEXT)
    labour = m.input(
        "central_labour_per_year",
        "Labour at a plant or generator",
        f"{MONEY}/year",
        NOT_NEGATIVE,
        1200,
        _TEXT,
    )
    later_sets = m.section(METHOD, over=()).working(
        "later_battery_sets",
        "Later sets of batteries",
        "",
        round_up(finance.years / battery_life.years) - 1,
        decimals=0,
    )

    def bill(system: System, listed: dict[str, tuple[Expr, Quantity | None]]) -> Bill:
        key, named = system.key, m.about(system.key, NAMES[system.key])
        own, lines = named.section(bill_section(key)), []
        for item, (cost, amount) in listed.items():
            name, group = _LINES[item]
            quote = ask(
                m.section(quotes_of(key)),
                f"quoted_{key}_{item}",
                f"{name}, {key.replace('_', ' ')}",
                MONEY,
                NOT_NEGATIVE,
                "Blank: from the prices.",
            )
            row = own.derive(
                f"{item}_cost", f"Cost of {name.lower()}", MONEY, given_or(quote, cost), decimals=0
            )
            lines.append(Line(name, group, row, quote, amount))
        first = own.derive(
            "first_cost", "First cost", MONEY, total(line.cost for line in lines), decimals=0
        )

        own = named.section(method_section(key))
        batteries = next(line.cost for line in lines if line.group == "battery")
        whole = own.derive(
            "total_cost",
            "Total cost, with the later batteries",
            MONEY,
            first + later_sets * batteries,
            _TEXT,
            decimals=0,
        )
        yearly, running = (depreciation + upkeep) * whole, upkeep * first
        if system.count is None:
            yearly, running = yearly + labour, running + labour
        else:
            running *= system.count
        annual = own.derive(
            "annual_cost",
            "Depreciation, upkeep and labour",
            f"{MONEY}/year",
            yearly,
            _TEXT,
        )
        spent = annual if system.count is None else annual * system.count
        per_kwh = own.derive(
            "cost_per_kwh",
            "Cost per kWh",
            f"{MONEY}/kWh",
            share_of(spent, s.energy_per_year),
            _TEXT,
            decimals=3,
        )
        return Bill(system, lines, first, running, per_kwh)

    return list(map(bill, d.systems, _list_prices(m.section(PRICES), d)))
