"""Hand pumps, each on its own well."""

from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.hand_pumps import (
    HandDuty,
    HandLimits,
    HandPumpInputs,
    hand_duty,
    labour_by_year,
    size_hand_pumps,
)
from xlpump.model import Model
from xlpump.model.functions import all_of
from xlpump.model.idioms import exceeds
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import copy
from xlpump.studies.site.design import Design
from xlpump.studies.site.options.estimator import Estimator, System

HAND = "Pumping by hand"


def duty_by_hand(m: Model, design: Design) -> HandDuty:
    m = m.about("hand", "").section(HAND)
    return hand_duty(m, HandLimits(m), design.demand, design.head)


def hand_system(estimator: Estimator, duty: HandDuty) -> System:
    design, m = estimator.design, estimator.m.about("hand", "").section(HAND)
    given = HandPumpInputs(m)
    price = estimator.price("hand_pump_price", "Hand pump, installed", "", 1200, ILLUSTRATIVE)
    upkeep = estimator.price(
        "hand_pump_upkeep_per_year", "Upkeep of each", "/year", 120, ILLUSTRATIVE
    )

    sized = size_hand_pumps(m, given, duty, design.demand, design.head)
    pumps, hours, too_deep = sized.count, sized.hours, sized.too_deep

    option = estimator.option("hand", Proviso(lambda deep: deep.equals(0), too_deep, "too deep"))
    option.buy("pumps", "Hand pumps", pumps * price, estimator.life("hand_pump"), pumps)
    estimator.add_wells(option, pumps - 1)
    option.sum_purchases()
    option.pay("upkeep", "Upkeep", pumps * upkeep, estimator.finance.general, "")
    labour = labour_by_year(option.model, hours, given.wage, design.demand.growth)
    option.pay_by_year("labour", "Labour", labour, estimator.finance.general)
    return System(
        option,
        Output(co2=0, damage=0),
        sizes=[copy(pumps), copy(hours)],
        cautions=[
            Caution(
                "The lift is too great for hand pumps: they are left out of the ranking.",
                too_deep > 0,
                level="note",
            ),
            Caution(
                "The load is beyond the handbook's range for hand pumps, and needs several wells."
                " Check that they can be had.",
                all_of(too_deep.equals(0), exceeds(duty.load, duty.limits.most_load)),
            ),
            Caution(
                "Hand pumps are ranked with no price on the hours of pumping. Enter one.",
                all_of(too_deep.equals(0), given.wage.equals(0)),
                change=given.wage,
            ),
        ],
    )
