"""What is known of each village, and the electricity that it needs."""

from dataclasses import dataclass

from xlpump.methods.grid import loads
from xlpump.methods.grid.loads import VillageLoad
from xlpump.methods.publications import MANSOUR
from xlpump.model import Axis, Input, Model, Number, Rule, Words
from xlpump.model.rules import COUNT, NOT_NEGATIVE, POSITIVE
from xlpump.studies.common.subjects import Subjects, subjects

VILLAGE = Axis("villages", "village")
SURVEY, CHOICES, APPLIANCES = "Survey", "Designer's choices", "Appliances"
HOUSE, COMMUNITY, WHOLE, SUN = "One house", "Community loads", "The whole village", "Sun"


@dataclass(frozen=True)
class Survey(Subjects):
    houses: Input
    people: Input
    line_length: Input
    grid_distance: Input
    sun_hours: Input
    load: VillageLoad


def ask(
    m: Model, key: str, label: str, unit: str, rule: Rule, help: str = "", *names: str
) -> Input:
    """Optional, and for each village."""
    return m.input(key, label, unit, rule, per=VILLAGE, optional=True, help=help, names=names)


class _Answers:
    def __init__(self, m: Model) -> None:
        m = m.section(SURVEY)
        self.name = m.input(
            "village", "Village", "", Words(), per=VILLAGE, names=("village name", "name", "القرية")
        )
        self.houses = m.input(
            "houses",
            "Houses",
            "",
            COUNT,
            per=VILLAGE,
            names=("households", "homes", "number of houses", "families"),
        )
        self.people = ask(
            m,
            "people",
            "People",
            "",
            NOT_NEGATIVE,
            "Blank: from the houses.",
            "population",
            "inhabitants",
        )
        self.animals = ask(m, "animals", "Animals", "", NOT_NEGATIVE, "", "livestock")
        self.head = ask(
            m,
            "water_head_m",
            "Total dynamic head",
            "m",
            NOT_NEGATIVE,
            "Blank: none is pumped.",
            "head",
        )
        self.clinics = ask(m, "clinics", "Clinics", "", NOT_NEGATIVE)
        self.schools = ask(m, "schools", "Schools", "", NOT_NEGATIVE)
        self.street_lights = ask(m, "street_lights", "Street lights", "", NOT_NEGATIVE)
        self.line_length = ask(
            m, "village_line_km", "Lines within it", "km", NOT_NEGATIVE, "Blank: from the houses."
        )
        self.grid_distance = ask(
            m,
            "grid_distance_km",
            "Distance to the grid",
            "km",
            NOT_NEGATIVE,
            "Blank leaves the grid out.",
            "grid distance",
        )
        self.chosen_energy = ask(
            m.section(CHOICES),
            "chosen_house_kwh_per_day",
            "Chosen energy of a house",
            "kWh/day",
            POSITIVE,
            "Blank: that of the appliances.",
        )
        self.sun_hours = m.section(SUN).input(
            "peak_sun_hours",
            "Peak sun hours",
            "h/day",
            Number(0, 24, above_lowest=True),
            5.4,
            MANSOUR.at("section 4.2"),
            names=("psh",),
        )


def survey(m: Model) -> Survey:
    asked = _Answers(m)
    load = _load(m, asked)
    return Survey(
        **vars(subjects(m, asked.name)),
        houses=asked.houses,
        people=asked.people,
        line_length=asked.line_length,
        grid_distance=asked.grid_distance,
        sun_hours=asked.sun_hours,
        load=load,
    )


def _load(m: Model, asked: _Answers) -> VillageLoad:
    listed = m.section(APPLIANCES)
    appliances = loads.appliance_load(listed, m.section(HOUSE), loads.ApplianceInputs(listed))
    house = loads.house_load(m.section(HOUSE, over=[VILLAGE]), appliances, asked.chosen_energy)

    m = m.section(COMMUNITY, over=[VILLAGE])
    given = loads.CommunityInputs(m)
    people = loads.people_served(m, given, asked.people, asked.houses)
    community = loads.community_load(
        m,
        loads.facility_load(m, given.clinic, asked.clinics),
        loads.facility_load(m, given.school, asked.schools),
        loads.facility_load(m, given.street_light, asked.street_lights),
        loads.pumping_load(m, given, people, asked.animals, asked.head, asked.sun_hours),
    )

    m = m.section(WHOLE)
    return loads.village_load(m, loads.coincidence_factor(m), asked.houses, house, community)
