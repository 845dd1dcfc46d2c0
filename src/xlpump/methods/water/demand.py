"""The water that people, animals and crops need, month by month."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, Calendar, compounded
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.water.needs import ANIMALS, CROPS, IRRIGATION_EFFICIENCIES
from xlpump.model import Axis, Choice, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import sum_of
from xlpump.model.idioms import given_or, total
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE

USERS, NEEDS, IRRIGATION = "People, animals and crops", "What each needs", "Irrigation"
_SOURCE = EL_SHIMY.equation("4")


class UserInputs:
    """`per` is the axis of the wells, where each has users of its own."""

    def __init__(self, m: Model, per: Axis | None = None) -> None:
        users, needs = m.section(USERS), m.section(NEEDS)

        def drinking(key: str, name: str, litres: float, source: str) -> Expr:
            number = users.input(key, name, "", NOT_NEGATIVE, optional=True, per=per)
            return (
                number
                * needs.input(
                    f"{key}_l_per_day", f"{name}, each", "L/day", NOT_NEGATIVE, litres, source
                )
                / 1000
            )

        def growing(key: str, name: str, water: float) -> Expr:
            area = users.input(f"{key}_ha", name, "ha", NOT_NEGATIVE, optional=True, per=per)
            source = ARGAW.at("Table 4.2")
            return area * needs.input(
                f"{key}_m3_per_ha_day",
                f"{name}, at the peak",
                "m³/ha/day",
                NOT_NEGATIVE,
                water,
                source,
            )

        self.drinkers = {"People": drinking("people", "People", 40, ILLUSTRATIVE)} | {
            name: drinking(key, name, litres, ARGAW.at("Table 4.1"))
            for key, (name, litres) in ANIMALS.items()
        }
        self.crops = {name: growing(key, name, water) for key, (name, water) in CROPS.items()}
        self.people = m["people"]


class DemandInputs(UserInputs):
    def __init__(self, m: Model) -> None:
        super().__init__(m)
        self.irrigation = IrrigationInputs(m)
        self.growth_rate = growth_rate(m.section(USERS))


def growth_rate(m: Model) -> Input:
    return m.input(
        "demand_growth_rate", "Growth of demand", "% a year", Number(0, 0.2), 0, ILLUSTRATIVE
    )


class IrrigationInputs:
    def __init__(self, m: Model) -> None:
        own = m.section(IRRIGATION)
        self.season = own.input(
            "crop_season_fraction",
            "Listed crops' share of their peak",
            "%",
            Number(0, 1),
            1,
            ILLUSTRATIVE,
            per=MONTH,
            help="0 in a month with no irrigation.",
        )
        self.area = own.input(
            "irrigated_ha", "Area of a crop given month by month", "ha", NOT_NEGATIVE, optional=True
        )
        self.need = own.input(
            "crop_m3_per_ha_day",
            "Water need of that crop",
            "m³/ha/day",
            NOT_NEGATIVE,
            per=MONTH,
            optional=True,
            help="Before the losses of irrigation. A blank month has none.",
        )
        self.other = own.input(
            "other_water_m3_per_day",
            "Other water demand",
            "m³/day",
            NOT_NEGATIVE,
            per=MONTH,
            optional=True,
            help="A blank month has none.",
        )
        self.method = IrrigationMethod(m)


class IrrigationMethod:
    def __init__(self, m: Model) -> None:
        own, needs = m.section(IRRIGATION), m.section(NEEDS)
        method = own.input(
            "irrigation_method",
            "Irrigation method",
            "",
            Choice(tuple(IRRIGATION_EFFICIENCIES)),
            "drip",
            _SOURCE,
        )
        self.chosen_efficiency = own.input(
            "irrigation_efficiency",
            "Irrigation efficiency",
            "%",
            EFFICIENCY,
            optional=True,
            help="Blank: that of the method.",
        )
        self.method_efficiency = total(
            method.equals(name)
            * needs.input(
                f"{name}_efficiency",
                f"Efficiency of {name} irrigation",
                "%",
                EFFICIENCY,
                value,
                _SOURCE,
            )
            for name, value in IRRIGATION_EFFICIENCIES.items()
        )


@dataclass(frozen=True)
class Demand:
    """In the first year, but for the last three."""

    months: Calendar
    people: Quantity
    for_people: Expr  # these two in m³ a day
    drunk: Expr  # by people and animals
    per_day: Quantity
    per_month: Quantity
    per_year: Quantity
    growth: Quantity  # by year
    final_growth: Quantity
    last_per_day: Quantity

    @property
    def months_by_year(self) -> Expr:
        """The range of the months' m³, in each year."""
        return self.per_month.all() * self.growth


def field_efficiency(m: Model, method: IrrigationMethod) -> Quantity:
    usual = m.working(
        "method_efficiency",
        "Efficiency of the method",
        "%",
        method.method_efficiency,
        _SOURCE,
        decimals=0,
    )
    return m.working(
        "field_efficiency",
        "Irrigation efficiency used",
        "%",
        given_or(method.chosen_efficiency, usual),
        decimals=0,
    )


def water_demand(m: Model, given: DemandInputs, months: Calendar, finance: Finance) -> Demand:
    field = given.irrigation
    drunk = m.stack(
        "drinking_by_kind",
        "Water drunk",
        "m³/day",
        Axis.of("drinkers", "kind", given.drinkers),
        given.drinkers.values(),
    )
    peak = m.stack(
        "crops_by_kind",
        "Water for crops",
        "m³/day",
        Axis.of("crops", "crop", given.crops),
        given.crops.values(),
    )

    efficiency = field_efficiency(m, field.method)
    irrigation = m.derive(
        "irrigation_m3_per_day",
        "Water for irrigation",
        "m³/day",
        (sum_of(peak.all()) * field.season + field.area * field.need) / efficiency,
        _SOURCE,
        decimals=1,
    )
    daily = m.derive(
        "water_m3_per_day",
        "Daily water",
        "m³/day",
        sum_of(drunk.all()) + irrigation + field.other,
        decimals=1,
    )
    monthly = m.derive("water_m3_per_month", "Monthly water", "m³", daily * months.days, decimals=0)
    yearly = m.derive(
        "water_m3_per_year", "Yearly water", "m³/year", sum_of(monthly.all()), decimals=0
    )
    growth, final_growth = compounded(
        m, "growth", "Demand against the first year's", finance, given.growth_rate
    )
    last = m.derive(
        "last_water_m3_per_day", "Demand, last year", "m³/day", daily * final_growth, decimals=1
    )
    return Demand(
        months,
        given.people,
        drunk.item(drunk.axes[0], 0),
        sum_of(drunk.all()),
        daily,
        monthly,
        yearly,
        growth,
        final_growth,
        last,
    )
