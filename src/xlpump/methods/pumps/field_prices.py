"""What the parts of a borehole's system cost, by their size, and how long they last."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.engines.generator_set import FUEL_PRICES
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import MONEY, Expr, Input, Model
from xlpump.model.functions import greatest, least
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE, SHARE

PRICES = "Prices"
_MOROCCO = "Indicative: one Moroccan installer, 2026"
_ONSSET = "Indicative: OnSSET, 2026"
_USUAL = "Indicative: OnSSET and an open sizing tool, 2026"


@dataclass(frozen=True)
class Price:
    """So much for any size, and so much more for each unit of it."""

    base: Input
    each: Input

    def at(self, size: Expr) -> Expr:
        return self.base + self.each * size


class PriceInputs:
    def __init__(self, m: Model) -> None:
        power, m = m.section(FUEL_PRICES), m.section(PRICES).shared

        def each(
            key: str, label: str, unit: str, value: float, source: str = ILLUSTRATIVE
        ) -> Input:
            return m.input(key, label, f"{MONEY}/{unit}", NOT_NEGATIVE, value, source)

        def sized(
            key: str,
            name: str,
            base: float,
            more: float,
            per: str = "kW",
            source: str = ILLUSTRATIVE,
        ) -> Price:
            return Price(
                m.input(
                    f"{key}_base_price", f"{name}, of any size", MONEY, NOT_NEGATIVE, base, source
                ),
                each(
                    f"{key}_price_per_{per.lower()}",
                    f"{name}, for each {per} besides",
                    per,
                    more,
                    source,
                ),
            )

        self.modules = each("module_price_per_kw", "Modules", "kW", 220, _MOROCCO)
        self.mounting = each("mounting_price_per_kw", "Mounting", "kW", 100, _MOROCCO)
        self.drive = sized("drive", "Drive", 190, 33, source=_MOROCCO)
        self.pump = sized("pump", "Pump and motor", 140, 265, source=_MOROCCO)
        self.cable = Price(
            each("cable_price_per_m", "Motor cable, of any size", "m", 0.6),
            each("cable_price_per_m_mm2", "Motor cable, for each mm² besides", "m", 0.5),
        )
        self.pipe = each(
            "pipe_price_per_m",
            "Pipe of 50 mm, PN 10",
            "m",
            3.5,
            "Indicative: scaled from a vendor's 32 mm, 2025",
        )
        self.tank = each(
            "tank_price_per_m3", "Tank, with no stand", "m³", 90, "Indicative: Kenya, 2022"
        )
        self.reservoir = each("reservoir_price_per_m3", "Storage beyond the largest tank", "m³", 20)
        self.largest_tank = m.input(
            "largest_tank_m3", "Largest tank", "m³", POSITIVE, 30, ILLUSTRATIVE
        )
        self.pump_protection = sized("pump_protection", "Probe, float switch and valve", 80, 8)
        self.array_protection = sized(
            "array_protection", "Isolator, surge protection and earthing", 100, 12
        )
        self.sleeve = sized("sleeve", "Cooling sleeve", 50, 5)
        self.filter = sized("filter", "Output filter", 80, 12)
        self.starter = sized("starter", "Starter panel", 100, 15)
        self.installation = sized("installation", "Installation, by array and motor", 200, 50)
        self.generator = sized(
            "generator", "Generator", 300, 400, "kVA", f"{_ONSSET}; the first part is illustrative"
        )
        self.transformer = sized(
            "transformer",
            "Transformer",
            3000,
            80,
            "kVA",
            f"{_ONSSET}, at 75 kVA; the split is illustrative",
        )
        self.line = power.input(
            "line_price_per_km", "Medium-voltage line", f"{MONEY}/km", NOT_NEGATIVE, 22000, _ONSSET
        )
        self.electricity = power.input(
            "electricity_price_per_kwh",
            "Electricity price",
            f"{MONEY}/kWh",
            NOT_NEGATIVE,
            0.18,
            ILLUSTRATIVE,
        )
        self.grid_co2 = power.input(
            "grid_co2_kg_per_kwh", "CO₂ from the grid", "kg/kWh", NOT_NEGATIVE, 0.5, ILLUSTRATIVE
        )
        self.upkeep = m.input("upkeep_rate", "Upkeep", "% of cost a year", SHARE, 0.01, _USUAL)

    def of_pipe(self, bore: Expr, pressure_class: Expr) -> Expr:
        """A metre's. Its wall thickens with both."""
        return self.pipe * (2 * bore / 100) ** 2 * pressure_class / 10

    def of_storage(self, volume: Expr) -> Expr:
        return self.tank * least(volume, self.largest_tank) + self.reservoir * greatest(
            0, volume - self.largest_tank
        )


class Lives:
    def __init__(self, finance: Finance) -> None:
        self.array = finance.life("module", "Array", 25, _USUAL)
        self.pump = finance.life("pump", "Pump", 10, _USUAL)
        self.drive = finance.life("drive", "Drive and controls", 10, _USUAL)
        self.generator = finance.life("generator", "Generator", 10, _USUAL)
        self.works = finance.life("pipe", "Pipe, cable, tank and line", 25, ILLUSTRATIVE)
