"""The financial frame: rates, the project's length, and the factors that follow from them."""

from dataclasses import dataclass

from xlpump.methods.economics.cost_lines import CostLines
from xlpump.methods.economics.factors import interest_factors, series_factors, single_factor
from xlpump.methods.economics.line_payers import Terms
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.model import Axis, Expr, Input, Model, Number, Operand, Quantity, Switch
from xlpump.model.functions import if_, mod
from xlpump.model.idioms import every, flag, settled, sum_where
from xlpump.model.rules import SHARE

LONGEST_PROJECT = 50

# Headings, by which a study finds these quantities for its sheets.
FINANCE = "Finance"
LIVES = "Lives"
PURCHASER = "Tax, subsidy and loan"
FACTOR_TABLE = "Interest factors"
WEAR_TABLE = "Years in which each part wears out"
PROJECT_FACTORS = "Factors for this project"


@dataclass(frozen=True)
class Escalation:
    key: str
    name: str
    rate: Quantity
    series_factor: Expr  # present worth of 1 a year, rising at that rate


@dataclass(frozen=True)
class Life:
    key: str
    name: str
    years: Input
    conditions: tuple[Expr, ...]  # for being bought again at all
    replacement_factor: Expr  # present worth of all later purchases, per 1 of first cost

    def ends_in(self, year: Expr) -> tuple[Expr, ...]:
        return _wears_out(year, self.years, self.conditions)

    @property
    def interval(self) -> Expr:
        """0 if it is never bought again."""
        return if_(every(*self.conditions), self.years, 0) if self.conditions else self.years


def _wears_out(year: Expr, life: Expr, conditions: tuple[Expr, ...]) -> tuple[Expr, ...]:
    return (*conditions, mod(year, life).equals(0))


class FinanceInputs:
    def __init__(self, m: Model, longest: int) -> None:
        self._model = m = m.section(FINANCE, over=())
        text = SALAH.at("section 8.1")
        self.rate = m.input(
            "interest_rate",
            "Interest rate",
            "% a year",
            SHARE,
            0.10,
            text,
            always_shared=True,
            names=("discount rate",),
            help="Nominal if prices escalate; real if they do not.",
        )
        self.years = m.input(
            "project_years",
            "Project length",
            "years",
            Number(1, longest, whole=True),
            20,
            text,
            always_shared=True,
        )
        self.salvage_share = m.input(
            "salvage_fraction", "Salvage value", "% of cost", SHARE, 0.15, SALAH.equation("8.2")
        )
        self.rounds_factors = m.input(
            "round_factors",
            "Round the factors as printed tables do",
            "",
            Switch(),
            False,
            SALAH.at("Appendix 4, if TRUE"),
            always_shared=True,
        )
        self.tax_rate = m.section(PURCHASER).input(
            "tax_rate",
            "Import tax or VAT on equipment",
            "%",
            Number(0, 1),
            0,
            ARGAW.at("section 7.1.1: none in an economic appraisal"),
            always_shared=True,
            help="On all that is bought, replacements included. Not on fuel, energy or upkeep.",
        )

    def _escalation_rate(self, key: str, what: str) -> Input:
        return self._model.input(
            f"{key}_escalation_rate",
            f"Escalation of {what}",
            "% a year",
            Number(-0.5, 1),
            0,
            SALAH.at("chapter 8 has none"),
            help="The whole yearly rise, inflation included. It starts in year 2.",
        )

    def _life_years(self, key: str, name: str, default: int, source: str) -> Input:
        return self._model.section(LIVES).input(
            f"{key}_life_years",
            f"{name} life",
            "years",
            Number(1, 100, whole=True),
            default,
            source,
            always_shared=True,
        )


