"""What an engineer would query in a scheme."""

from collections.abc import Callable, Sequence

from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.inverter_strings import Inverter, Strings
from xlpump.methods.solar.photovoltaics import Photovoltaics, Sunlight
from xlpump.methods.wind.resource import Wind
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import absolute, all_of, any_of, count, greatest, is_number, least, not_
from xlpump.model.idioms import as_text, count_where, exceeds
from xlpump.model.rules import POSITIVE, SHARE
from xlpump.plan.cautions import THRESHOLDS, Caution
from xlpump.studies.common.alerts import incomplete_curves, pump_cautions
from xlpump.studies.site.design import Design
from xlpump.studies.site.sunlight import INVERTER


def refusals(m: Model, design: Design, sun: Sunlight | None, ranking: Ranking) -> list[Caution]:
    """Inputs that are each valid, but together leave nothing to work out."""
    levels = count(m["static_level_m"].all())
    found = [
        Caution(
            "There is no demand. Enter people, animals, crops or other_water_m3_per_day.",
            design.demand.per_year <= 0,
        ),
        Caution(
            "The head is 0 in some month. Enter static_level_m, or chosen_head_m.",
            least(design.head.total.all()) <= 0,
        ),
        Caution(
            "The static water level is blank in some months. Give static_level_m for all twelve.",
            all_of(levels > 0, levels < 12, not_(is_number(design.head.chosen))),
        ),
    ]
    if sun:
        message = (
            "The irradiation exceeds that above the atmosphere in some month. Check"
            " the unit of ghi_kwh_per_m2_day, and the sign of latitude_deg."
        )
        found.append(Caution(message, greatest(sun.sky.day.clearness.all()) > 1))
    provisos = [option.ranked for option in ranking.options if option.ranked]
    if len(provisos) == len(ranking.options):
        reasons = ", ".join(dict.fromkeys(proviso.otherwise for proviso in provisos))
        message = f"No option that is listed can be ranked ({reasons}). List another."
        found.append(Caution(message, count(ranking.costs.all()).equals(0)))
    return found


def water_cautions(m: Model, design: Design) -> list[Caution]:
    head = design.head
    fast = m.section(THRESHOLDS).input(
        "pipe_velocity_limit_m_per_s",
        "Greatest usual velocity in a pipe",
        "m/s",
        POSITIVE,
        2.5,
        ILLUSTRATIVE,
    )
    area, need = m["irrigated_ha"], m["crop_m3_per_ha_day"]

    def is_january_alone(row: Quantity) -> Expr:
        return all_of(count(row.all()).equals(1), is_number(row.item(row.axes[0], 0)))

    return [
        Caution(
            "A crop's area is given without its need, or its need without its area, so it takes"
            " no water. Enter both.",
            ((area > 0) * 1).differs((greatest(need.all()) > 0) * 1),
            change=need,
        ),
        Caution(
            "A crop's need, or other water, is given for January alone. Blank months take none."
            " Fill in each month.",
            any_of(is_january_alone(need), is_january_alone(m["other_water_m3_per_day"])),
            change=need,
        ),
        Caution(
            "No pipe is entered, so there is no friction. Enter its length.",
            all_of(head.pipe_length <= 0, not_(is_number(head.chosen))),
            change=m["pipe_length_m"],
        ),
        Caution(
            "The water runs fast in the pipe. Take a wider bore.",
            all_of(head.pipe_length > 0, exceeds(head.velocity, fast)),
            change=m["pipe_bore_mm"],
        ),
    ]


def pump_set_cautions(m: Model, design: Design) -> list[Caution]:
    return [
        Caution(
            "The design flow is above the well's yield. Choose a lower flow.",
            exceeds(design.flow, design.head.well_yield),
            only_if=is_number(design.head.well_yield),
            change=m["chosen_flow_m3_per_h"],
        ),
        Caution(
            "The chosen flow cannot lift the peak day's water even in 24 hours. Raise it.",
            exceeds(greatest(design.demand.last_per_day.all()), 24 * design.flow),
            level="stop",
            change=design.chosen_flow,
        ),
        *pump_cautions(m, design.pump),
        incomplete_curves(design.curves),
    ]


