"""What an engineer would query in a village's designs."""

from xlpump.model import Model
from xlpump.model.functions import all_of, any_of, least, not_
from xlpump.model.idioms import exceeds
from xlpump.plan.cautions import Caution
from xlpump.studies.village.costs import Costs
from xlpump.studies.village.design import Design
from xlpump.studies.village.survey import Survey


def refusals(villages: Survey) -> list[Caution]:
    return [
        Caution("The appliances draw no power. List at least one.", villages.load.house.peak <= 0),
        Caution(
            "A house uses no energy. Give the appliances some hours.",
            least(villages.load.house.energy.all()) <= 0,
        ),
    ]


def village_cautions(m: Model, villages: Survey, design: Design, costs: Costs) -> list[Caution]:
    plant, (*_, grid, generator) = design.systems["central"], costs.options
    return [
        Caution(
            "The chosen energy of a house is more than its appliances could use in 24 hours."
            " Lower it.",
            exceeds(villages.load.house.energy, 24 * villages.load.house.peak),
            change=m["chosen_house_kwh_per_day"],
        ),
        Caution(
            "The plant's array works below its battery voltage. Put more modules in series.",
            exceeds(plant.bus, plant.array.working_voltage),
            change=m["chosen_modules_in_series"],
        ),
        Caution(
            "The plant's charging current is above its limit. Take a higher battery voltage.",
            exceeds(m["central_least_bus"], plant.bus),
            change=m["chosen_bus_v"],
        ),
        Caution(
            "A limit of this method: community loads are served by extra home systems, whose"
            " inverters may be too small. Check them.",
            villages.load.community.energy > 0,
            level="note",
        ),
        Caution(
            "People or animals are given, but no head of water, so none is pumped for them."
            " Enter the head.",
            all_of(any_of(m["people"] > 0, m["animals"] > 0), not_(m["water_head_m"] > 0)),
            change=m["water_head_m"],
        ),
        *(
            Caution(
                f"{option.name} is left out of the ranking: {why.otherwise}. Enter its price.",
                not_(why.test(why.on)),
                level="note",
                change=m[price],
            )
            for option, price in ((grid, "line_price_per_km"), (generator, "diesel_price_per_l"))
            if (why := option.costed)
        ),
    ]
