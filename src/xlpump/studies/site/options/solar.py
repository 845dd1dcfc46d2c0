"""Solar that stands alone."""

from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.publications import ALMARSHOUD
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.arrays import Standalone
from xlpump.studies.site.options.shop import Offer, Shop


def standalone_offer(shop: Shop, alone: Standalone) -> Offer:
    d, array, strings = shop.d, alone.array, alone.array.strings
    lifts = Proviso(lambda share: share > 0, alone.served.mean, "lifts no water")
    option = shop.option("standalone", lifts)
    shop.add_array(option, strings)
    shop.add_tank(option, is_firm=False)
    option.sum_purchases()
    upkeep = shop.array_upkeep(strings)
    option.pay("upkeep", "Upkeep", upkeep, shop.finance.general, ALMARSHOUD.at("Table 4"))
    water = [
        Series("Demand, last year", d.last_demand),
        Series("Can lift, first year", array.first_water),
        Series("Can lift, last year", array.last_water),
    ]
    return Offer(
        option,
        0,
        alone.used * shop.damage("solar"),
        served=alone.served.by_year,
        sizes=[
            copy(strings.modules, "Stand-alone modules"),
            copy(strings.power, "Stand-alone array"),
            copy(array.design_month),
            copy(shop.m["standalone_land_m2"], "Land for it"),
        ],
        chart=Chart("columns", "Water: stand-alone solar against demand", d.months.month, water),
        cautions=[
            Caution(
                "The stand-alone array falls short of the demand in some month of the last year."
                " Its cost is per m³ delivered.",
                alone.worst_shortfall > 0,
            )
        ],
    )
