"""Generic families of borehole submersibles at 50 Hz, and the one that best suits a duty."""

from dataclasses import dataclass

from xlpump.methods.catalogue import Column, catalogue, in_row, row_named
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.installation import CentrifugalPump
from xlpump.methods.pumps.variable_speed import head_fall, shaft_power
from xlpump.model import Axis, Expr, Model, Number, Quantity, Words
from xlpump.model.functions import greatest, if_, is_number, least
from xlpump.model.idioms import count_where, given_or, largest_where, round_up, settled, tiny
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

FAMILIES, PUMP, FAMILY_WORKINGS = "Pump families", "Pump", "The pump families"
_AXIS = Axis("families", "family", spare=3)
_SOURCE = (
    "From 2 to 60: Abella, Lorenzo and Chenlo (2003), as fitted in solaR."
    " The others, the diameters and the greatest heads are illustrative"
)
_COLUMNS: list[Column] = [
    ("name", "Family", "", Words()),
    ("mm", "Nominal diameter", "mm", POSITIVE),
    ("shutoff_m", "Shut-off head of a stage", "m", POSITIVE),
    ("flow_m3_per_h", "Best flow", "m³/h", POSITIVE),
    ("head_m", "Head of a stage at that flow", "m", POSITIVE),
    ("efficiency", "Best efficiency", "%", Number(0.2, 0.95)),
    ("most_m", "Greatest head", "m", POSITIVE),
]
# Each is named by its diameter in inches, and its nominal m³/h.
_ROWS = [
    ("3in-0.5", 75, 6, 0.5, 4.5, 0.33, 320),
    ("3in-1", 75, 6, 0.9, 4.5, 0.42, 320),
    ("4in-2", 100, 5.9, 1.6, 4.5, 0.50, 400),
    ("4in-3", 100, 6.3, 2.7, 4.6, 0.58, 350),
    ("4in-5", 100, 6.3, 4.3, 4.4, 0.60, 350),
    ("4in-8", 100, 5.9, 8.2, 3.9, 0.59, 350),
    ("4in-14", 100, 6.7, 12.1, 5.1, 0.61, 130),
    ("6in-17", 150, 11.6, 14.9, 7.8, 0.75, 400),
    ("6in-30", 150, 11.6, 26, 7.6, 0.75, 400),
    ("6in-46", 150, 13.5, 46, 8.4, 0.74, 320),
    ("6in-60", 150, 13.9, 60, 7.6, 0.73, 230),
    ("8in-77", 200, 19, 77, 12.5, 0.76, 320),
    ("8in-95", 200, 20, 95, 13, 0.76, 320),
    ("10in-125", 250, 29, 125, 20, 0.78, 300),
    ("10in-160", 250, 30, 160, 20, 0.78, 300),
    ("12in-215", 300, 36, 215, 24, 0.8, 250),
]


class FamilyInputs:
    def __init__(self, m: Model) -> None:
        (
            self.name,
            self.diameter,
            self.shutoff,
            self.flow,
            self.head,
            self.efficiency,
            self.most_head,
        ) = catalogue(m.section(FAMILIES), _AXIS, _COLUMNS, _ROWS, _SOURCE)
        m = m.section(PUMP).shared
        self.least_share, self.most_share = (
            m.input(
                f"{key}_duty_fraction",
                f"{label} flow of a pump",
                "% of its best",
                rule,
                value,
                ILLUSTRATIVE,
            )
            for key, label, rule, value in (
                ("least", "Least usual", Number(0.1, 1), 0.75),
                ("most", "Greatest", Number(1, 1.5), 1.3),
            )
        )
        self.running_share = m.input(
            "running_flow_fraction",
            "A solar pump's mean flow",
            "% of its duty",
            Number(0.5, 1),
            0.8,
            ILLUSTRATIVE,
        )
        self.trim = m.input(
            "flow_trim_fraction",
            "Flow given up to take a smaller pump",
            "%",
            Number(0, 0.5),
            0.15,
            ILLUSTRATIVE,
        )
        self.clearance = m.input(
            "casing_clearance_mm",
            "By which the casing is wider than the pump",
            "mm",
            NOT_NEGATIVE,
            25,
            ILLUSTRATIVE,
        )
        self.motor_margin = m.input(
            "motor_margin_fraction",
            "Motor's power beyond the pump's",
            "%",
            Number(0, 1),
            0.1,
            ILLUSTRATIVE,
        )


