"""What is known of each village, and the electricity that it needs."""

from dataclasses import dataclass

from xlpump.methods.grid.loads import Load, appliance_list, building, together, water_pumping
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.model import Axis, Input, Model, Number, Quantity, Rule, Words
from xlpump.model.idioms import given_or
from xlpump.model.rules import COUNT, EFFICIENCY, NOT_NEGATIVE, POSITIVE
from xlpump.studies.common.subjects import Subjects, subjects

VILLAGE = Axis("villages", "village")
SURVEY, CHOICES, APPLIANCES = "Survey", "Designer's choices", "Appliances"
HOUSE, COMMUNITY, WHOLE, SUN = "One house", "Community loads", "The whole village", "Sun"


@dataclass(frozen=True)
class Survey:
    villages: Subjects
    houses: Input
    people: Input
    line_length: Input
    grid_distance: Input
    sun_hours: Input
    house: Load
    community: Load
    whole: Load
    energy_per_year: Quantity


def ask(
    m: Model, key: str, label: str, unit: str, rule: Rule, help: str = "", *names: str
) -> Input:
    """Optional, and for each village."""
    return m.input(key, label, unit, rule, per=VILLAGE, optional=True, help=help, names=names)


def survey(m: Model) -> Survey:
    asked = m.section(SURVEY)
    name = asked.input(
        "village", "Village", "", Words(), per=VILLAGE, names=("village name", "name", "القرية")
    )
    houses = asked.input(
        "houses",
        "Houses",
        "",
        COUNT,
        per=VILLAGE,
        names=("households", "homes", "number of houses", "families"),
    )
    people = ask(
        asked,
        "people",
        "People",
        "",
        NOT_NEGATIVE,
        "Blank: from the houses.",
        "population",
        "inhabitants",
    )
    animals = ask(asked, "animals", "Animals", "", NOT_NEGATIVE, "", "livestock")
    head = ask(
        asked,
        "water_head_m",
        "Head of the water",
        "m",
        NOT_NEGATIVE,
        "Blank: none is pumped.",
        "head",
    )
    clinics, schools, lights = (
        ask(asked, key, label, "", NOT_NEGATIVE)
        for key, label in (
            ("clinics", "Clinics"),
            ("schools", "Schools"),
            ("street_lights", "Street lights"),
        )
    )
    line = ask(
        asked, "village_line_km", "Lines within it", "km", NOT_NEGATIVE, "Blank: from the houses."
    )
    distance = ask(
        asked,
        "grid_distance_km",
        "Distance to the grid",
        "km",
        NOT_NEGATIVE,
        "Blank leaves the grid out.",
        "grid distance",
    )
    chosen = ask(
        m.section(CHOICES),
        "chosen_house_kwh_per_day",
        "Chosen energy of a house",
        "kWh/day",
        POSITIVE,
        "Blank: that of the appliances.",
    )
    sun_hours = m.section(SUN).input(
        "peak_sun_hours",
        "Peak sun hours",
        "h/day",
        Number(0, 24, above_lowest=True),
        5.4,
        MANSOUR.at("section 4.2"),
        names=("psh",),
    )

    listed = appliance_list(m.section(APPLIANCES), m.section(HOUSE))
    each = m.section(HOUSE, over=[VILLAGE])
    energy = each.derive(
        "house_kwh_per_day",
        "Energy of a house",
        "kWh/day",
        given_or(chosen, listed.energy),
        decimals=3,
    )

    shared = m.section(COMMUNITY, over=[VILLAGE])
    family = shared.input(
        "people_per_house", "People in a house", "", POSITIVE, 7, MANSOUR.at("section 3.1: 6 to 8")
    )
    served = shared.working(
        "people_served", "People", "", given_or(people, houses * family), decimals=0
    )
    community = together(
        shared,
        [
            building(shared, "clinic", "Clinics", clinics, (350, MANSOUR.at("section 3.1")), 12),
            building(shared, "school", "Schools", schools, (500, ILLUSTRATIVE), 6),
            building(shared, "street_light", "Street lights", lights, (20, ILLUSTRATIVE), 11),
            water_pumping(shared, served, animals, head, sun_hours),
        ],
    )

    whole = m.section(WHOLE, over=[VILLAGE])
    at_once = whole.input(
        "coincidence_factor",
        "Share of the houses' loads on at once",
        "%",
        EFFICIENCY,
        1,
        MANSOUR.at("section 4.3"),
    )
    daily = whole.derive(
        "village_kwh_per_day", "Daily energy", "kWh/day", houses * energy + community.energy
    )
    peak = whole.derive(
        "village_peak_kw", "Peak load", "kW", houses * listed.peak * at_once + community.peak
    )
    yearly = whole.derive(
        "village_kwh_per_year", "Yearly energy", "kWh/year", daily * 365, decimals=0
    )
    return Survey(
        subjects(m, name),
        houses,
        people,
        line,
        distance,
        sun_hours,
        Load(energy, listed.peak),
        community,
        Load(daily, peak),
        yearly,
    )
