"""The water that people, animals and crops need, month by month."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, Calendar
from xlpump.methods.publications import ARGAW, EL_SHIMY, ILLUSTRATIVE
from xlpump.model import Axis, Choice, Expr, Model, Number, Quantity
from xlpump.model.functions import sum_of
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE

USERS, NEEDS, IRRIGATION = "People, animals and crops", "What each needs", "Irrigation"
_ANIMALS = {
    "dairy_cows": ("Dairy cows", 80),
    "beef_cows": ("Beef cows", 50),
    "horses": ("Horses and mules", 50),
    "calves": ("Calves", 30),
    "pigs": ("Pigs", 20),
    "sheep": ("Sheep and goats", 10),
    "chickens": ("Chickens", 0.1),
}
_CROPS = {
    "garden": ("Lawn or garden", 240),
    "rice": ("Rice", 100),
    "village_farm": ("Village farms", 60),
    "cereals": ("Cereals", 45),
    "sugar_cane": ("Sugar cane", 65),
    "cotton": ("Cotton", 55),
}
# Flood and channel are the middles of the ranges given.
_METHODS = {"flood": 0.45, "channel": 0.55, "sprinkler": 0.70, "drip": 0.85}


@dataclass(frozen=True)
class Demand:
    people: Quantity
    for_people: Expr  # these two in m³ a day
    drunk: Expr  # by people and animals
    per_day: Quantity
    per_month: Quantity
    per_year: Quantity
    growth_rate: Quantity


def water_demand(m: Model, months: Calendar) -> Demand:
    """In the first year."""
    users, needs = m.section(USERS), m.section(NEEDS)

    def drinking(key: str, name: str, litres: float, source: str) -> Expr:
        number = users.input(key, name, "", NOT_NEGATIVE, optional=True)
        return (
            number
            * needs.input(
                f"{key}_l_per_day", f"{name}, each", "L/day", NOT_NEGATIVE, litres, source
            )
            / 1000
        )

    def growing(key: str, name: str, water: float) -> Expr:
        area = users.input(f"{key}_ha", name, "ha", NOT_NEGATIVE, optional=True)
        source = ARGAW.at("Table 4.2")
        return area * needs.input(
            f"{key}_m3_per_ha_day", f"{name}, at the peak", "m³/ha/day", NOT_NEGATIVE, water, source
        )

    drinkers = {"People": drinking("people", "People", 40, ILLUSTRATIVE)} | {
        name: drinking(key, name, litres, ARGAW.at("Table 4.1"))
        for key, (name, litres) in _ANIMALS.items()
    }
    crops = {name: growing(key, name, water) for key, (name, water) in _CROPS.items()}
    drunk = m.stack(
        "drinking_by_kind",
        "Water drunk",
        "m³/day",
        Axis.of("drinkers", "kind", drinkers),
        drinkers.values(),
    )
    peak = m.stack(
        "crops_by_kind",
        "Water for crops",
        "m³/day",
        Axis.of("crops", "crop", crops),
        crops.values(),
    )

    own = m.section(IRRIGATION)
    season = own.input(
        "crop_season_fraction",
        "Listed crops' share of their peak",
        "%",
        Number(0, 1),
        1,
        ILLUSTRATIVE,
        per=MONTH,
        help="0 in a month with no irrigation.",
    )
    area = own.input(
        "irrigated_ha", "Area of a crop given month by month", "ha", NOT_NEGATIVE, optional=True
    )
    need = own.input(
        "crop_m3_per_ha_day",
        "That crop's need",
        "m³/ha/day",
        NOT_NEGATIVE,
        per=MONTH,
        optional=True,
        help="Before the losses of irrigation. A blank month has none.",
    )
    other = own.input(
        "other_water_m3_per_day",
        "Any other water",
        "m³/day",
        NOT_NEGATIVE,
        per=MONTH,
        optional=True,
        help="A blank month has none.",
    )
    source = EL_SHIMY.equation("4")
    method = own.input(
        "irrigation_method", "Irrigation method", "", Choice(tuple(_METHODS)), "drip", source
    )
    chosen = own.input(
        "irrigation_efficiency",
        "Irrigation efficiency",
        "%",
        EFFICIENCY,
        optional=True,
        help="Blank: that of the method.",
    )
    by_method = total(
        method.equals(name)
        * needs.input(
            f"{name}_efficiency", f"Efficiency of {name} irrigation", "%", EFFICIENCY, value, source
        )
        for name, value in _METHODS.items()
    )
    growth = users.input(
        "demand_growth_rate", "Growth of demand", "% a year", Number(0, 0.2), 0, ILLUSTRATIVE
    )

    usual = m.working(
        "method_efficiency", "Efficiency of the method", "%", by_method, source, decimals=0
    )
    efficiency = m.working(
        "field_efficiency", "Irrigation efficiency used", "%", given_or(chosen, usual), decimals=0
    )
    irrigation = m.derive(
        "irrigation_m3_per_day",
        "Water for irrigation",
        "m³/day",
        (sum_of(peak.all()) * season + area * need) / efficiency,
        source,
        decimals=1,
    )
    daily = m.derive(
        "water_m3_per_day",
        "Daily water",
        "m³/day",
        sum_of(drunk.all()) + irrigation + other,
        decimals=1,
    )
    monthly = m.derive("water_m3_per_month", "Monthly water", "m³", daily * months.days, decimals=0)
    yearly = m.derive(
        "water_m3_per_year", "Yearly water", "m³/year", sum_of(monthly.all()), decimals=0
    )
    return Demand(
        m["people"],
        drunk.item(drunk.axes[0], 0),
        sum_of(drunk.all()),
        daily,
        monthly,
        yearly,
        growth,
    )
