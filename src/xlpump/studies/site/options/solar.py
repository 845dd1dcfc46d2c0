"""Solar that stands alone."""

from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Proviso
from xlpump.methods.publications import ALMARSHOUD
from xlpump.methods.solar.direct_array import Standalone, StandaloneInputs, standalone_array
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.options.estimator import Estimator, System

STANDALONE_ARRAY = "Stand-alone array"


def size_standalone(estimator: Estimator) -> Standalone:
    m, design = (
        estimator.m.about("standalone", NAMES["standalone"]).section(STANDALONE_ARRAY),
        estimator.design,
    )
    return standalone_array(
        m, StandaloneInputs(m), estimator.finance, estimator.pv, design.demand, design.energy
    )


def standalone_system(estimator: Estimator, alone: Standalone) -> System:
    design, array, strings = estimator.design, alone.array, alone.array.strings
    lifts = Proviso(lambda share: share > 0, alone.served.mean, "lifts no water")
    option = estimator.option("standalone", lifts)
    estimator.add_array(option, strings)
    estimator.add_tank(option, is_firm=False)
    option.sum_purchases()
    upkeep = estimator.array_upkeep(strings)
    option.pay("upkeep", "Upkeep", upkeep, estimator.finance.general, ALMARSHOUD.at("Table 4"))
    water = [
        Series("Demand, last year", design.demand.last_per_day),
        Series("Can lift, first year", array.first_water),
        Series("Can lift, last year", array.last_water),
    ]
    return System(
        option,
        Output(0, alone.used * estimator.damage("solar"), alone.served.by_year),
        sizes=[
            copy(strings.modules, "Stand-alone modules"),
            copy(strings.power, "Stand-alone array"),
            copy(array.design_month),
            copy(estimator.m["standalone_land_m2"], "Land for it"),
        ],
        chart=Chart(
            "columns", "Water: stand-alone solar against demand", design.months.month, water
        ),
        cautions=[
            Caution(
                "The stand-alone array falls short of the demand in some month of the last year."
                " Its cost is per m³ delivered. Enlarge it.",
                alone.worst_shortfall > 0,
                change=estimator.m["chosen_standalone_modules"],
            )
        ],
    )
