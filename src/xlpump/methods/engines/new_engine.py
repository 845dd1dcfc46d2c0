"""A new diesel engine on the pump, and greenhouse gases: El-Shimy et al. (2016)."""

from dataclasses import dataclass

from xlpump.methods.publications import EL_SHIMY
from xlpump.model import MONEY, Expr, Model, Number, Quantity
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, SHARE

GASES = "Greenhouse gases"
_TABLE = EL_SHIMY.at("Table 2")


@dataclass(frozen=True)
class Engine:
    power: Quantity
    cost: Quantity
    efficiency: Expr
    fuel_energy: Expr  # MJ/L

    def litres(self, shaft_energy: Expr) -> Expr:
        return litres(shaft_energy, self.fuel_energy, self.efficiency)


def litres(shaft_energy: Expr, fuel_energy: Expr, efficiency: Expr) -> Expr:
    """Eq. 17, for kWh at the shaft and MJ a litre."""
    return shaft_energy * 3600 / 1000 / (fuel_energy * efficiency)


def size_engine(m: Model, hydraulic_power: Expr) -> Engine:
    pricing = EL_SHIMY.equation("15")
    set_efficiency = m.input(
        "engine_sizing_efficiency",
        "Pump set efficiency, to size the engine",
        "%",
        EFFICIENCY,
        0.43,
        EL_SHIMY.equation("14"),
    )
    load = m.input(
        "engine_load_factor", "Engine load factor", "%", EFFICIENCY, 0.8, EL_SHIMY.equation("13")
    )
    efficiency = m.input(
        "engine_efficiency",
        "Engine efficiency",
        "%",
        EFFICIENCY,
        0.3,
        EL_SHIMY.at("Table 2"),
        help="Its eq. 17 takes 80%, which no engine reaches.",
    )
    per_kw = m.input(
        "engine_price_per_kw", "Engine price, per kW", f"{MONEY}/kW", NOT_NEGATIVE, 234.23, pricing
    )
    base = m.input(
        "engine_base_price", "Engine price, fixed part", MONEY, NOT_NEGATIVE, 3400, pricing
    )
    fitting = m.input(
        "engine_installation_fraction",
        "Engine installation",
        "% of price",
        SHARE,
        0.1,
        EL_SHIMY.equation("16"),
    )
    fuel_energy = m.constant(
        "diesel_mj_per_l", "Energy in diesel", "MJ/L", POSITIVE, 38.7, EL_SHIMY.equation("17")
    )

    power = m.derive(
        "engine_kw",
        "Engine power",
        "kW",
        hydraulic_power / set_efficiency / load,
        EL_SHIMY.at("eqs. 13 and 14"),
        decimals=1,
    )
    cost = m.derive(
        "engine_installed_cost",
        "Engine, installed",
        MONEY,
        (1 + fitting) * (per_kw * power + base),
        EL_SHIMY.at("eqs. 15 and 16"),
        decimals=0,
    )
    return Engine(power, cost, efficiency, fuel_energy)


def _warming(m: Model, gas: str, label: str, potential: float) -> Quantity:
    key, source = f"{gas}_warming_potential", EL_SHIMY.at("section 7")
    if key not in m.quantities:
        m.input(key, f"Warming potential of {label}", "", NOT_NEGATIVE, potential, source)
    return m[key]


def _per_gj(m: Model, key: str, name: str, *amounts: float) -> Quantity:
    methane, nitrous = _warming(m, "ch4", "CH₄", 21), _warming(m, "n2o", "N₂O", 310)
    co2, ch4, n2o = (
        m.input(
            f"{key}_{gas}_kg_per_gj", f"{label} from {name}", "kg/GJ", NOT_NEGATIVE, amount, _TABLE
        )
        for (gas, label), amount in zip(
            {"co2": "CO₂", "ch4": "CH₄", "n2o": "N₂O"}.items(), amounts, strict=True
        )
    )
    return m.working(
        f"{key}_co2e_kg_per_gj",
        f"CO₂ equivalent of {name}",
        "kg/GJ",
        co2 + ch4 * methane + n2o * nitrous,
        _TABLE,
    )


def _per_mwh(m: Model, key: str, label: str, per_gj: Expr) -> Quantity:
    return m.derive(key, label, "t/MWh", per_gj * 3600 / 1000 / 1000, _TABLE, decimals=3)


def diesel_emissions(m: Model, engine: Engine) -> Quantity:
    """In kg of CO₂ equivalent a litre."""
    m = m.section(GASES)
    diesel = _per_gj(m, "diesel", "diesel", 74.1, 0.002, 0.002)
    _per_mwh(m, "diesel_co2e_t_per_mwh", "Diesel, per MWh at the shaft", diesel / engine.efficiency)
    return m.working(
        "diesel_co2e_kg_per_l",
        "Diesel, per litre",
        "kg/L",
        diesel * engine.fuel_energy / 1000,
        decimals=3,
    )


def grid_emissions(m: Model) -> Quantity:
    """In kg of CO₂ equivalent for each kWh delivered."""
    m = m.section(GASES)
    oil = _per_gj(m, "grid_fuel", "the grid's fuel", 77.4, 0.003, 0.002)
    plant = m.input(
        "power_plant_efficiency", "Efficiency of the power plant", "%", EFFICIENCY, 0.3, _TABLE
    )
    losses = m.input(
        "grid_loss_fraction",
        "Losses in the grid's lines",
        "%",
        Number(0, 0.9),
        0.15,
        EL_SHIMY.at("section 7"),
    )
    return _per_mwh(
        m, "grid_co2e_t_per_mwh", "The grid, per MWh delivered", oil / plant / (1 - losses)
    )
