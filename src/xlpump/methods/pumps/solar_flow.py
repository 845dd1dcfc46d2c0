"""The flow that a solar pump is designed for: what the sun's hours call for, if it is safe."""

from dataclasses import dataclass

from xlpump.methods.pumps.borehole_pump import Wanted
from xlpump.methods.pumps.families import Families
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
    m: Model, well: Borehole, for_demand: Expr, families: Families, pumps: Wanted, chosen: Expr
) -> SolarFlow:
    def row(key: str, label: str, formula: Expr) -> Quantity:
        return m.section(FLOW).working(key, label, "m³/h", formula)

    asked = settled(greatest(for_demand, families.least_flow))
    asked = row("flow_asked", "Flow that the demand calls for", asked)
    # A smaller pump starts in weaker sun, which is worth a little of the flow.
    below = (1 - pumps.is_own) * families.just_below(asked)
    below = row("flow_below", "That of a pump just smaller, or 0", below)
    wanted = row("flow_wanted", "Flow wanted", given_or(chosen, if_(below > 0, below, asked)))
    most = least(well.safe_flow, if_(pumps.most_flow > 0, pumps.most_flow, wanted))
    flow = row("flow", "Design flow", greatest(tiny(3), settled(least(wanted, most))))
    cause = BY_YIELD + exceeds(well.safe_yield, flow) + exceeds(well.safe_flow, flow)
    label, limit = "Held by: 2 yield, 3 depth, 4 casing", if_(exceeds(wanted, flow), cause, 1)
    return SolarFlow(
        wanted, flow, m.section(FLOW).working("flow_held_by", label, "", limit, decimals=0)
    )
