"""What each of the five options buys and pays: chapter 8 of the thesis."""

from collections.abc import Sequence

from xlpump.methods.batteries.pump_bank import BATTERY, TANK
from xlpump.methods.economics.finance import LIVES, Finance, Life
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.engines.surveyed_generator import NO_DATA
from xlpump.methods.grid.line import TRANSFORMER
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE, SALAH
from xlpump.methods.pumps.motor import INVERTER
from xlpump.methods.solar.peak_sun_array import CONTROLLER
from xlpump.methods.standard_sizes import Kind, list_price, price_each
from xlpump.model import MONEY, Expr, Model, Quantity, Switch
from xlpump.model.functions import is_number
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE, SHARE
from xlpump.studies.wells.design import DIESEL, GRID, Design
from xlpump.studies.wells.survey import Survey

PRICES, UNIT_PRICES, UPKEEP = "Prices", "Unit prices", "Solar upkeep"
NOT_PRICED = "line not priced"
_INSTALLATION = Kind("installation", "Installation", "modules", "modules")

_Item = tuple[str, str, Expr, Life, Quantity | None]  # the arguments of Option.buy


def solar_options(m: Model, finance: Finance, design: Design) -> list[Option]:
    priced, tabled = m.section(PRICES), SALAH.at("Table 8.1")
    module_price = priced.input(
        "module_price", "Module price, each", MONEY, NOT_NEGATIVE, 300, tabled
    )
    battery_list = list_price(priced, BATTERY, 400, 300, tabled)
    controller_list = list_price(priced, CONTROLLER, 560, 40, tabled)
    inverter_list = list_price(priced, INVERTER, 2000, 3.5, tabled)
    tank_list = list_price(priced, TANK, 300, 5, SALAH.at("Table 8.2"))
    installation_list = list_price(priced, _INSTALLATION, 1000, 15, tabled)
    pump_price = priced.input(
        "pump_price_per_kw",
        "Solar pump price",
        f"{MONEY}/kW",
        NOT_NEGATIVE,
        0,
        SALAH.at("Table 8.1 has no pump"),
    )
    upkeep = m.section(UPKEEP).input(
        "pv_upkeep_fraction",
        "Solar upkeep over the whole project",
        "% of cost",
        SHARE,
        0.02,
        SALAH.equation("8.1"),
        help="Spread evenly over the years: 20% over 20 years is 1% a year.",
    )
    subsidy = solar_subsidy(m)
    replace_tanks = m.section(LIVES).input(
        "replace_tanks",
        "Replace tanks when they wear out",
        "",
        Switch(),
        False,
        SALAH.at("section 8.3"),
        always_shared=True,
    )

    each = m.section(UNIT_PRICES)
    array, bank, inverters = design.array, design.bank, design.drive.inverters
    module_each = each.working(
        "module_unit_price", "Module price, each", MONEY, module_price, decimals=0
    )
    battery_price = price_each(each, bank.strings, battery_list)
    controller_price = price_each(each, array.controllers, controller_list)
    inverter_price = price_each(each, inverters, inverter_list)
    tank_price = each.derive(
        "tank_unit_price", "Tank price, each", MONEY, tank_list.of(design.tanks.size), decimals=0
    )

    def counted(key: str, name: str, amount: Quantity, price: Expr, life: Life) -> _Item:
        return key, name, amount * price, life, amount

    life = finance.life
    modules = counted(
        "modules", "Modules", array.modules, module_each, life("module", "Module", 20, tabled)
    )
    batteries = counted(
        "batteries",
        "Batteries",
        bank.batteries,
        battery_price,
        life("battery", "Battery", 10, tabled),
    )
    controllers = counted(
        "controllers",
        "Controllers",
        array.controllers.count,
        controller_price,
        life("controller", "Controller", 20, tabled),
    )
    inverter = counted(
        "inverters",
        "Inverters",
        inverters.count,
        inverter_price,
        life("inverter", "Inverter", 20, tabled),
    )
    tanks = counted(
        "tanks",
        "Tanks",
        design.tanks.count,
        tank_price,
        life("tank", "Tank", 10, SALAH.at("Table 8.2"), replace_tanks),
    )
    pump = counted(
        "pump",
        "Pump",
        design.pump.power,
        pump_price,
        life("pump", "Solar pump", 10, ARGAW.at("Appendix E")),
    )
    installation: _Item = (
        "installation",
        "Installation",
        installation_list.of(array.modules),
        life("installation", "Installation", 20, tabled),
        None,
    )

    def layout(key: str, name: str, parts: Sequence[_Item]) -> Option:
        option = Option(m, finance, key, name, subsidy=subsidy)
        for part in (modules, *parts, pump, installation):
            option.buy(*part)
        yearly = upkeep * option.sum_purchases() / finance.years
        option.pay("upkeep", "Upkeep", yearly, finance.general, SALAH.equation("8.1"))
        return option

    return [
        layout("ac_battery", "AC with batteries", [batteries, controllers, inverter]),
        layout("ac_tank", "AC with tanks", [tanks, inverter]),
        layout("dc_tank", "DC with tanks", [tanks]),
    ]