class Finance(FinanceInputs):
    def __init__(self, m: Model, subjects: Input | None = None, horizon: int | None = None) -> None:
        """`subjects` holds the names of the wells or villages, where a study has several.
        A `horizon`, in years, cuts every table short there."""
        longest, tabled = horizon or LONGEST_PROJECT, horizon or 100
        super().__init__(m, longest)
        self._schedule = Axis("replacement_schedule", "year", size=longest, runs_down=True)
        self.flow_years = Axis("cash_flows", "year", size=longest + 1, runs_down=True, first=0)
        m = self._model
        self.lines = Terms(m, CostLines(m, subjects), self.tax_rate)
        self.table = table = interest_factors(
            m.section(FACTOR_TABLE), self.rate, self.rounds_factors, tabled
        )
        self._series = self._factor(
            "project_p_given_a", "P/A over the project", table.at(table.p_given_a, self.years)
        )
        self.recovery = self._factor(
            "project_a_given_p", "A/P over the project", table.at(table.a_given_p, self.years)
        )
        self.single_factor = self._factor(
            "project_p_given_f", "P/F of the last year", table.at(table.p_given_f, self.years)
        )
        self.general = self.escalation("general", "general prices")
        self.last_year_factor = self._factor(
            "last_year_factor",
            "P/F of the last year, with escalation",
            self.single_factor * (1 + self.general.rate) ** (self.years - 1),
            ARGAW.equation("7.2"),
        )
        wear = m.section(WEAR_TABLE)
        self.schedule_year = wear.counter(
            wear.brief("schedule_year", "year_no"), "Year", self._schedule
        )
        self.schedule_worth = wear.working(
            "schedule_p_given_f",
            "P/F",
            "",
            table.at(table.p_given_f, self.schedule_year),
            decimals=4,
        )

    def escalation(self, key: str, what: str) -> Escalation:
        return self.rising(key, what, self._escalation_rate(key, what))

    def growing(self, prices: Escalation, growth: Expr) -> Escalation:
        """For what is bought in an amount that grows, too."""
        key, what = f"grown_{prices.key}", f"{prices.name} with growth"
        rise = self._factor(
            f"{key}_rate", f"Yearly rise of {what}", (1 + prices.rate) * (1 + growth) - 1
        )
        return self.rising(key, what, rise)

    def rising(self, key: str, what: str, rise: Quantity) -> Escalation:
        ratio = self._factor(
            f"{key}_yearly_ratio", f"Escalation over interest, {what}", (1 + rise) / (1 + self.rate)
        )
        years = self.years
        terms = if_(settled(ratio).equals(1), years, (1 - ratio**years) / (1 - ratio))
        factor = self._factor(
            f"{key}_series_factor",
            f"P/A for {what}",
            if_(rise.equals(0), self._series, terms / (1 + self.rate)),
            ARGAW.equation("7.4"),
        )
        return Escalation(key, what, rise, factor)

    def life(self, key: str, name: str, default: int, source: str, *conditions: Expr) -> Life:
        """A part is bought again at each multiple of its life before the last year."""
        years = self._life_years(key, name, default, source)
        year = self.schedule_year
        due = self._model.section(WEAR_TABLE).working(
            f"{key}_due",
            f"{name} wears out",
            "1 = yes",
            flag(every(*_wears_out(year, years, conditions))),
            decimals=0,
        )
        worth = self.schedule_worth.all() * (1 + self.general.rate) ** (year.all() - 1)
        factor = self._factor(
            f"{key}_renewals",
            f"{name} replacements: sum of P/F",
            sum_where(worth, due.all().equals(1), year.all() < self.years),
            ARGAW.equation("7.2"),
        )
        return Life(key, name, years, conditions, factor)

    def worth_of(self, by_year: Quantity, rise: Escalation | None = None) -> Expr:
        """The present worth of amounts that differ by year, given in the first year's prices."""
        year, worth = self.schedule_year.all(), by_year.all() * self.schedule_worth.all()
        return sum_where(
            worth * (1 + rise.rate) ** (year - 1) if rise else worth, year <= self.years
        )

    def in_year(self, by_year: Quantity, year: Operand) -> Expr:
        return sum_where(by_year.all(), self.schedule_year.all().equals(year))

    def in_first_year(self, by_year: Quantity) -> Expr:
        return by_year.item(self._schedule, 0)

    def restated(self, m: Model, rate: Expr, years: Expr) -> dict[Quantity, Quantity]:
        """Stand-ins for all that is read from the table, which holds only the one rate."""
        series, recovery = series_factors(m, rate, years, self.rounds_factors)
        formulas = {
            self._series: series,
            self.recovery: recovery,
            self.single_factor: single_factor(rate, years, self.rounds_factors),
            self.schedule_worth: single_factor(rate, self.schedule_year, self.rounds_factors),
        }
        return {q: m.working(q.key, q.label, "", f, decimals=5) for q, f in formulas.items()}

    def _factor(self, key: str, label: str, formula: Expr, source: str = "") -> Quantity:
        return self._model.section(PROJECT_FACTORS).working(
            key, label, "", formula, source, decimals=5
        )
