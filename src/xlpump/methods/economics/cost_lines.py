"""The lines of a supplier's quote, and whatever else a job costs, as the user enters them."""

from typing import Any

from xlpump.model import MONEY, Axis, Input, Model, Number, Rule, Words
from xlpump.model.rules import LARGEST_NUMBER, NOT_NEGATIVE, YES_OR_NO

LINES = Axis("cost_lines", "line", spare=8, fewest=0, runs_down=True)
COST_LINES = "Cost lines"
LINEAR = "linear"
_PRICE = Number(-LARGEST_NUMBER)  # a discount is negative
_INTERVAL = Number(0.001, 1000)


class CostLines:
    """`subjects` holds the names of the wells or villages, where a study has several."""

    def __init__(self, m: Model, subjects: Input | None) -> None:
        m = m.section(COST_LINES)

        def column(name: str, label: str, unit: str, rule: Rule, help: str, **more: Any) -> Input:
            more = {"optional": True, "names": (name,), **more}
            return m.input(f"cost_line_{name}", label, unit, rule, per=LINES, help=help, **more)

        self.subjects = subjects
        self.name = column("name", "Item", "", Words(), "", optional=False)
        self.unit = column("unit", "Unit", "", Words(), "For the bill.")
        self.quantity = column("quantity", "Quantity", "", NOT_NEGATIVE, "Blank: 1.")
        self.unit_price = column(
            "unit_price", "Unit price", MONEY, _PRICE, "Before tax.", optional=False
        )
        self.options = column(
            "options", "Options", "", Words(), "Their keys, with commas. Blank: all."
        )
        self.subject = None
        if subjects is not None:
            noun = subjects.axes[0].noun
            self.subject = column(
                "well",
                noun.capitalize(),
                "",
                Words(among=subjects.key),
                f"The one {noun} that pays it. Blank: each.",
                names=("well", noun),
            )
        self.replaces = column(
            "replaces",
            "Replaces",
            "",
            Words(),
            "The automatic line that it stands in for. It then takes that part's life, salvage"
            " and upkeep, unless it has its own. Blank: it is added.",
        )
        self.year = column(
            "year",
            "Year",
            "",
            Number(0, 100, whole=True),
            "When it is first paid. Blank: 0, the start. Give a wage the year 1.",
        )
        self.life = column(
            "life_years",
            "Life",
            "years",
            _INTERVAL,
            "A part is bought again after each life, but not at the project's end.",
        )
        service = "A service is paid again at this interval, up to and at the end."
        self.every_years = column("every_years", "Every", "years", _INTERVAL, service)
        self.every_hours = column("every_hours", "Or every", "running hours", Number(1), service)
        self.replacement_price = column(
            "replacement_price", "Later price", MONEY, _PRICE, "Blank: the unit price."
        )
        self.residual = column(
            "residual",
            "Residual",
            "%",
            Number(0, 1, or_word=LINEAR),
            "The share of its last price that comes back at the end; linear for the share of"
            " its life that is left.",
        )
        self.escalation = column(
            "escalation_rate", "Escalation", "% a year", Number(-0.5, 1), "Blank: the general rate."
        )
        self.taxed = column("taxed", "Taxed", "", YES_OR_NO, "Blank: yes, but no for a service.")
