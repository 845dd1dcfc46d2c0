"""The flow that lifts the last year's water in each day's hours of pumping."""

from xlpump.methods.publications import ARGAW
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest
from xlpump.model.idioms import given_or, settled, tiny
from xlpump.model.rules import POSITIVE


def pumping_hours(m: Model) -> Input:
    """For a scheme that has no peak sun hours to go by."""
    source = ARGAW.at("Appendix E")
    return m.input("pumping_hours_per_day", "Pumping hours", "h/day", Number(1, 24), 7, source)


def chosen_flow(m: Model) -> Input:
    return m.input(
        "chosen_flow_m3_per_h",
        "Chosen flow",
        "m³/h",
        POSITIVE,
        optional=True,
        help="Blank: the most that any month needs in its pumping or peak sun hours.",
    )


def design_flow(m: Model, final_demand: Expr, hours: Expr, chosen: Expr) -> Quantity:
    needed = m.derive(
        "flow_needed_m3_per_h",
        "Flow to lift the last year's water in the day's hours",
        "m³/h",
        final_demand / hours,
    )
    # The floor only keeps errors off a sheet whose demand has been cleared.
    return m.derive(
        "flow_m3_per_h",
        "Design flow",
        "m³/h",
        settled(given_or(chosen, greatest(tiny(3), needed.all()))),
    )


def pump_hours(m: Model, water_per_year: Expr, flow: Expr) -> Quantity:
    return m.working(
        "pump_hours", "Running hours of the pump", "h/year", water_per_year / flow, decimals=0
    )


def engine_hours(m: Model, pumping: Expr, share: Expr) -> Quantity:
    return m.working(
        "engine_hours", "Running hours of the generator", "h/year", pumping * share, decimals=0
    )