def wind_cautions(m: Model, wind: Wind) -> list[Caution]:
    message = "The wind was measured below 10 m, where what stands nearby makes it a poor guide."
    message += " Use a higher mast's figures."
    return [Caution(message, wind.height < 10, change=m["wind_height_m"])]


def solar_cautions(m: Model, pv: Photovoltaics, arrays: Sequence[Strings]) -> list[Caution]:
    m = m.section(THRESHOLDS)
    far = m.input(
        "doubtful_latitude_deg",
        "Latitude beyond which the sun's method is doubtful",
        "°",
        Number(0, 90),
        55,
        ILLUSTRATIVE,
    )
    slack = m.input(
        "module_efficiency_slack",
        "Gap allowed between a module's two efficiencies",
        "%",
        SHARE,
        0.005,
        ILLUSTRATIVE,
    )
    inverter, output, weather = pv.inverter, pv.output, pv.sun.weather

    def either(test: Callable[[Strings], Expr]) -> Expr:
        return any_of(*map(test, arrays))

    return [
        Caution(
            "On a cold morning, a string's open-circuit voltage is above the inverter's limit."
            " Put fewer in series.",
            either(lambda a: a.in_series > inverter.most_in_series),
            change=m["chosen_modules_in_series"],
        ),
        Caution(
            "In the heat, a string's voltage is below the inverter's least. Put more in series.",
            either(lambda a: a.in_series < inverter.fewest_in_series),
            change=m["chosen_modules_in_series"],
        ),
        *_voltage_cautions(m.section(INVERTER), inverter, arrays),
        *(
            Caution(
                f"{a.modules.subject}: the chosen number of modules does not make equal strings."
                " Change it.",
                a.modules.differs(a.in_series * a.count),
            )
            for a in arrays
        ),
        Caution(
            "The chosen module efficiency disagrees with the module's power and area. Correct"
            " it, or clear it.",
            exceeds(absolute(output.stated_efficiency - output.rated_efficiency), slack),
            level="note",
            change=m["chosen_module_efficiency"],
        ),
        Caution(
            "The module asked for is not in the catalogue, so its first is used. Pick one from"
            " the list.",
            all_of(as_text(pv.module.choice).differs(""), pv.module.asked_row.equals(0)),
            change=pv.module.choice,
        ),
        Caution(
            "At this latitude the sun is low for months, and its monthly method is doubtful."
            " Check it with xlpump simulate.",
            absolute(weather.latitude) > far,
            change=weather.latitude,
        ),
        Caution(
            "A month's clearness is outside the range that the diffuse share is fitted to."
            " Check that month's irradiation.",
            count_where(pv.sun.sky.fitted_clearness.all().differs(pv.sun.sky.day.clearness.all()))
            > 0,
            level="note",
            change=m["ghi_kwh_per_m2_day"],
        ),
        Caution(
            "The air temperature is the same in every month. Enter the site's own.",
            greatest(weather.air_temperature.all()).equals(least(weather.air_temperature.all())),
            level="note",
            change=weather.air_temperature,
        ),
    ]


def _voltage_cautions(m: Model, inverter: Inverter, arrays: Sequence[Strings]) -> list[Caution]:
    motor, chosen = inverter.motor, inverter.chosen_in_series
    shortest = least(*(n for a in arrays for n in (a.in_series, a.modules)))
    shortest = m.working("shortest_laid", "Shortest string laid out", "", shortest, decimals=0)
    none_suits = all_of(inverter.suits_motor.equals(0), not_(is_number(chosen)))
    return [
        Caution(
            "No inverter in the catalogue takes strings of the voltage that the motor needs, so"
            " the pump cannot reach full speed. Add one.",
            all_of(none_suits, not_(motor.is_small)),
            change=m["inverters_name"],
        ),
        Caution(
            "No inverter of this small pump's size takes strings of the voltage that its motor"
            " needs. Buy a motor wound for a lower voltage.",
            inverter.assumes_lower_voltage,
            level="note",
            change=m["inverters_name"],
        ),
        Caution(
            "In the heat, the chosen string is below the voltage that the motor needs for full"
            " speed. Put more in series.",
            all_of(shortest < motor.in_series, not_(none_suits)),
            change=chosen,
        ),
    ]