class Families:
    """The catalogue, ready to pick from. The keys are short, as long formulas name them."""

    def __init__(self, m: Model, given: FamilyInputs, lift: Expr) -> None:
        self.given, m = given, m.section(FAMILY_WORKINGS, over=())

        def column(key: str, label: str, unit: str, formula: Expr) -> Quantity:
            value = if_(is_number(given.flow), formula, 0)
            return m.working(f"family_{key}", label, unit, value, decimals=3)

        self.number = m.counter("family_row", "Row", _AXIS)
        self.casing = column("bore", "Casing needed", "mm", given.diameter + given.clearance)
        self.least = column("from", "Least usual flow", "m³/h", given.least_share * given.flow)
        self.most = column("to", "Greatest flow", "m³/h", given.most_share * given.flow)
        # Efficiency is the best × q(2 − q). At the mean flow of a duty Q, it goes as Q(a − bQ).
        self.a = column("a", "Efficiency: a", "", 2 * given.efficiency / given.flow)
        self.b = column(
            "b", "Efficiency: b", "", given.efficiency * given.running_share / given.flow**2
        )
        stage = CentrifugalPump(given.shutoff, given.flow, given.head, given.efficiency)
        self.fall = column("fall", "Fall of a stage's head with flow²", "", head_fall(stage))
        at_most = shaft_power(stage, lift, self.most, given.shutoff - self.fall * self.most**2, 1)
        at_best = lift * given.flow * given.head / given.efficiency
        at_most = column("end_kw", "A stage's power at the greatest flow", "kW", at_most)
        self.power = column("kw", "The most that a stage takes", "kW", greatest(at_best, at_most))

    @property
    def has_no_fall(self) -> Expr:
        return count_where(self.fall.all() <= 0, self.most.all() > 0) > 0

    @property
    def least_flow(self) -> Expr:
        """That the smallest pump usually gives."""
        return least(self.given.flow.all()) * self.given.least_share

    def just_below(self, flow: Expr) -> Expr:
        """The greatest flow of a family that only just falls short of this one, or 0."""
        most = self.most.all()
        return largest_where(most, most <= flow, most >= flow * (1 - self.given.trim))

    def named(self, name: Expr) -> Expr:
        return row_named(self.number, self.given.name, name)

    def allowed(self, casing: Expr, chosen: Expr) -> tuple[Expr, Expr]:
        """`chosen` is a row, or 0 for any."""
        return self.casing.all() <= casing, self.number.all().equals(chosen) + chosen.equals(0)

    def greatest_flow(self, casing: Expr, chosen: Expr) -> Expr:
        """0 if none fits."""
        return largest_where(self.most.all(), *self.allowed(casing, chosen))


@dataclass(frozen=True)
class Family:
    """The one picked for each well, and one stage of it."""

    is_found: Expr
    number: Quantity  # its row; the first if none is found
    shutoff: Quantity
    fall: Quantity
    power: Quantity

    def stages(self, flow: Expr, head: Expr, speed: Expr, chosen: Expr) -> Expr:
        each = greatest(self.shutoff * speed**2 - self.fall * flow**2, self.shutoff / 10)
        return given_or(chosen, round_up(head / each))


def pick_family(
    m: Model, families: Families, flow: Expr, head: Expr, casing: Expr, chosen: Expr
) -> Family:
    """The most efficient through the day. One whose usual range holds the flow counts double."""
    reach = m.working("flow_to_reach", "Flow to reach", "m³/h", settled(flow) - tiny(8))
    score = (1 + (families.least.all() <= reach)) * (families.a.all() - families.b.all() * reach)
    allowed = families.allowed(casing, chosen)
    reaches = families.most.all() >= reach, families.given.most_head.all() >= head
    best = m.working(
        "family_score",
        "Best score of a family",
        "",
        largest_where(score, *allowed, *reaches),
        decimals=4,
    )
    found = largest_where(families.number.all(), (score - best) ** 2 < tiny(9) ** 2, *allowed)
    number = m.working("family", "Its row", "", if_(best > 0, found, 1), decimals=0)
    return Family(
        best > 0,
        number,
        *(
            m.working(f"stage_{key}", column.label, column.unit, in_row(column, number), decimals=3)
            for key, column in (
                ("shutoff", families.given.shutoff),
                ("fall", families.fall),
                ("kw", families.power),
            )
        ),
    )
