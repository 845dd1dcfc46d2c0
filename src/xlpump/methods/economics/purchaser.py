"""The purchaser's view (Argaw 2001, section 7.1.1): a loan, and a tariff to recover it all."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import LONGEST_PROJECT, PURCHASER, Finance
from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import settled, share_of
from xlpump.model.rules import SHARE

LOAN_YEARS = Axis("loan_schedule", "year", size=LONGEST_PROJECT)
LOAN_FACTORS, LOAN_SCHEDULE = "Factors of the loan", "Loan schedule"
_SOURCE = ARGAW.at("section 7.1.1")


def solar_subsidy(m: Model) -> Input:
    return m.section(PURCHASER).input(
        "subsidy_fraction",
        "Subsidy on solar",
        "% of cost",
        SHARE,
        0,
        f"{_SOURCE}: none in an economic appraisal",
        help="Of the first purchase with its tax. Replacements get none.",
    )


class LoanInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(PURCHASER)
        self.share = m.input(
            "loan_fraction",
            "Share of the initial cost that is borrowed",
            "% of cost",
            SHARE,
            0,
            f"{_SOURCE}: none in an economic appraisal",
        )
        self.rate = m.input(
            "loan_rate",
            "Interest on the loan",
            "% a year",
            SHARE,
            0.08,
            ILLUSTRATIVE,
            always_shared=True,
        )
        self.years = m.input(
            "loan_years",
            "Term of the loan",
            "years",
            Number(1, LONGEST_PROJECT, whole=True),
            10,
            ILLUSTRATIVE,
            always_shared=True,
        )


@dataclass(frozen=True)
class Terms:
    section: str
    instalment: Quantity
    tariff: Quantity


@dataclass(frozen=True)
class Loan:
    rate: Input
    years: Input
    terms: Sequence[Terms]  # by option


def _owed_per_instalment(rate: Expr, years: Expr) -> Expr:
    return if_(settled(rate).equals(0), years, (1 - (1 + rate) ** -years) / rate)


def borrow(
    m: Model,
    finance: Finance,
    options: Sequence[Option],
    level_water: Sequence[Expr],
    first_water: Expr,
) -> Loan:
    """The loan moves payments in time. It leaves the ranking, paybacks and IRRs as they are.

    `level_water` is each option's m³ a year, levelled over the project.
    """
    given = LoanInputs(m)
    share, rate, years = given.share, given.rate, given.years
    factors, table = m.section(LOAN_FACTORS, over=()), finance.table
    owed = factors.working(
        "loan_p_given_a",
        "P/A at the loan's rate",
        "",
        _owed_per_instalment(rate, years),
        decimals=5,
    )
    worth = factors.working(
        "loan_worth_factor",
        "P/A at the project's rate, over the term",
        "",
        table.at(table.p_given_a, years),
        decimals=5,
    )

    def terms(option: Option, water: Expr) -> Terms:
        own = m.about(option.key, option.name).section(f"{option.name}, for its purchaser")

        def row(key: str, label: str, unit: str, formula: Expr, decimals: int = 0) -> Quantity:
            return own.derive(
                key, label, unit, provided(option.ranked, formula), _SOURCE, decimals=decimals
            )

        loan = row("loan", "Loan", MONEY, share * option.initial_cost)
        row("down_payment", "Down payment", MONEY, option.initial_cost - loan)
        instalment = row("loan_payment_per_year", "Loan payment", f"{MONEY}/year", loan / owed)
        financed = row(
            "financed_present_worth",
            "Present worth with the loan",
            MONEY,
            option.present_worth - loan + instalment * worth,
        )
        tariff = row(
            "tariff_per_m3",
            "Level tariff that recovers it",
            f"{MONEY}/m³",
            share_of(financed * finance.recovery, water),
            3,
        )
        first_year = instalment + option.running_cost
        row(
            "first_year_tariff_per_m3",
            "Tariff that meets the first year's bills",
            f"{MONEY}/m³",
            share_of(first_year, first_water),
            3,
        )
        return Terms(own.heading, instalment, tariff)

    return Loan(rate, years, list(map(terms, options, level_water)))


def loan_schedule(m: Model, loan: Loan, instalment: Expr) -> list[Quantity]:
    """Equal payments at the end of each year. What is owed is the worth of those still to come."""
    m = m.about("loan", "").section(LOAN_SCHEDULE, over=())
    year = m.counter("year", "Year", LOAN_YEARS)
    left = m.working(
        "payments_left", "Payments to come", "", greatest(0, loan.years - year + 1), decimals=0
    )
    opening = m.working(
        "opening", "Owed at the start", MONEY, instalment * _owed_per_instalment(loan.rate, left)
    )
    payment = m.working("payment", "Payment", MONEY, if_(left > 0, instalment, 0))
    interest = m.working("interest", "Interest", MONEY, opening * loan.rate)
    m.working("repaid", "Repaid", MONEY, payment - interest)
    m.working(
        "closing",
        "Owed at the end",
        MONEY,
        instalment * _owed_per_instalment(loan.rate, greatest(0, left - 1)),
    )
    return m.every(Quantity, LOAN_SCHEDULE)
