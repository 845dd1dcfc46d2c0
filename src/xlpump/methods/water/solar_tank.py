"""A tank that carries the demand over a run of dull days."""

from dataclasses import dataclass

from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.mean_day import DAY, MeanDay
from xlpump.methods.water.well_demand import WellDemand
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import all_of, greatest, if_, least
from xlpump.model.idioms import exceeds, flag, given_or, round_up
from xlpump.model.rules import SHARE

TANK = "Tank"
_HOURLY = f"{ILLUSTRATIVE}, from hourly years"


class SolarTankInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(TANK).shared

        def days(
            key: str, label: str, value: float, source: str = ILLUSTRATIVE, help: str = ""
        ) -> Input:
            return m.input(key, label, "days", Number(0, 30), value, source, help=help)

        self.days = days(
            "tank_storage_days", "Storage with solar alone", 3, "Colorado State Extension (2012)"
        )
        self.winter_days = days(
            "winter_tank_days",
            "Storage in a cloudy winter",
            10,
            _HOURLY,
            "Outside the tropics a week may pass with too little sun to start the pump.",
        )
        self.backed_days = days("backed_tank_days", "With a generator or the grid", 1)
        self.least_days = days("least_tank_days", "Least with which solar alone is ranked", 1)
        self.winter_zenith = m.constant(
            "winter_zenith_deg",
            "Noon sun's zenith angle at which winter begins",
            "°",
            Number(0, 90),
            45,
            _HOURLY,
        )
        self.clear_winter = m.constant(
            "clear_winter_clearness",
            "Clearness from which a winter is not cloudy",
            "",
            SHARE,
            0.6,
            _HOURLY,
        )


@dataclass(frozen=True)
class Tanks:
    alone: Quantity  # m³
    backed: Quantity
    storage: Quantity  # that carries solar alone over dull days: the tank, or the soil
    is_too_small: Expr
    is_small: Expr


def storage_days(m: Model, given: SolarTankInputs, day: MeanDay, season: Expr) -> Quantity:
    """Of a demand whose factor is 1. Winter sets in over 10° of the sun's height."""
    m = m.section(DAY, over=())
    winter = least(1, greatest(0, (day.noon_zenith - given.winter_zenith) / 10))
    winter = m.working(
        "winter_share",
        "How far it is a cloudy winter",
        "%",
        winter * (day.clearness < given.clear_winter),
        decimals=0,
    )
    days = given.days + winter * greatest(0, given.winter_days - given.days)
    days = m.working(
        "month_storage", "Storage × the demand's factor", "days", days * season, decimals=1
    )
    return m.working("storage_days", "The most of those", "days", greatest(days.all()), decimals=1)


def tanks(
    m: Model, given: SolarTankInputs, demand: WellDemand, days: Expr, pressure: Expr, chosen: Expr
) -> Tanks:
    """Where the pump feeds drip or sprinklers there is no tank, and the soil is the store."""
    m, wanted = m.section(TANK), days * demand.last
    is_needed = 1 - flag(all_of(pressure > 0, demand.for_drinking.equals(0)))
    is_needed = m.working("has_tank", "It needs a tank", "1 = yes", is_needed, decimals=0)
    alone, backed = (
        m.working(key, label, "m³", given_or(chosen, is_needed * round_up(volume)), decimals=0)
        for key, label, volume in (
            ("tank_alone", "Tank, with solar alone", wanted),
            ("tank_backed", "Tank, with a generator or the grid", given.backed_days * demand.peak),
        )
    )
    storage = if_(is_needed, alone, alone + wanted)
    storage = m.working("storage", "Storage, with that in the soil", "m³", storage, decimals=0)
    return Tanks(
        alone,
        backed,
        storage,
        exceeds(given.least_days * demand.peak, storage),
        exceeds(wanted, storage),
    )
