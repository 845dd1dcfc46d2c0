"""The poles and lines within a village, which a plant, a generator or the grid would feed."""

from dataclasses import dataclass

from xlpump.methods.grid.loads import VillageLoad
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import exceeds, flag, given_or, round_up
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE


class NetworkInputs:
    def __init__(self, m: Model) -> None:
        self.single_phase_limit = m.input(
            "single_phase_limit_kw",
            "Most load on one phase",
            "kW",
            POSITIVE,
            10,
            f"{ILLUSTRATIVE}: the source's are 6 on one and 13 on three",
        )
        self.power_factor = m.input(
            "power_factor", "Power factor", "", EFFICIENCY, 0.87, MANSOUR.at("chapter 4")
        )
        self.line_per_house = m.input(
            "line_per_house_m", "Line for each house", "m", NOT_NEGATIVE, 30, ILLUSTRATIVE
        )
        self.span = m.input("pole_span_m", "Span between poles", "m", POSITIVE, 50, ILLUSTRATIVE)


@dataclass(frozen=True)
class Network:
    three_phase: Quantity
    length: Quantity
    poles: Quantity
    kva: Quantity


def size_network(
    m: Model, given: NetworkInputs, load: VillageLoad, surveyed_km: Expr, chosen_three_phase: Expr
) -> Network:
    phases = given_or(chosen_three_phase, flag(exceeds(load.peak, given.single_phase_limit)))
    three_phase = m.derive("three_phase", "Three-phase", "1 = yes", phases, decimals=0)
    km = given_or(surveyed_km, load.houses * given.line_per_house / 1000)
    length = m.derive("line_length_km", "Length of line", "km", km)
    poles = m.derive("poles", "Poles", "", round_up(length * 1000 / given.span), decimals=0)
    kva = m.derive(
        "village_kva", "Apparent peak load", "kVA", load.peak / given.power_factor, decimals=1
    )
    return Network(three_phase, length, poles, kva)
