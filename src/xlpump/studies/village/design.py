"""The three solar designs, and the lines that a plant, a generator or the grid would feed."""

from dataclasses import dataclass

from xlpump.methods.batteries.village_system import (
    Array,
    Module,
    module,
    size_array,
    storage,
    watts_needed,
)
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.methods.solar.plane import row_and_shadow
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import absolute, radians
from xlpump.model.idioms import (
    exceeds,
    flag,
    given_or,
    next_size_up,
    round_up,
    settled,
    share_of,
    units_needed,
)
from xlpump.model.rules import COUNT, EFFICIENCY, NOT_NEGATIVE, POSITIVE
from xlpump.studies.village.survey import CHOICES, SUN, VILLAGE, Survey, ask

NAMES = {"dc_home": "DC home solar", "ac_home": "AC home solar", "central": "Central plant"}
MODULE, HOMES, PLANT, BUSES = "Module", "Home systems", "The plant", "Battery voltages"
ROWS, NETWORK = "Rows of the plant", "Lines within the village"
_TEXT = MANSOUR.at("chapter 4")


@dataclass(frozen=True)
class System:
    key: str
    array: Array
    bus: Quantity
    cells: Quantity
    battery_kwh: Quantity
    inverter_kw: Quantity | None
    count: Quantity | None  # of them in the village, where it is not one


@dataclass(frozen=True)
class Network:
    three_phase: Quantity
    length: Quantity
    poles: Quantity
    kva: Quantity


@dataclass(frozen=True)
class Design:
    module: Module
    systems: list[System]
    network: Network
    for_this_size: list[Input]  # choices that hold only for the village's own number of houses


def section_of(key: str) -> str:
    return f"{NAMES[key]}: design"


def design(m: Model, s: Survey) -> Design:
    m = m.section(CHOICES, over=[VILLAGE])
    chosen = [
        ask(
            m,
            "chosen_bus_v",
            "Chosen battery voltage of the plant",
            "V",
            POSITIVE,
            "Blank: automatic.",
        ),
        ask(
            m,
            "chosen_modules_in_series",
            "Chosen modules in series there",
            "",
            COUNT,
            "Blank: automatic.",
        ),
        ask(
            m,
            "chosen_three_phase",
            "Three-phase",
            "1 = yes",
            Number(0, 1, whole=True),
            "Blank: by the peak load.",
        ),
    ]
    one = module(m.section(MODULE))
    regulator = m.section(MODULE).input(
        "regulator_efficiency", "Efficiency of a regulator", "%", EFFICIENCY, 0.95, _TEXT
    )
    homes = _homes(m, s, one, regulator)
    plant = _plant(m, s, one, regulator, chosen[0], chosen[1])
    _rows(m.section(ROWS, over=()), plant.array)
    return Design(one, [*homes, plant], _network(m.section(NETWORK), s, chosen[2]), chosen)


def _homes(m: Model, s: Survey, one: Module, regulator: Input) -> list[System]:
    asked = m.section(HOMES)
    bus = asked.input("home_bus_v", "Battery voltage, home", "V", POSITIVE, 24, _TEXT)
    volts = asked.input("home_battery_v", "Voltage of one battery", "V", POSITIVE, 12, _TEXT)
    size = asked.input("home_battery_ah", "Its capacity", "Ah", POSITIVE, 240, _TEXT)
    inverter = asked.input(
        "home_inverter_efficiency", "Inverter efficiency, home", "%", EFFICIENCY, 0.9, _TEXT
    )
    bank = storage(asked, "home", 1)
    count = asked.derive(
        "home_systems",
        "Systems, with those for the community loads",
        "",
        s.houses + round_up(share_of(s.community.energy, s.house.energy)),
        decimals=0,
    )

    def system(key: str, drawn: Expr) -> System:
        own = m.about(key, NAMES[key]).section(section_of(key))
        stored = own.working("stored", "Energy from the batteries", "kWh/day", drawn, decimals=3)
        needed = watts_needed(own, stored, regulator, s.sun_hours)
        array = size_array(own, one, needed, units_needed(bus, one.nominal_voltage))
        strings = units_needed(bank.capacity_needed(own, stored, bus), size)
        cells = own.derive(
            "batteries", "Batteries", "", strings * units_needed(bus, volts), decimals=0
        )
        energy = own.derive(
            "battery_kwh",
            "Energy that they hold",
            "kWh",
            cells * volts * size / 1000,
            MANSOUR.equation("3"),
        )
        rating = (
            own.derive("inverter_kw", "Inverter", "kW", s.house.peak, _TEXT, decimals=3)
            if key == "ac_home"
            else None
        )
        return System(key, array, bus, cells, energy, rating, count)

    return [system("dc_home", s.house.energy), system("ac_home", s.house.energy / inverter)]


