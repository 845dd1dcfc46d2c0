"""The electricity that a house and a community use: Mansour and Abu Safya (2011)."""

from dataclasses import dataclass

from xlpump.methods.catalogue import columns_by_key
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE, MANSOUR
from xlpump.methods.water.hydraulic_energy import energy_to_lift
from xlpump.model import Axis, Expr, Model, Number, Quantity, Words
from xlpump.model.functions import sum_of
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE

APPLIANCES = Axis("appliances", "appliance", spare=10)
_TABLE, _TEXT = MANSOUR.at("Table 4-1"), MANSOUR.at("section 3.1")
_HOURS = Number(0, 24)
_HOUSE = {
    "Lamp": (6, 16, 5),
    "Television": (1, 60, 8),
    "Refrigerator": (1, 70, 16),
    "Radio": (1, 10, 1),
    "Computer": (1, 150, 3),
    "Other": (1, 100, 3),
}


class ApplianceInputs:
    def __init__(self, m: Model) -> None:
        m.input(
            "appliance",
            "Appliance",
            "",
            Words(),
            list(_HOUSE),
            _TABLE,
            per=APPLIANCES,
            names=("name",),
        )
        columns = (
            ("number", "Number", "", NOT_NEGATIVE),
            ("watts", "Power, each", "W", NOT_NEGATIVE),
            ("hours", "Use", "h/day", _HOURS),
        )
        listed = columns_by_key(m, "appliance", APPLIANCES, columns, list(_HOUSE.values()), _TABLE)
        self.number, self.watts, self.hours = listed.values()
        self.days = m.input(
            "appliance_days",
            "Days a week",
            "",
            Number(0, 7),
            per=APPLIANCES,
            optional=True,
            names=("days",),
            help="Blank: 7.",
        )


class FacilityInputs:
    """Clinics, schools or street lights."""

    def __init__(
        self, m: Model, key: str, name: str, watts: float, source: str, hours: float
    ) -> None:
        self.key, self.name = key, name
        self.watts = m.input(f"{key}_w", f"{name}, each", "W", NOT_NEGATIVE, watts, source)
        self.hours = m.input(
            f"{key}_hours_per_day", f"{name}, in use", "h/day", _HOURS, hours, ILLUSTRATIVE
        )


class CommunityInputs:
    def __init__(self, m: Model) -> None:
        self.people_per_house = m.input(
            "people_per_house",
            "People in a house",
            "",
            POSITIVE,
            7,
            MANSOUR.at("section 3.1: 6 to 8"),
        )
        self.clinic = FacilityInputs(m, "clinic", "Clinics", 350, _TEXT, 12)
        self.school = FacilityInputs(m, "school", "Schools", 500, ILLUSTRATIVE, 6)
        self.street_light = FacilityInputs(m, "street_light", "Street lights", 20, ILLUSTRATIVE, 11)
        self.person_water = m.input(
            "people_l_per_day", "Water for a person", "L/day", NOT_NEGATIVE, 40, ILLUSTRATIVE
        )
        self.animal_water = m.input(
            "animal_l_per_day",
            "Water for an animal",
            "L/day",
            NOT_NEGATIVE,
            10,
            ARGAW.at("Table 4.1, sheep"),
        )
        self.pump_efficiency = m.input(
            "pump_set_efficiency",
            "Efficiency of pump and motor",
            "%",
            EFFICIENCY,
            0.4,
            ILLUSTRATIVE,
        )
        self.lift_energy = energy_to_lift(m)


def coincidence_factor(m: Model) -> Quantity:
    return m.input(
        "coincidence_factor",
        "Coincidence factor of the houses' loads",
        "%",
        EFFICIENCY,
        1,
        MANSOUR.at("section 4.3"),
    )


@dataclass(frozen=True)
class Load:
    energy: Quantity  # kWh a day
    peak: Quantity  # kW


@dataclass(frozen=True)
class VillageLoad(Load):
    energy_per_year: Quantity
    houses: Expr
    house: Load
    community: Load


def appliance_load(listed: Model, m: Model, given: ApplianceInputs) -> Load:
    """`listed` is where the table goes. The energy is the mean over a week."""
    power = listed.working("appliance_w", "Power", "W", given.number * given.watts, decimals=0)
    daily = power * given.hours * given_or(given.days, 7) / 7
    energy = listed.working("appliance_wh", "Energy", "Wh/day", daily, decimals=0)
    kwh, kw = sum_of(energy.all()) / 1000, sum_of(power.all()) / 1000
    return Load(
        m.derive(
            "appliances_kwh_per_day", "Energy of the appliances", "kWh/day", kwh, _TABLE, decimals=3
        ),
        m.derive(
            "house_peak_kw", "Peak load of a house, with all on", "kW", kw, _TABLE, decimals=3
        ),
    )


def house_load(m: Model, appliances: Load, chosen_energy: Expr) -> Load:
    energy = given_or(chosen_energy, appliances.energy)
    daily = m.derive("house_kwh_per_day", "Energy of a house", "kWh/day", energy, decimals=3)
    return Load(daily, appliances.peak)


def people_served(m: Model, given: CommunityInputs, people: Expr, houses: Expr) -> Quantity:
    served = given_or(people, houses * given.people_per_house)
    return m.working("people_served", "People", "", served, decimals=0)


def facility_load(m: Model, given: FacilityInputs, number: Expr) -> Load:
    key, name = given.key, given.name
    peak = m.working(f"{key}_kw", f"{name}: power", "kW", number * given.watts / 1000)
    energy = m.derive(f"{key}_kwh_per_day", f"{name}: energy", "kWh/day", peak * given.hours)
    return Load(energy, peak)


def pumping_load(
    m: Model, given: CommunityInputs, people: Expr, animals: Expr, head: Expr, sun_hours: Expr
) -> Load:
    """The pump runs in the sun hours."""
    lifted = given.lift_energy * head / given.pump_efficiency
    per_m3 = m.working("pump_kwh_per_m3", "Pumping energy per m³", "kWh/m³", lifted, decimals=3)
    herd = m.working(
        "animal_water", "Water for the animals", "m³/day", animals * given.animal_water / 1000
    )
    water = m.derive(
        "water_m3_per_day", "Water", "m³/day", people * given.person_water / 1000 + herd, _TEXT
    )
    energy = m.derive("pump_kwh_per_day", "Water pumping: energy", "kWh/day", water * per_m3, _TEXT)
    power = m.derive("pump_kw", "Water pumping: power", "kW", energy / sun_hours, _TEXT)
    return Load(energy, power)


def community_load(m: Model, *loads: Load) -> Load:
    energy, peak = total(load.energy for load in loads), total(load.peak for load in loads)
    return Load(
        m.derive("community_kwh_per_day", "Community energy", "kWh/day", energy),
        m.derive("community_peak_kw", "Community peak load", "kW", peak),
    )


def village_load(
    m: Model, coincidence: Expr, houses: Expr, house: Load, community: Load
) -> VillageLoad:
    daily = m.derive(
        "village_kwh_per_day", "Daily energy", "kWh/day", houses * house.energy + community.energy
    )
    peak = m.derive(
        "village_peak_kw", "Peak load", "kW", houses * house.peak * coincidence + community.peak
    )
    yearly = m.derive("village_kwh_per_year", "Yearly energy", "kWh/year", daily * 365, decimals=0)
    return VillageLoad(daily, peak, yearly, houses, house, community)
