"""A generator for a submersible: big enough to start it, burning by its load, worn by its hours."""

from dataclasses import dataclass

from xlpump.methods.catalogue import catalogue
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import choose, count, if_, is_number
from xlpump.model.idioms import next_size_up, place_among, settled
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE

GENERATOR, FUEL_PRICES, GENERATOR_SIZES = "Generator and fuel", "Fuel and power", "Generator sizes"
_ONSSET, _IPCC = "OnSSET (2026), its default", "IPCC (2006), volume 2"
# The unit in a key and in words; US$, MJ and kg of CO₂ for each; and where the price is from.
FUELS = {
    "diesel": ("l", "L", 1.2, 36.1, 2.68, "Indicative: East Africa, December 2025"),
    "petrol": ("l", "L", 1.3, 32.8, 2.27, ILLUSTRATIVE),
    "butane": ("kg", "kg", 1.15, 47.3, 2.98, "Indicative: Morocco, 2026, without its subsidy"),
}
_SIZES = [2.5, 3.5, 5, 7.5, 10, 15, 20, 30, 40, 50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500]


class GeneratorSetInputs:
    def __init__(self, m: Model) -> None:
        self.prices, self.energies, self.emissions = list[Input](), list[Input](), list[Input]()
        shared = m.section(GENERATOR).shared
        for fuel, (key, unit, price, energy, co2, source) in FUELS.items():
            name = fuel.capitalize()
            self.prices.append(
                m.section(FUEL_PRICES).input(
                    f"{fuel}_price_per_{key}",
                    f"{name} price",
                    f"{MONEY}/{unit}",
                    NOT_NEGATIVE,
                    price,
                    source,
                )
            )
            self.energies.append(
                shared.constant(
                    f"{fuel}_mj_per_{key}",
                    f"Energy in {fuel}",
                    f"MJ/{unit}",
                    POSITIVE,
                    energy,
                    _IPCC,
                )
            )
            self.emissions.append(
                shared.constant(
                    f"{fuel}_co2_kg_per_{key}",
                    f"CO₂ from {fuel}",
                    f"kg/{unit}",
                    NOT_NEGATIVE,
                    co2,
                    _IPCC,
                )
            )

        def assume(
            key: str, label: str, unit: str, rule: Number, value: float, source: str = ILLUSTRATIVE
        ) -> Input:
            return shared.input(key, label, unit, rule, value, source)

        self.to_start = assume(
            "generator_kva_per_kw", "kVA to start each kW of motor on line", "", POSITIVE, 3
        )
        self.through_drive = assume(
            "generator_kva_per_drive_kw", "The same, through a drive", "", POSITIVE, 2
        )
        self.power_factor = assume(
            "generator_power_factor", "A generator's kW for each kVA", "", EFFICIENCY, 0.8
        )
        self.idle = assume(
            "diesel_l_per_rated_kwh",
            "Diesel for each kW of rating",
            "L/h",
            NOT_NEGATIVE,
            0.08145,
            _ONSSET,
        )
        self.loaded = assume(
            "diesel_l_per_output_kwh", "And for each kW of output", "L/h", POSITIVE, 0.246, _ONSSET
        )
        self.spark = assume(
            "spark_engine_fuel_ratio",
            "Energy that petrol or butane takes, over diesel's",
            "",
            POSITIVE,
            1.25,
        )
        self.most_hours = assume(
            "most_hours_per_day", "Most pumping in a day", "h", Number(1, 24), 20
        )
        self.overhaul_hours = assume(
            "generator_overhaul_hours",
            "Hours to an overhaul",
            "h",
            POSITIVE,
            10000,
            "Indicative: Greaves's G11 manual, undated",
        )
        self.overhaul_share = assume(
            "generator_overhaul_fraction",
            "Cost of that, and of services until then",
            "% of price",
            Number(0, 5),
            0.7,
        )
        (self.sizes,) = catalogue(
            m.section(GENERATOR_SIZES),
            Axis("generator_sizes", "size", spare=2),
            [("kva", "Generator size", "kVA", POSITIVE)],
            [[size] for size in _SIZES],
            ILLUSTRATIVE,
        )

    def size_for(self, kva: Expr) -> Expr:
        return next_size_up(self.sizes.all(), settled(kva))

    def wear(self, price: Expr, hours: Expr) -> Expr:
        return price * self.overhaul_share * hours / self.overhaul_hours


@dataclass(frozen=True)
class Fuel:
    number: Quantity  # its place in FUELS, from 1
    price: Quantity
    co2: Quantity
    per_diesel: Quantity  # how much of it does the work of a litre of diesel
    measured: Quantity  # an hour; 0 if it is not known
    is_mismatched: Expr  # another fuel's use is given


def fuel_burnt(m: Model, given: GeneratorSetInputs, named: Expr, uses: list[Input]) -> Fuel:
    """The fuel that is named, or else the one whose use is given, or else diesel."""
    m = m.section(GENERATOR)
    diesel, petrol, butane = uses
    said = m.working(
        "fuel_named", "Number of the fuel named", "", place_among(named, *FUELS), decimals=0
    )
    implied = 1 + (1 - count(diesel)) * if_(is_number(petrol), 1, 2 * count(butane))
    number = m.working(
        "fuel_number", "Number of the fuel", "", if_(said > 0, said, implied), decimals=0
    )
    ratios = (given.spark * given.energies[0] / energy for energy in given.energies[1:])
    measured = m.working(
        "fuel_measured",
        "Measured use, or 0",
        "L or kg/h",
        choose(number, *(use * 1 for use in uses)),
    )
    return Fuel(
        number,
        m.working("fuel_price", "Fuel price", f"{MONEY}/L or kg", choose(number, *given.prices)),
        m.working("fuel_co2", "CO₂ from the fuel", "kg/L or kg", choose(number, *given.emissions)),
        m.working(
            "fuel_ratio", "Fuel for a litre of diesel", "L or kg", choose(number, 1, *ratios)
        ),
        measured,
        diesel + petrol + butane > measured,
    )


def fuel_rate(given: GeneratorSetInputs, fuel: Fuel, kva: Expr, load: Expr) -> Expr:
    """An hour, at a load in kW."""
    return (given.idle * kva * given.power_factor + given.loaded * load) * fuel.per_diesel
