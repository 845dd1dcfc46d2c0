"""The three solar designs, and the lines that a plant, a generator or the grid would feed."""

from dataclasses import dataclass

from xlpump.methods.batteries.central_plant import PlantInputs, size_plant
from xlpump.methods.batteries.home_system import HomeInputs, count_home_systems, size_home_system
from xlpump.methods.batteries.village_system import ModuleInputs, System
from xlpump.methods.grid.village_network import Network, NetworkInputs, size_network
from xlpump.methods.solar.plant_rows import RowInputs, space_rows
from xlpump.model import Model, Number
from xlpump.model.rules import COUNT, POSITIVE
from xlpump.studies.village.survey import CHOICES, SUN, VILLAGE, Survey, ask

NAMES = {"dc_home": "DC home solar", "ac_home": "AC home solar", "central": "Central plant"}
MODULE, HOMES, PLANT = "Module", "Home systems", "The plant"
ROWS, NETWORK = "Rows of the plant", "Lines within the village"


class Choices:
    """They hold only for the village's own number of houses."""

    def __init__(self, m: Model) -> None:
        automatic = "Blank: automatic."
        self.bus = ask(
            m, "chosen_bus_v", "Chosen battery voltage of the plant", "V", POSITIVE, automatic
        )
        self.in_series = ask(
            m, "chosen_modules_in_series", "Chosen modules in series there", "", COUNT, automatic
        )
        self.three_phase = ask(
            m,
            "chosen_three_phase",
            "Three-phase",
            "1 = yes",
            Number(0, 1, whole=True),
            "Blank: by the peak load.",
        )


@dataclass(frozen=True)
class Design:
    systems: dict[str, System]  # by the keys of NAMES
    network: Network
    chosen: Choices


def section_of(key: str) -> str:
    return f"{NAMES[key]}: design"


def design(m: Model, villages: Survey) -> Design:
    m = m.section(CHOICES, over=[VILLAGE])
    chosen, module = Choices(m), ModuleInputs(m.section(MODULE))
    home, plant = HomeInputs(m.section(HOMES)), PlantInputs(m.section(PLANT))
    rows, lines = RowInputs(m.section(SUN)), NetworkInputs(m.section(NETWORK))
    load, sun_hours = villages.load, villages.sun_hours

    def own(key: str) -> Model:
        return m.about(key, NAMES[key]).section(section_of(key))

    count = count_home_systems(m.section(HOMES), load)
    systems = {
        key: size_home_system(own(key), home, module, load.house, sun_hours, count, is_ac=is_ac)
        for key, is_ac in (("dc_home", False), ("ac_home", True))
    }
    systems["central"] = size_plant(
        own("central"), plant, module, load, sun_hours, chosen.bus, chosen.in_series
    )
    space_rows(m.section(ROWS, over=()), rows, systems["central"].array.area)
    network = size_network(
        m.section(NETWORK), lines, load, villages.line_length, chosen.three_phase
    )
    return Design(systems, network, chosen)
