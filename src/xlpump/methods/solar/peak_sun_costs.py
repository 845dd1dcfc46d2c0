"""What the thesis's three solar layouts buy and pay: Salah (2012), chapter 8."""

from dataclasses import dataclass

from xlpump.methods.batteries.pump_bank import BATTERY, Bank
from xlpump.methods.economics.finance import LIVES, Finance, Life
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.methods.pumps.curves import Pump
from xlpump.methods.pumps.motor import INVERTER, Drive
from xlpump.methods.solar.peak_sun_array import CONTROLLER, Array
from xlpump.methods.standard_sizes import PRICES, UNIT_PRICES, Kind, list_price, price_each
from xlpump.methods.water.storage_tanks import TANK, Tanks
from xlpump.model import MONEY, Expr, Model, Quantity, Switch
from xlpump.model.rules import NOT_NEGATIVE, SHARE

UPKEEP = "Solar upkeep"
_INSTALLATION = Kind("installation", "Installation", "modules", "modules")
_TABLE, _TANK_TABLE = SALAH.at("Table 8.1"), SALAH.at("Table 8.2")
# What each buys besides its modules, pump and installation.
_LAYOUTS = (
    ("ac_battery", "AC with batteries", ("batteries", "controllers", "inverters")),
    ("ac_tank", "AC with tanks", ("tanks", "inverters")),
    ("dc_tank", "DC with tanks", ("tanks",)),
)


class SolarPrices:
    def __init__(self, m: Model, finance: Finance) -> None:
        m = m.section(PRICES)
        self.module = m.input(
            "module_price", "Module price, each", MONEY, NOT_NEGATIVE, 300, _TABLE
        )
        self.battery = list_price(m, BATTERY, 400, 300, _TABLE)
        self.controller = list_price(m, CONTROLLER, 560, 40, _TABLE)
        self.inverter = list_price(m, INVERTER, 2000, 3.5, _TABLE)
        self.tank = list_price(m, TANK, 300, 5, _TANK_TABLE)
        self.installation = list_price(m, _INSTALLATION, 1000, 15, _TABLE)
        self.pump_per_kw = m.input(
            "pump_price_per_kw",
            "Solar pump price",
            f"{MONEY}/kW",
            NOT_NEGATIVE,
            0,
            SALAH.at("Table 8.1 has no pump"),
        )
        self.upkeep_share = m.section(UPKEEP).input(
            "pv_upkeep_fraction",
            "Solar upkeep over the whole project",
            "% of cost",
            SHARE,
            0.02,
            SALAH.equation("8.1"),
            help="Spread evenly over the years: 20% over 20 years is 1% a year.",
        )
        self.subsidy = solar_subsidy(m)
        replace_tanks = m.section(LIVES).input(
            "replace_tanks",
            "Replace tanks when they wear out",
            "",
            Switch(),
            False,
            SALAH.at("section 8.3"),
            always_shared=True,
        )
        self.lives: dict[str, Life] = {
            "modules": finance.life("module", "Module", 20, _TABLE),
            "batteries": finance.life("battery", "Battery", 10, _TABLE),
            "controllers": finance.life("controller", "Controller", 20, _TABLE),
            "inverters": finance.life("inverter", "Inverter", 20, _TABLE),
            "tanks": finance.life("tank", "Tank", 10, _TANK_TABLE, replace_tanks),
            "pump": finance.life("pump", "Solar pump", 10, ARGAW.at("Appendix E")),
            "installation": finance.life("installation", "Installation", 20, _TABLE),
        }


@dataclass(frozen=True)
class SolarParts:
    array: Array
    pump: Pump
    drive: Drive
    bank: Bank
    tanks: Tanks


def solar_options(
    m: Model, finance: Finance, prices: SolarPrices, parts: SolarParts
) -> list[Option]:
    priced = _amounts_and_unit_prices(m.section(UNIT_PRICES), prices, parts)
    installation = prices.installation.of(parts.array.modules)
    options = []
    for key, name, own_parts in _LAYOUTS:
        option = Option(m, finance, key, name, subsidy=prices.subsidy)
        for part in ("modules", *own_parts, "pump"):
            amount, each = priced[part]
            option.buy(part, part.capitalize(), amount * each, prices.lives[part], amount)
        option.buy("installation", "Installation", installation, prices.lives["installation"])
        yearly = prices.upkeep_share * option.sum_purchases() / finance.years
        option.pay("upkeep", "Upkeep", yearly, finance.general, SALAH.equation("8.1"))
        options.append(option)
    return options


def _amounts_and_unit_prices(
    m: Model, prices: SolarPrices, parts: SolarParts
) -> dict[str, tuple[Quantity, Expr]]:
    controllers, inverters = parts.array.controllers, parts.drive.inverters
    module = m.working("module_unit_price", "Module price, each", MONEY, prices.module, decimals=0)
    battery = price_each(m, parts.bank.strings, prices.battery)
    controller = price_each(m, controllers, prices.controller)
    inverter = price_each(m, inverters, prices.inverter)
    tank = m.derive(
        "tank_unit_price", "Tank price, each", MONEY, prices.tank.of(parts.tanks.size), decimals=0
    )
    return {
        "modules": (parts.array.modules, module),
        "batteries": (parts.bank.batteries, battery),
        "controllers": (controllers.count, controller),
        "inverters": (inverters.count, inverter),
        "tanks": (parts.tanks.count, tank),
        "pump": (parts.pump.power, prices.pump_per_kw),
    }