def diesel_option(m: Model, finance: Finance, wells: Survey, design: Design) -> Option:
    text, m = SALAH.at("section 8.7"), m.section(DIESEL)
    price = m.input(
        "diesel_price_per_l",
        "Diesel price",
        f"{MONEY}/L",
        NOT_NEGATIVE,
        1.8,
        text,
        names=("fuel price",),
    )
    oil_share = m.input("oil_cost_fraction", "Oil", "% of fuel", SHARE, 0.1, SALAH.equation("8.10"))
    rise = finance.escalation("fuel", "fuel")
    life = finance.life("generator", "Generator", 10, text)

    owned = m.input(
        "generator_owned",
        "The generator is already owned",
        "",
        Switch(),
        False,
        SALAH.at("section 8.7 buys one"),
        always_shared=True,
        help="TRUE leaves out its first purchase. It is still replaced after a whole life.",
    )

    known = Proviso(is_number, wells.fuel_rate, NO_DATA)
    option = Option(
        m,
        finance,
        "diesel",
        "Diesel",
        costed=known,
        sold_when_worn=life,
        owned=owned,
    )
    option.buy("generator", "Generator", given_or(wells.generator_price, 0), life)
    option.sum_purchases()
    running = SALAH.equation("8.9")
    fuel = option.pay("fuel", "Fuel", design.generator.fuel_per_year * price, rise, running)
    option.pay("oil", "Oil", oil_share * fuel, rise, SALAH.equation("8.10"))
    option.pay("upkeep", "Upkeep", given_or(wells.generator_upkeep, 0), finance.general, running)
    return option


def grid_option(m: Model, finance: Finance, wells: Survey, design: Design) -> Option:
    grid, m = design.grid, m.section(GRID)
    price = m.input(
        "electricity_price_per_kwh",
        "Electricity price",
        f"{MONEY}/kWh",
        NOT_NEGATIVE,
        0.18,
        SALAH.at("section 8.9"),
        names=("tariff", "سعر kWh"),
    )
    upkeep = m.input(
        "grid_upkeep_rate", "Upkeep of line and transformer", "% a year", SHARE, 0.02, ILLUSTRATIVE
    )
    listed = list_price(m.section(PRICES), TRANSFORMER, 3000, 25, ILLUSTRATIVE)
    transformer_price = price_each(m.section(UNIT_PRICES), grid.transformers, listed)
    rise = finance.escalation("electricity", "electricity")

    priced = Proviso(lambda flag: flag.equals(1), grid.priced, NOT_PRICED)
    option = Option(m, finance, "grid", "Grid", ranked=priced)
    length = m.working("line_km", "Line to build", "km", grid.priced * wells.grid_distance)
    option.buy(
        "line",
        "Line",
        length * design.line_price,
        finance.life("line", "Line", 30, ILLUSTRATIVE),
        length,
    )
    option.buy(
        "transformers",
        "Transformers",
        grid.priced * grid.transformers.count * transformer_price,
        finance.life("transformer", "Transformer", 25, ILLUSTRATIVE),
        grid.transformers.count,
    )
    equipment = option.sum_purchases()
    running = SALAH.equation("8.11")
    option.pay("energy", "Energy", grid.energy_per_year * price, rise, SALAH.equation("8.12"))
    option.pay("losses", "Losses", grid.losses_per_year * price, rise, running)
    option.pay("upkeep", "Upkeep", upkeep * equipment, finance.general, running)
    return option
