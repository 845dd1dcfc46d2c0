"""The electricity that a house and a community use: Mansour and Abu Safya (2011)."""

from dataclasses import dataclass

from xlpump.methods.publications import ARGAW, ILLUSTRATIVE, MANSOUR
from xlpump.methods.water.hydraulic_energy import energy_to_lift
from xlpump.model import Axis, Expr, Model, Number, Quantity, Words
from xlpump.model.functions import sum_of
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE

APPLIANCES = Axis("appliances", "appliance", spare=10)
_HOURS = Number(0, 24)
_HOUSE = {
    "Lamp": (6, 16, 5),
    "Television": (1, 60, 8),
    "Refrigerator": (1, 70, 16),
    "Radio": (1, 10, 1),
    "Computer": (1, 150, 3),
    "Other": (1, 100, 3),
}


@dataclass(frozen=True)
class Load:
    energy: Quantity  # kWh a day
    peak: Quantity  # kW


def appliance_list(listed: Model, m: Model) -> Load:
    """`listed` is where the table goes. The energy is the mean over a week."""
    source = MANSOUR.at("Table 4-1")
    listed.input(
        "appliance", "Appliance", "", Words(), list(_HOUSE), source, per=APPLIANCES, names=("name",)
    )
    number, watts, hours = (
        listed.input(
            f"appliance_{key}",
            label,
            unit,
            rule,
            list(values),
            source,
            per=APPLIANCES,
            names=(key,),
        )
        for (key, label, unit, rule), values in zip(
            (
                ("number", "Number", "", NOT_NEGATIVE),
                ("watts", "Power, each", "W", NOT_NEGATIVE),
                ("hours", "Use", "h/day", _HOURS),
            ),
            zip(*_HOUSE.values(), strict=True),
            strict=True,
        )
    )
    days = listed.input(
        "appliance_days",
        "Days a week",
        "",
        Number(0, 7),
        per=APPLIANCES,
        optional=True,
        names=("days",),
        help="Blank: 7.",
    )
    power = listed.working("appliance_w", "Power", "W", number * watts, decimals=0)
    energy = listed.working(
        "appliance_wh", "Energy", "Wh/day", power * hours * given_or(days, 7) / 7, decimals=0
    )
    return Load(
        m.derive(
            "appliances_kwh_per_day",
            "Energy of the appliances",
            "kWh/day",
            sum_of(energy.all()) / 1000,
            source,
            decimals=3,
        ),
        m.derive(
            "house_peak_kw",
            "Peak load of a house, with all on",
            "kW",
            sum_of(power.all()) / 1000,
            source,
            decimals=3,
        ),
    )


def building(
    m: Model, key: str, name: str, number: Expr, watts: tuple[float, str], hours: float
) -> Load:
    """Clinics, schools or street lights."""
    each = m.input(f"{key}_w", f"{name}, each", "W", NOT_NEGATIVE, *watts)
    use = m.input(f"{key}_hours_per_day", f"{name}, in use", "h/day", _HOURS, hours, ILLUSTRATIVE)
    peak = m.working(f"{key}_kw", f"{name}: power", "kW", number * each / 1000)
    return Load(m.derive(f"{key}_kwh_per_day", f"{name}: energy", "kWh/day", peak * use), peak)


def water_pumping(m: Model, people: Expr, animals: Expr, head: Expr, sun_hours: Expr) -> Load:
    """The pump runs in the sun hours."""
    source = MANSOUR.at("section 3.1")
    person = m.input(
        "people_l_per_day", "Water for a person", "L/day", NOT_NEGATIVE, 40, ILLUSTRATIVE
    )
    animal = m.input(
        "animal_l_per_day",
        "Water for an animal",
        "L/day",
        NOT_NEGATIVE,
        10,
        ARGAW.at("Table 4.1, sheep"),
    )
    efficiency = m.input(
        "pump_set_efficiency", "Efficiency of pump and motor", "%", EFFICIENCY, 0.4, ILLUSTRATIVE
    )
    lift = energy_to_lift(m)
    per_m3 = m.working(
        "pump_kwh_per_m3", "Pumping energy per m³", "kWh/m³", lift * head / efficiency, decimals=3
    )
    herd = m.working("animal_water", "Water for the animals", "m³/day", animals * animal / 1000)
    water = m.derive("water_m3_per_day", "Water", "m³/day", people * person / 1000 + herd, source)
    energy = m.derive(
        "pump_kwh_per_day", "Water pumping: energy", "kWh/day", water * per_m3, source
    )
    return Load(
        energy, m.derive("pump_kw", "Water pumping: power", "kW", energy / sun_hours, source)
    )


def together(m: Model, loads: list[Load]) -> Load:
    return Load(
        m.derive(
            "community_kwh_per_day",
            "Community energy",
            "kWh/day",
            total(load.energy for load in loads),
        ),
        m.derive(
            "community_peak_kw", "Community peak load", "kW", total(load.peak for load in loads)
        ),
    )
