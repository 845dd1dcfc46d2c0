"""The ways of pumping that a project lists, each sized and priced."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from xlpump.methods.wind.machines import TURBINE, WIND, WINDMILL, Machine, Wind, air, machine
from xlpump.model.functions import any_of
from xlpump.plan.cautions import Caution
from xlpump.studies.site.arrays import GridTied, Standalone, grid_tied, standalone
from xlpump.studies.site.menu import BY_WIND, NAMES
from xlpump.studies.site.options import fuel, grid, hybrids
from xlpump.studies.site.options.hand import HandLimits, hand_offer
from xlpump.studies.site.options.shop import Offer, Shop
from xlpump.studies.site.options.solar import standalone_offer
from xlpump.studies.site.options.wind import overdraws_well, wind_offer


@dataclass
class Offers:
    offers: list[Offer] = field(default_factory=list)
    standalone: Standalone | None = None
    grid_tied: GridTied | None = None
    cautions: list[Caution] = field(default_factory=list)  # beyond each offer's own
    refusals: list[Caution] = field(default_factory=list)


def offers(shop: Shop, listed: Sequence[str], wind: Wind | None, hand: HandLimits | None) -> Offers:
    m, finance, d, found, wanted = shop.m, shop.finance, shop.d, Offers(), set(listed)
    add = found.offers.append
    if "standalone" in wanted:
        found.standalone = standalone(m, finance, d, shop.pv)
        add(standalone_offer(shop, found.standalone))
    if wanted & {"grid", "grid_tied"}:
        mains = grid.mains(shop)
        found.cautions.append(mains.unpriced)
        if "grid_tied" in wanted:
            found.grid_tied = grid_tied(m, finance, d, shop.pv, mains.tariff)
            add(grid.grid_tied_offer(shop, mains, found.grid_tied))
        if "grid" in wanted:
            add(grid.grid_offer(shop, mains))
    machines = _machines(shop, wanted, wind, found) if wind and wanted & BY_WIND else {}
    found.offers += [wind_offer(shop, kind) for key, kind in machines.items() if key in wanted]
    if hand and "hand" in wanted:
        add(hand_offer(shop, hand))
    if "petrol" in wanted:
        add(fuel.petrol_offer(shop))
    if wanted & {"diesel", "solar_diesel", "solar_wind"}:
        diesel = fuel.diesel_engine(shop)
        if "diesel" in wanted:
            add(fuel.diesel_offer(shop, diesel))
        if wanted & {"solar_diesel", "solar_wind"}:
            standby = hybrids.backup(m, diesel)
            if "solar_diesel" in wanted:
                add(hybrids.solar_diesel_offer(shop, standby))
            if "solar_wind" in wanted:
                add(hybrids.solar_wind_offer(shop, standby, machines[TURBINE.key]))
    found.offers.sort(key=lambda offer: list(NAMES).index(offer.option.key))
    return found


def _machines(shop: Shop, wanted: set[str], wind: Wind, found: Offers) -> dict[str, Machine]:
    head, site = shop.d.head, air(shop.m, wind)
    per_m3 = shop.m.section(WIND).working(
        "hydraulic_kwh_per_m3",
        "Energy in the water",
        "kWh/m³",
        head.lift_energy * head.total,
        decimals=3,
    )
    kinds = [WINDMILL] * ("windmill" in wanted) + [TURBINE] * bool(
        wanted & (BY_WIND - {"windmill"})
    )
    machines = {kind.key: machine(shop.m, kind, site, per_m3) for kind in kinds}
    for one in machines.values():
        cut_in, furling, stop = one.speeds_in_order
        found.cautions.append(overdraws_well(shop, one))
        found.refusals.append(
            Caution(
                f"{cut_in.key}, {furling.key} and {stop.key} must rise in that order.",
                any_of(cut_in > furling, furling > stop),
            )
        )
    return machines
