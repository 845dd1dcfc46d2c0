"""What an engineer would query in a design, and what the thesis's method leaves out."""

from xlpump.methods.sources import ARGAW, ILLUSTRATIVE, SALAH
from xlpump.model import Axis, Expr, Input, Model, Quantity
from xlpump.model.functions import (
    all_of,
    any_of,
    count,
    greatest,
    is_number,
    least,
    not_,
    sum_of,
    width,
)
from xlpump.model.idioms import as_text, count_where, exceeds
from xlpump.model.rules import POSITIVE, SHARE
from xlpump.studies.common.alerts import Caution
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import Survey

THRESHOLDS = "Thresholds of the warnings"
_THESIS_PRICES = (
    "module_price",
    "battery_price",
    "controller_price",
    "inverter_price",
    "tank_price",
    "installation_price",
    "diesel_price_per_l",
    "electricity_price_per_kwh",
)


def well_cautions(m: Model, wells: Survey, design: Design, costs: Costs) -> list[Caution]:
    m = m.section(THRESHOLDS)
    dc_limit = m.input("dc_pump_limit_kw", "Largest usual DC pump", "kW", POSITIVE, 2, ILLUSTRATIVE)
    light_load = m.input(
        "generator_least_load", "Least healthy load on a generator", "%", SHARE, 0.3, ILLUSTRATIVE
    )
    usual_upkeep = m.input(
        "usual_pv_upkeep_rate",
        "Least usual solar upkeep",
        "% a year",
        SHARE,
        0.01,
        ARGAW.at("Appendix E"),
    )
    pump, generator, load = design.pump, design.generator, design.grid.load
    rated = is_number(generator.rated_power)
    deepest = greatest(wells.dynamic_level, wells.static_level)
    return [
        Caution(
            "The array is smaller than the motor, so it cannot run the pump at full power.",
            exceeds(design.drive.motor_power, design.array.power),
        ),
        Caution(
            "The solar duty flow is above the well's tested flow. Check that the well yields it.",
            exceeds(pump.duty_flow, wells.flow),
        ),
        Caution(
            "No pump in the catalogue meets the duty. Unless one is chosen, it is sized from the"
            " power in the water.",
            not_(is_number(pump.catalogue_power)),
        ),
        Caution(
            "The chosen pump is below the hydraulic power of the duty: it cannot lift the water.",
            exceeds(pump.hydraulic_power, pump.power),
        ),
        Caution(
            "The chosen pump is less powerful than any catalogue pump that meets the duty.",
            exceeds(pump.catalogue_power, pump.power),
            only_if=is_number(pump.catalogue_power),
        ),
        Caution(
            "The pump is larger than the usual DC pump. Before choosing DC, confirm one is sold.",
            exceeds(pump.power, dc_limit),
        ),
        Caution(
            "No standard controller carries the current. Choose more controllers, or add a size.",
            exceeds(design.array.controller_current, design.array.controllers.offered.largest),
        ),
        Caution("The tanks hold under a day of water storage.", exceeds(1, design.tanks.days)),
        Caution("The batteries hold under a day of storage.", exceeds(1, design.bank.days)),
        Caution(
            "A water level is deeper than the well.",
            deepest > wells.depth,
            only_if=is_number(wells.depth),
        ),
        Caution(
            "The static level is deeper than the dynamic level. Are they swapped?",
            wells.static_level > wells.dynamic_level,
        ),
        Caution(
            "The chosen head is less than the dynamic water level.",
            exceeds(wells.dynamic_level, design.lift.head),
        ),
        Caution(
            "Diesel is left out of the ranking: there is no generator data. Enter its diesel use.",
            not_(generator.is_known),
        ),
        Caution(
            "The generator's price or maintenance is blank, and counts as 0.",
            not_(all_of(is_number(wells.generator_price), is_number(wells.generator_upkeep))),
            only_if=generator.is_known,
        ),
        Caution(
            "The generator is too small for the pump's load.",
            exceeds(load, generator.rated_power),
            only_if=rated,
        ),
        Caution(
            "The generator is far too large for the pump's load, which makes diesel look dear.",
            exceeds(light_load * generator.rated_power, load),
            only_if=rated,
        ),
        Caution(
            "The surveyed diesel use implies more than the generator's rated output. Check it.",
            exceeds(generator.output_power, generator.rated_power),
            only_if=all_of(rated, generator.is_known),
        ),
        Caution(
            "The grid is left out of the ranking: its line is not priced. Enter a distance and a"
            " line price.",
            design.grid.priced.equals(0),
        ),
        Caution(
            "Solar upkeep is below what field studies find, which is 1 to 2% of the cost a year.",
            exceeds(usual_upkeep, m["pv_upkeep_fraction"] / costs.finance.years),
        ),
    ]


def default_prices(m: Model) -> list[Quantity]:
    """A table of the thesis's prices, and whether each is still in use."""
    prices = [price for price in m.every(Input) if price.key in _THESIS_PRICES]
    axis = Axis.of("thesis_prices", "price", (price.label for price in prices))
    names = m.record("thesis_price_names", "Price", list(axis.items), over=(axis,))
    defaults = m.record(
        "thesis_price_values",
        "In US$ of 2012",
        [price.default for price in prices],
        over=(axis,),
        source=str(SALAH),
    )
    in_use = m.stack(
        "thesis_price_uses",
        "Cells that hold it",
        "",
        axis,
        (count_where(price.all().equals(defaults)) for price in prices),
        decimals=0,
    )
    return [names, defaults, in_use]


def project_cautions(
    m: Model, wells: Survey, design: Design, costs: Costs, default_uses: Quantity
) -> list[Caution]:
    curves, first = design.curves, costs.options[0]
    picked_from = (wells.name, design.grid.priced, first.equipment_cost, first.present_worth)
    tanks_wear_out = m["tank_life_years"] < costs.finance.years
    selected: Expr = as_text(wells.selected).differs("")
    return [
        Caution(
            "Some prices are still at their 2012 defaults, in US$. Enter today's prices.",
            sum_of(default_uses.all()) > 0,
        ),
        Caution(
            "The solar pump is not priced, as in the thesis. Enter its price per kW.",
            least(m["pump_price_per_kw"].all()).equals(0),
        ),
        Caution(
            "Tanks wear out within the project but are not replaced, as in the thesis.",
            all_of(tanks_wear_out, not_(m["replace_tanks"])),
        ),
        Caution(
            "A row of the pump catalogue is incomplete, or was inserted without its formulas.",
            any_of(
                *(
                    count(c.all()).differs(sum_of(curves.complete.all()))
                    for c in (curves.power, curves.flow)
                )
            ),
        ),
        Caution(
            "A column was inserted among the wells, so the cash flows may show the wrong one.",
            greatest(*(width(row.all()) for row in picked_from)) > wells.count,
        ),
        Caution(
            "No well has the name selected for the cash flows, so they show the first.",
            all_of(selected, wells.selected_number.equals(0)),
        ),
    ]
