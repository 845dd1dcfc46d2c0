"""A pumping system as it is priced, and the things that several systems buy."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from xlpump.methods.economics.finance import Escalation, Finance, Life
from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.engines.new_engine import start_ratio, starting_power
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.pumps.motor_cable import CABLE
from xlpump.methods.solar.day_spread import (
    THREE_DAYS,
    MeasuredDayInputs,
    Spread,
    SpreadInputs,
    spread_of_days,
)
from xlpump.methods.solar.inverter_strings import Strings
from xlpump.methods.solar.photovoltaics import Photovoltaics
from xlpump.methods.standard_sizes import Kind, list_price, price_each
from xlpump.methods.water.tank_rules import Tanks
from xlpump.model import MONEY, Expr, Input, Model, Quantity
from xlpump.model.functions import choose
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Shown
from xlpump.studies.site.design import PUMP, Design
from xlpump.studies.site.menu import BY_SUN, NAMES, WITH_OWN_PUMPS

PRICES, UNIT_PRICES, DAMAGE = "Prices", "Unit prices", "External damage"
_PUMP = Kind("pump", "Pump and motor", "kw", "kW")
_TABLE_4, _APPENDIX_E = ALMARSHOUD.at("Table 4"), ARGAW.at("Appendix E")
_LIVES = {
    "module": ("Array", 25, ALMARSHOUD.at("section 5.1")),
    "inverter": ("Inverter", 15, ALMARSHOUD.at("Table 8")),
    "pump": ("Pump", 7, ALMARSHOUD.at("Table 7")),
    "pipe": ("Pipe and cable", 25, ILLUSTRATIVE),
    "connection": ("Grid connection", 40, ILLUSTRATIVE),
    "engine": ("Engine", 13, EL_SHIMY.at("section 8")),
    "petrol_engine": ("Petrol engine", 5, _APPENDIX_E),
    "wind_machine": ("Wind machine", 20, _APPENDIX_E),
    "wind_pump": ("Wind machine's pump", 5, _APPENDIX_E),
    "hand_pump": ("Hand pump", 10, ILLUSTRATIVE),
    "well": ("Well", 30, ILLUSTRATIVE),
    "tank": ("Tank", 25, ILLUSTRATIVE),
}
_DAMAGE = {
    "solar": ("solar energy", 0.0102, EL_SHIMY.at("Table 1, median")),
    "oil": ("fuel or grid energy", 0.1219, EL_SHIMY.at("Table 1, median")),
    "wind": ("wind energy", 0.0102, f"{ILLUSTRATIVE}: as for solar"),
}


@dataclass(frozen=True)
class System:
    """An option, with what it delivers, and what to tell of it."""

    option: Option
    output: Output
    sizes: Sequence[Shown] = ()  # for the Summary
    chart: Chart | None = None
    cautions: Sequence[Caution] = ()


@dataclass
class Estimator:
    """Each price and life is declared when first asked for, so a workbook has none that is idle."""

    m: Model
    finance: Finance
    design: Design
    photovoltaics: Photovoltaics | None
    tanks: Tanks | None
    arrays: list[Strings] = field(default_factory=list)
    _lives: dict[str, Life] = field(default_factory=dict)

    @property
    def pv(self) -> Photovoltaics:
        assert self.photovoltaics
        return self.photovoltaics

    def price(self, key: str, label: str, per: str, value: float, source: str) -> Quantity:
        if key not in self.m.quantities:
            self.m.section(PRICES).input(key, label, MONEY + per, NOT_NEGATIVE, value, source)
        return self.m[key]

    def damage(self, kind: str) -> Quantity:
        key, (name, value, source) = f"{kind}_damage_per_kwh", _DAMAGE[kind]
        if key not in self.m.quantities:
            label, unit = f"Damage done by {name}", f"{MONEY}/kWh"
            self.m.section(DAMAGE).input(key, label, unit, NOT_NEGATIVE, value, source)
        return self.m[key]

    def life(self, key: str) -> Life:
        if key not in self._lives:
            self._lives[key] = self.finance.life(key, *_LIVES[key])
        return self._lives[key]

    @cached_property
    def fuel_escalation(self) -> Escalation:
        return self.finance.escalation("fuel", "fuel")

    @cached_property
    def to_start(self) -> Quantity:
        m = self.m.section(PUMP)
        return starting_power(m, start_ratio(m), self.design.motor_input)

    @cached_property
    def spread(self) -> Spread:
        m = self.m.section(THREE_DAYS)
        return spread_of_days(m, SpreadInputs(m), MeasuredDayInputs(m), self.pv.sun.sky.day)

    def option(self, key: str, ranked: Proviso | None = None) -> Option:
        """With the scheme's pump, pipes and cables, unless it has pumps of its own."""
        subsidy = self._subsidy if key in BY_SUN else None
        option = Option(
            self.m, self.finance, key, NAMES[key], ranked=ranked, subsidy=subsidy, trades_in=True
        )
        if key not in WITH_OWN_PUMPS:
            option.buy("pump", "Pump", self._pump, self.life("pump"), self.design.pump.power)
            option.buy("pipes", "Pipes and cables", self.pipes + self._cables, self.life("pipe"))
        return option

    def add_array(self, option: Option, strings: Strings) -> None:
        pv, life = self.pv, self.life("module")
        option.buy("modules", "Modules", strings.power * pv.module.price, life, strings.modules)
        option.buy("mounts", "Mounts", strings.power * self._mount, life, strings.power)
        inverters = strings.inverters * pv.inverter.price
        option.buy("inverters", "Inverters", inverters, self.life("inverter"), strings.inverters)
        self.arrays.append(strings)

    def array_upkeep(self, strings: Strings) -> Expr:
        each = self.price("pv_upkeep_per_kw_year", "Solar upkeep, each year", "/kW", 22, _TABLE_4)
        return strings.power * each

    def add_wells(self, option: Option, count: Expr) -> None:
        """The scheme's own well is the same for every option, and is not counted."""
        each = self.price("further_well_price", "Each further well", "", 4000, ILLUSTRATIVE)
        number = option.model.working("further_wells", "Further wells", "", count, decimals=0)
        option.buy("wells", "Further wells", number * each, self.life("well"), number)

    def add_tank(self, option: Option, *, is_firm: bool | Expr) -> None:
        """A supply that is firm whatever the weather needs only a small one."""
        if self.tanks is not None:
            volume = self.tanks.volume(option, is_firm)
            option.buy("tank", "Tank", volume * self.tank_price, self.life("tank"), volume)

    @property
    def tank_price(self) -> Quantity:
        return self.price("tank_price_per_m3", "Tank, installed", "/m³", 100, ILLUSTRATIVE)

    @cached_property
    def pipes(self) -> Quantity:
        metre = self.price("pipe_price_per_m", "Pipe", "/m", 12, ILLUSTRATIVE)
        return self._quoted("pipe", "pipes", self.design.head.pipe_length * metre)

    @cached_property
    def _subsidy(self) -> Input:
        return solar_subsidy(self.m)

    @cached_property
    def _pump(self) -> Quantity:
        listed = list_price(self.m.section(PRICES), _PUMP, 5790, 30, _TABLE_4)
        fitting = self.price("pump_installation_price", "Pump installation", "", 400, _TABLE_4)
        cost = listed.of(self.design.pump.power) + fitting
        return self._unit_price("pump_cost", "Pump and motor, installed", cost)

    @cached_property
    def _cables(self) -> Quantity:
        cable = self.design.cable
        listed = list_price(self.m.section(PRICES), CABLE, 6, 16, f"{ILLUSTRATIVE}, a metre")
        metre = price_each(self.m.section(UNIT_PRICES), cable.cores, listed)
        return self._quoted("cable", "cables", cable.length * cable.cores.count * metre)

    @cached_property
    def _mount(self) -> Expr:
        balance = self.price(
            "balance_price_per_kw", "Mounts, DC wiring and installation", "/kW", 400, _TABLE_4
        )
        one, two = (
            self.price(
                f"{key}_price_per_kw", f"Extra for a {name} tracker", "/kW", value, ILLUSTRATIVE
            )
            for key, name, value in (
                ("one_axis", "one-axis or azimuth", 150),
                ("two_axis", "two-axis", 400),
            )
        )
        extra = choose(self.pv.sun.plane.mount.kind, 0, one, one, two)
        return balance + self._unit_price(
            "tracker_price_per_kw", "Extra for this mount", extra, "/kW"
        )

    def _quoted(self, key: str, name: str, otherwise: Expr) -> Quantity:
        quote = self.m.section(PRICES).input(
            f"quoted_{key}_price",
            f"Quote for all the {name}",
            MONEY,
            NOT_NEGATIVE,
            optional=True,
            help="Blank: by the metre.",
        )
        return self._unit_price(f"{key}_cost", f"All the {name}", given_or(quote, otherwise))

    def _unit_price(self, key: str, label: str, cost: Expr, per: str = "") -> Quantity:
        return self.m.section(UNIT_PRICES).working(key, label, MONEY + per, cost, decimals=0)
