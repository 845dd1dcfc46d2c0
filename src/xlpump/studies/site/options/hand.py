"""Hand pumps, each on its own well: Argaw (2001), section 4.2."""

from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import MONEY, Input, Model, Quantity
from xlpump.model.functions import all_of, greatest, sum_product
from xlpump.model.idioms import exceeds, flag, given_or, round_up
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import copy
from xlpump.studies.site.design import Design
from xlpump.studies.site.options.shop import Offer, Shop

HAND = "Pumping by hand"


class HandLimits:
    """The site's lift and load at the well head, and the most that suits one hand pump.

    At its small flow there is no drawdown or friction.
    """

    def __init__(self, m: Model, d: Design) -> None:
        m, source = m.about("hand", "").section(HAND), ARGAW.at("section 4.2")
        self.most_load: Input = m.input(
            "hand_load_limit_m4_per_day",
            "Most load for a hand pump",
            "m⁴/day",
            POSITIVE,
            250,
            source,
        )
        self.most_lift = m.input(
            "hand_lift_limit_m", "Most lift for one", "m", POSITIVE, 15, source
        )
        self.lift: Quantity = m.working(
            "lift",
            "Lift to the well head",
            "m",
            given_or(d.head.static_level, d.head.total),
            decimals=1,
        )
        loads = m.working(
            "loads", "Load, last year", "m⁴/day", d.last_demand * self.lift, decimals=0
        )
        self.deepest = m.derive(
            "lift_m", "Greatest lift by hand", "m", greatest(self.lift.all()), decimals=1
        )
        self.load = m.derive(
            "load_m4_per_day",
            "Greatest load by hand",
            "m⁴/day",
            greatest(loads.all()),
            source,
            decimals=0,
        )


def hand_offer(shop: Shop, limits: HandLimits) -> Offer:
    d, m = shop.d, shop.m.about("hand", "").section(HAND)
    most_water = m.input(
        "hand_pump_m3_per_day", "Most water from one", "m³/day", POSITIVE, 10, ILLUSTRATIVE
    )
    effort = m.input(
        "hand_power_w", "Power that a person puts in the water", "W", POSITIVE, 40, ILLUSTRATIVE
    )
    wage = m.input(
        "hand_labour_price_per_h",
        "Price of an hour's pumping",
        f"{MONEY}/h",
        NOT_NEGATIVE,
        0,
        ILLUSTRATIVE,
    )
    price = shop.price("hand_pump_price", "Hand pump, installed", "", 1200, ILLUSTRATIVE)
    upkeep = shop.price("hand_pump_upkeep_per_year", "Upkeep of each", "/year", 120, ILLUSTRATIVE)

    needed = m.working(
        "pumps_required",
        "Pumps that the load or the volume needs",
        "",
        greatest(limits.load / limits.most_load, greatest(d.last_demand.all()) / most_water),
    )
    pumps = m.derive("pumps", "Hand pumps", "", greatest(1, round_up(needed)), decimals=0)
    hours = m.derive(
        "hours_per_year",
        "Pumping by hand, first year",
        "h/year",
        d.head.lift_energy
        * sum_product(d.demand.per_month.all() * limits.lift.all())
        * 1000
        / effort,
        decimals=0,
    )
    too_deep = m.working(
        "too_deep",
        "The lift is too great",
        "1 = yes",
        flag(exceeds(limits.deepest, limits.most_lift)),
        decimals=0,
    )
    option = shop.option("hand", Proviso(lambda deep: deep.equals(0), too_deep, "too deep"))
    option.buy("pumps", "Hand pumps", pumps * price, shop.life("hand_pump"), pumps)
    shop.add_wells(option, pumps - 1)
    option.sum_purchases()
    option.pay("upkeep", "Upkeep", pumps * upkeep, shop.finance.general, "")
    labour = option.model.section(YEARS).working(
        "labour_by_year", "Labour, hand pumps", MONEY, hours * wage * d.growth, decimals=0
    )
    option.pay_by_year("labour", "Labour", labour, shop.finance.general)
    return Offer(
        option,
        0,
        0,
        sizes=[copy(pumps), copy(hours)],
        cautions=[
            Caution(
                "The lift is too great for hand pumps: they are left out of the ranking.",
                too_deep > 0,
            ),
            Caution(
                "The load is beyond the handbook's range for hand pumps, and needs several wells.",
                all_of(too_deep.equals(0), exceeds(limits.load, limits.most_load)),
            ),
            Caution(
                "Hand pumps are ranked with no price on the hours of pumping.",
                all_of(too_deep.equals(0), wage.equals(0)),
            ),
        ],
    )