def _plant(
    m: Model, s: Survey, one: Module, regulator: Input, chosen_bus: Input, chosen_series: Input
) -> System:
    asked, own = (
        m.section(PLANT),
        m.about("central", NAMES["central"]).section(section_of("central")),
    )
    inverter = asked.input(
        "central_inverter_efficiency", "Inverter efficiency, central", "%", EFFICIENCY, 0.9, _TEXT
    )
    cell = asked.input("central_cell_v", "Voltage of one cell", "V", POSITIVE, 2, _TEXT)
    most = asked.input(
        "central_current_a", "Most charging current", "A", POSITIVE, 140, ILLUSTRATIVE
    )
    bank = storage(asked, "central", 1.5)
    voltages = m.section(BUSES).input(
        "bus_voltages_v",
        "Battery voltage of a plant",
        "V",
        POSITIVE,
        [48, 100, 220],
        _TEXT,
        per=Axis("bus_voltages", "voltage", spare=3),
    )

    stored = own.working(
        "stored", "Energy from the batteries", "kWh/day", s.whole.energy / inverter
    )
    needed = watts_needed(own, stored, regulator, s.sun_hours)
    least = own.working(
        "least_bus", "Least voltage for that current", "V", settled(needed / most), decimals=1
    )
    bus = own.derive(
        "bus_v",
        "Battery voltage",
        "V",
        given_or(chosen_bus, next_size_up(voltages.all(), least)),
        decimals=None,
    )
    array = size_array(
        own, one, needed, given_or(chosen_series, units_needed(bus, one.nominal_voltage))
    )
    capacity = bank.capacity_needed(own, stored, bus)
    cells = own.derive(
        "batteries", "Cells of that capacity", "", units_needed(bus, cell), _TEXT, decimals=0
    )
    energy = own.derive(
        "battery_kwh",
        "Energy that they hold",
        "kWh",
        capacity * bus / 1000,
        MANSOUR.equation("3"),
        decimals=1,
    )
    rating = own.derive("inverter_kw", "Inverter", "kW", s.whole.peak, _TEXT)
    return System("central", array, bus, cells, energy, rating, None)


def _rows(m: Model, array: Array) -> None:
    """Clear of each other's shadow at noon on the shortest day."""
    asked = m.section(SUN)
    latitude = asked.input(
        "latitude_deg", "Latitude", "°", Number(-60, 60), 32.25, MANSOUR.at("section 4.1")
    )
    chosen = asked.input(
        "tilt_deg", "Tilt", "°", Number(0, 90), optional=True, help="Blank: the latitude."
    )
    length = asked.input(
        "row_slope_length_m", "Length of a row up its slope", "m", POSITIVE, 1.3, ILLUSTRATIVE
    )
    axial = m.constant(
        "axial_tilt_deg", "Tilt of the Earth's axis", "°", Number(0, 25), 23.45, "Cooper (1969)"
    )
    tilt = m.working(
        "tilt_rad", "Tilt", "rad", radians(given_or(chosen, absolute(latitude))), decimals=3
    )
    noon = m.working(
        "winter_noon_deg",
        "Noon sun on the shortest day",
        "°",
        90 - absolute(latitude) - axial,
        decimals=1,
    )
    ratio = m.working("land_ratio", "Land per m² of array", "", row_and_shadow(tilt, noon))
    m.derive("row_spacing_m", "Spacing of the rows", "m", length * ratio)
    m.derive("central_land_m2", "Land", "m²", array.area * ratio, decimals=0)


def _network(m: Model, s: Survey, chosen: Input) -> Network:
    limit = m.input(
        "single_phase_limit_kw",
        "Most load on one phase",
        "kW",
        POSITIVE,
        10,
        f"{ILLUSTRATIVE}: the source's are 6 on one and 13 on three",
    )
    factor = m.input("power_factor", "Power factor", "", EFFICIENCY, 0.87, _TEXT)
    each = m.input("line_per_house_m", "Line for each house", "m", NOT_NEGATIVE, 30, ILLUSTRATIVE)
    span = m.input("pole_span_m", "Span between poles", "m", POSITIVE, 50, ILLUSTRATIVE)
    three = m.derive(
        "three_phase",
        "Three-phase",
        "1 = yes",
        given_or(chosen, flag(exceeds(s.whole.peak, limit))),
        decimals=0,
    )
    length = m.derive(
        "line_length_km", "Length of line", "km", given_or(s.line_length, s.houses * each / 1000)
    )
    poles = m.derive("poles", "Poles", "", round_up(length * 1000 / span), decimals=0)
    return Network(
        three,
        length,
        poles,
        m.derive("village_kva", "Apparent peak load", "kVA", s.whole.peak / factor, decimals=1),
    )
