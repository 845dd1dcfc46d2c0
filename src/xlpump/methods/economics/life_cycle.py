"""What an option costs over the project, by interest factors."""

from collections.abc import Callable
from dataclasses import dataclass, field

from xlpump.methods.economics.finance import Escalation, Finance, Life
from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Expr, Model, Operand, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import if_
from xlpump.model.idioms import total

_MOST_IN_ONE_FORMULA = 5


@dataclass(frozen=True)
class Purchase:
    key: str
    name: str
    cost: Quantity
    life: Life
    amount: Quantity | None  # how many, or how much


@dataclass(frozen=True)
class Payment:
    """A cost of every year."""

    key: str
    name: str
    cost: Quantity  # in the first year
    escalation: Escalation
    worth: Expr
    by_year: Quantity | None = None  # where more than its price changes


@dataclass(frozen=True)
class Proviso:
    """A test of a quantity, and the words that stand in place of a number where it fails."""

    test: Callable[[Expr], Expr]
    on: Quantity
    otherwise: str


def provided(proviso: Proviso | None, value: Operand) -> Expr:
    if proviso is None:
        return expression(value)
    return if_(proviso.test(proviso.on), value, proviso.otherwise)


@dataclass
class Option:
    """One way of doing the job. Call `buy`, `sum_purchases`, `pay` and `discount` in that order."""

    model: Model
    finance: Finance
    key: str
    name: str
    costed: Proviso | None = None  # for having costs at all
    ranked: Proviso | None = None  # for costs complete enough to compare
    sold_when_worn: Life | None = None  # salvage comes at each replacement, not only at the end
    trades_in: bool = False  # a worn part's salvage comes off the price of the new one
    subsidy: Expr | None = None  # a share of the first purchase, and so of its salvage too
    owned: Expr | None = None  # a switch: there is no first purchase
    purchases: list[Purchase] = field(default_factory=list)
    payments: list[Payment] = field(default_factory=list)
    standing: Quantity | None = None  # says whether it is ranked, if ever it may not be
    equipment_cost: Quantity = field(init=False)
    initial_cost: Quantity = field(init=False)
    running_cost: Quantity = field(init=False)  # in the first year
    salvage: Quantity = field(init=False)
    present_worth: Quantity = field(init=False)
    annual_worth: Quantity = field(init=False)

    def __post_init__(self) -> None:
        self.model = self.model.about(self.key, self.name).section(self.name)
        self.ranked = self.ranked or self.costed
        if self.ranked:
            self.standing = self.model.derive(
                "status", "In the ranking", "", provided(self.ranked, "ranked")
            )

    def derive(
        self, key: str, label: str, unit: str, formula: Operand, source: str = "", decimals: int = 0
    ) -> Quantity:
        guarded = provided(self.costed, formula)
        return self.model.derive(key, label, unit, guarded, source, decimals=decimals)

    def buy(
        self, key: str, name: str, cost: Expr, life: Life, amount: Quantity | None = None
    ) -> None:
        row = self.derive(f"{key}_cost", f"Cost of {name.lower()}", MONEY, cost)
        self.purchases.append(Purchase(key, name, row, life, amount))

    def sum_purchases(self) -> Quantity:
        """The equipment's own cost, which upkeep follows whatever the purchaser pays."""
        self.equipment_cost = self.derive(
            "equipment_cost", "Equipment cost", MONEY, total(p.cost for p in self.purchases)
        )
        paid = self._unsubsidised(self.taxed(self.equipment_cost))
        if self.owned is not None:
            paid = if_(self.owned, 0, paid)
        self.initial_cost = self.derive("initial_cost", "Initial cost", MONEY, paid)
        return self.equipment_cost

    def _unsubsidised(self, amount: Expr) -> Expr:
        return amount if self.subsidy is None else amount * (1 - self.subsidy)

    def taxed(self, cost: Expr) -> Expr:
        return cost * (1 + self.finance.tax_rate)

    def renewed(self, cost: Expr) -> Expr:
        """What it takes to replace a part of this cost."""
        if self.trades_in:
            return cost * (1 + self.finance.tax_rate - self.finance.salvage_share)
        return self.taxed(cost)

    def pay(self, key: str, name: str, cost: Expr, escalation: Escalation, source: str) -> Quantity:
        row = self.derive(f"{key}_cost_per_year", name, f"{MONEY}/year", cost, source, 2)
        self.payments.append(Payment(key, name, row, escalation, row * escalation.series_factor))
        return row

    def pay_by_year(self, key: str, name: str, costs: Quantity, escalation: Escalation) -> None:
        """`costs` has one for each year, all at the first year's prices."""
        first = self.finance.in_first_year(costs)
        row = self.derive(
            f"{key}_cost_per_year", f"{name}, first year", f"{MONEY}/year", first, "", 2
        )
        worth = self.finance.worth_of(costs, escalation)
        worth = self.derive(
            f"{key}_present_worth", f"Present worth of {name.lower()}", MONEY, worth, "", 2
        )
        self.payments.append(Payment(key, name, row, escalation, worth, costs))

    def discount(self) -> None:
        finance, source = self.finance, SALAH.at("section 8.1")
        self.running_cost = self.payments[0].cost
        if len(self.payments) > 1:
            running = total(payment.cost for payment in self.payments)
            self.running_cost = self.derive(
                "running_cost_per_year", "Running cost", f"{MONEY}/year", running, "", 2
            )
        by_life: dict[Life, list[Quantity]] = {}
        for purchase in self.purchases:
            by_life.setdefault(purchase.life, []).append(purchase.cost)
        self.salvage = self.derive(
            "salvage_value",
            "Salvage value",
            MONEY,
            # Otherwise a large subsidy would make the dearest equipment look the cheapest.
            self._unsubsidised(finance.salvage_share * self.equipment_cost),
            SALAH.equation("8.8" if self.sold_when_worn else "8.2"),
            2,
        )
        salvage_factor: Expr = finance.last_year_factor
        if self.sold_when_worn:
            salvage_factor = self.sold_when_worn.replacement_factor + salvage_factor

        def worth(key: str, what: str, formula: Expr) -> Quantity:
            label = f"Present worth of {what}"
            return self.derive(f"{key}_present_worth", label, MONEY, formula, source, 2)

        payments = worth(
            "running",
            "running costs",
            total(payment.worth for payment in self.payments),
        )
        renewals = [total(costs) * life.replacement_factor for life, costs in by_life.items()]
        if len(self.purchases) > _MOST_IN_ONE_FORMULA:
            renewals = [
                self.model.working(
                    f"{life.key}_renewals", f"{life.name}: later purchases", MONEY, cost
                )
                for life, cost in zip(by_life, renewals, strict=True)
            ]
        replacements = worth("replacements", "replacements", self.renewed(total(renewals)))
        salvage = worth("salvage", "salvage", self.salvage * salvage_factor)
        self.present_worth = self.derive(
            "present_worth",
            "Present worth",
            MONEY,
            self.initial_cost + payments + replacements - salvage,
            source,
            2,
        )
        self.annual_worth = self.derive(
            "annual_worth",
            "Annual worth",
            f"{MONEY}/year",
            self.present_worth * finance.recovery,
            SALAH.equation("8.5"),
            2,
        )
