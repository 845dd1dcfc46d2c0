"""The greenhouse gases of diesel and of the grid: El-Shimy et al. (2016), section 7."""

from xlpump.methods.publications import EL_SHIMY
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE

GASES = "Greenhouse gases"
_TABLE = EL_SHIMY.at("Table 2")


def _warming(m: Model, gas: str, label: str, potential: float) -> Quantity:
    key, source = f"{gas}_warming_potential", EL_SHIMY.at("section 7")
    if key not in m.quantities:
        m.input(key, f"Warming potential of {label}", "", NOT_NEGATIVE, potential, source)
    return m[key]


class EmissionFactors:
    """The kg of CO₂, CH₄ and N₂O from a GJ of a fuel, and the last two's warming potentials."""

    def __init__(self, m: Model, key: str, name: str, *amounts: float) -> None:
        m, self.key, self.name = m.section(GASES), key, name
        self.ch4_potential, self.n2o_potential = (
            _warming(m, "ch4", "CH₄", 21),
            _warming(m, "n2o", "N₂O", 310),
        )
        self.co2, self.ch4, self.n2o = (
            m.input(
                f"{key}_{gas}_kg_per_gj",
                f"{label} from {name}",
                "kg/GJ",
                NOT_NEGATIVE,
                amount,
                _TABLE,
            )
            for (gas, label), amount in zip(
                {"co2": "CO₂", "ch4": "CH₄", "n2o": "N₂O"}.items(), amounts, strict=True
            )
        )


def diesel_factors(m: Model) -> EmissionFactors:
    return EmissionFactors(m, "diesel", "diesel", 74.1, 0.002, 0.002)


class PowerPlantInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(GASES)
        self.fuel = EmissionFactors(m, "grid_fuel", "the grid's fuel", 77.4, 0.003, 0.002)
        self.efficiency = m.input(
            "power_plant_efficiency", "Efficiency of the power plant", "%", EFFICIENCY, 0.3, _TABLE
        )
        self.line_losses = m.input(
            "grid_loss_fraction",
            "Losses in the grid's lines",
            "%",
            Number(0, 0.9),
            0.15,
            EL_SHIMY.at("section 7"),
        )


def _per_gj(m: Model, fuel: EmissionFactors) -> Quantity:
    equivalent = fuel.co2 + fuel.ch4 * fuel.ch4_potential + fuel.n2o * fuel.n2o_potential
    return m.working(
        f"{fuel.key}_co2e_kg_per_gj", f"CO₂ equivalent of {fuel.name}", "kg/GJ", equivalent, _TABLE
    )


def _per_mwh(m: Model, key: str, label: str, per_gj: Expr) -> Quantity:
    return m.derive(key, label, "t/MWh", per_gj * 3600 / 1000 / 1000, _TABLE, decimals=3)


def diesel_emissions(
    m: Model, factors: EmissionFactors, efficiency: Expr, fuel_energy: Expr
) -> Quantity:
    """In kg of CO₂ equivalent a litre."""
    m = m.section(GASES)
    diesel = _per_gj(m, factors)
    _per_mwh(m, "diesel_co2e_t_per_mwh", "Diesel, per MWh at the shaft", diesel / efficiency)
    return m.working(
        "diesel_co2e_kg_per_l",
        "Diesel, per litre",
        "kg/L",
        diesel * fuel_energy / 1000,
        decimals=3,
    )


def grid_emissions(m: Model, plant: PowerPlantInputs) -> Quantity:
    """In kg of CO₂ equivalent for each kWh delivered."""
    m = m.section(GASES)
    delivered = _per_gj(m, plant.fuel) / plant.efficiency / (1 - plant.line_losses)
    return _per_mwh(m, "grid_co2e_t_per_mwh", "The grid, per MWh delivered", delivered)
