"""The flow that a solar pump is designed for: what the sun's hours call for, if it is safe."""

from dataclasses import dataclass

from xlpump.methods.water.borehole import Borehole
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import greatest, if_, least
from xlpump.model.idioms import exceeds, given_or, settled, tiny

FLOW = "Flow"
BY_YIELD = 2  # then come the depth, and the casing


@dataclass(frozen=True)
class SolarFlow:
    wanted: Quantity
    flow: Quantity
    limit: Quantity  # what holds it down, or 1 if nothing does


def solar_flow(
    m: Model, well: Borehole, for_demand: Expr, casing_flow: Expr, chosen: Expr
) -> SolarFlow:
    m = m.section(FLOW)
    wanted = m.working("flow_wanted", "Flow wanted", "m³/h", given_or(chosen, for_demand))
    most = least(well.safe_flow, if_(casing_flow > 0, casing_flow, wanted))
    flow = m.working("flow", "Design flow", "m³/h", greatest(tiny(3), settled(least(wanted, most))))
    cause = BY_YIELD + exceeds(well.safe_yield, flow) + exceeds(well.safe_flow, flow)
    limit = if_(exceeds(wanted, flow), cause, 1)
    return SolarFlow(
        wanted,
        flow,
        m.working("flow_held_by", "Held by: 2 yield, 3 depth, 4 casing", "", limit, decimals=0),
    )
