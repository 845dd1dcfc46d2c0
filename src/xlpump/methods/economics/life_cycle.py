"""What an option costs over the project, by interest factors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from xlpump.methods.economics.finance import Escalation, Finance, Life
from xlpump.methods.economics.line_payers import Share, is_automatic, open_to, share
from xlpump.methods.economics.line_timing import LaterPayments, Timing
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
    owned: Quantity | None = None  # a switch: there is no first purchase


Priced = tuple[str, str, Expr, Quantity | None]  # a part's key, name, cost and amount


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
    """One way of doing the job. Call `buy`, `sum_purchases` and `pay`, and then `discount`."""

    model: Model
    finance: Finance
    key: str
    name: str
    costed: Proviso | None = None  # for having costs at all
    ranked: Proviso | None = None  # for costs complete enough to compare
    sold_when_worn: Life | None = None  # salvage comes at each replacement, not only at the end
    trades_in: bool = False  # a worn part's salvage comes off the price of the new one
    subsidy: Quantity | None = None  # a share of the first purchase, and so of its salvage too
    owned: Quantity | None = None  # a switch: there is no first purchase of any part
    purchases: list[Purchase] = field(default_factory=list)
    parts: list[Purchase] = field(default_factory=list)  # the same, with groups taken apart
    payments: list[Payment] = field(default_factory=list)
    standing: Quantity | None = None  # says whether it is ranked, if ever it may not be
    share: Share = field(init=False)  # in the cost lines
    later: LaterPayments = field(init=False)
    timing: Timing = field(init=False)
    automatic_cost: Quantity = field(init=False)  # of what no line stands in for
    equipment_cost: Quantity = field(init=False)
    initial_cost: Quantity = field(init=False)
    running_cost: Quantity = field(init=False)  # in the first year
    salvage: Quantity = field(init=False)
    present_worth: Quantity = field(init=False)
    annual_worth: Quantity = field(init=False)

    def __post_init__(self) -> None:
        self.model = self.model.about(self.key, self.name).section(self.name)
        self._lines = self.model.section(self.lines_section, over=())
        self.is_open = open_to(self._lines, self.finance.lines, self.key)
        self.ranked = self.ranked or self.costed
        if self.ranked and self.standing is None:
            self.standing = self.model.derive(
                "status", "In the ranking", "", provided(self.ranked, "ranked")
            )

    @property
    def lines_section(self) -> str:
        return f"{self.name}: its share of the lines"

    def derive(
        self, key: str, label: str, unit: str, formula: Operand, source: str = "", decimals: int = 0
    ) -> Quantity:
        guarded = provided(self.costed, formula)
        return self.model.derive(key, label, unit, guarded, source, decimals=decimals)

    def buy(
        self,
        key: str,
        name: str,
        cost: Expr,
        life: Life,
        amount: Quantity | None = None,
        owned: Quantity | None = None,
    ) -> None:
        row = self.derive(
            f"{key}_cost", f"Cost of {name.lower()}", MONEY, self._unless_quoted(key, cost)
        )
        self.purchases.append(Purchase(key, name, row, life, amount, owned))
        self.parts.append(self.purchases[-1])

    def buy_group(self, key: str, name: str, parts: Sequence[Priced], life: Life) -> None:
        """Parts that wear out together, and are one row of the cash flow."""
        rows = []
        for part, label, cost, amount in parts:
            row = self.model.working(
                f"{part}_bought", label, MONEY, self._unless_quoted(part, cost), decimals=0
            )
            self.parts.append(Purchase(part, label, row, life, amount))
            rows.append(row)
        together = self.derive(f"{key}_cost", f"Cost of {name.lower()}", MONEY, total(rows))
        self.purchases.append(Purchase(key, name, together, life, None))

    def _unless_quoted(self, part: str, cost: Expr) -> Expr:
        terms = self.finance.lines
        return cost * is_automatic(terms, self.is_open, part, terms.is_own)

    def sum_purchases(self) -> Quantity:
        """The equipment's own cost, which upkeep follows whatever the purchaser pays."""
        terms, lives = self.finance.lines, {p.key: p.life.interval for p in self.parts}
        switches = {"": self.owned, **{part.key: part.owned for part in self.parts}}
        owned = {key: switch for key, switch in switches.items() if switch is not None}
        self.share = share(self._lines, terms, self.is_open, lives, self.subsidy, owned)
        self.automatic_cost = self._working(
            "automatic_cost", "Parts at the listed prices", total(p.cost for p in self.purchases)
        )
        quoted = terms.total(
            terms.amount.all(), self.share.stands_in.all(), 1 - terms.is_service.all()
        )
        self.equipment_cost = self.derive(
            "equipment_cost",
            "Equipment cost, with any parts quoted",
            MONEY,
            self.automatic_cost + quoted,
        )
        bought: Expr = self.automatic_cost
        for part in self.parts:
            bought = bought if part.owned is None else bought - part.cost * part.owned
        paid = self._unsubsidised(self.taxed(bought))
        if self.owned is not None:
            paid = if_(self.owned, 0, paid)
        at_start = terms.total(self.share.first_payments, terms.first_year.all().equals(0))
        lines = self._working("lines_at_start", "Cost lines paid at the start", at_start)
        self.initial_cost = self.derive("initial_cost", "Initial cost", MONEY, paid + lines)
        return self.equipment_cost

    def _working(self, key: str, label: str, formula: Expr, unit: str = MONEY) -> Quantity:
        return self.model.working(key, label, unit, provided(self.costed, formula), decimals=0)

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

    def _discount(self, timing: Timing, hours: Quantity) -> None:
        finance, source = self.finance, SALAH.at("section 8.1")
        trades_in = self.trades_in or self.sold_when_worn is not None
        self.timing, self.later = (
            timing,
            timing.later_payments(
                self._lines, self.share, hours, self.subsidy, trades_in=trades_in
            ),
        )
        services = self._working(
            "services",
            "Services among the cost lines, first year",
            self.later.services,
            f"{MONEY}/year",
        )
        running = total(payment.cost for payment in self.payments) + services
        self.running_cost = self.derive(
            "running_cost_per_year", "Running cost", f"{MONEY}/year", running, "", 2
        )
        self.salvage = self.derive(
            "salvage_value",
            "Salvage value",
            MONEY,
            # Otherwise a large subsidy would make the dearest equipment look the cheapest.
            self._unsubsidised(finance.salvage_share * self.automatic_cost),
            SALAH.equation("8.8" if self.sold_when_worn else "8.2"),
            2,
        )
        salvage_factor: Expr = finance.last_year_factor
        if self.sold_when_worn:
            salvage_factor = self.sold_when_worn.replacement_factor + salvage_factor

        def worth(key: str, what: str, formula: Expr) -> Quantity:
            label = f"Present worth of {what}"
            return self.derive(f"{key}_present_worth", label, MONEY, formula, source, 2)

        payments = worth("running", "running costs", total(p.worth for p in self.payments))
        replacements = worth("replacements", "replacements", self.renewed(self._renewals()))
        salvage = worth("salvage", "salvage", self.salvage * salvage_factor)
        lines = worth("lines", "cost lines after the start", self.later.worth)
        self.present_worth = self.derive(
            "present_worth",
            "Present worth",
            MONEY,
            self.initial_cost + payments + replacements - salvage + lines,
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

    def _renewals(self) -> Expr:
        by_life: dict[Life, list[Quantity]] = {}
        for purchase in self.purchases:
            by_life.setdefault(purchase.life, []).append(purchase.cost)
        renewals = [total(costs) * life.replacement_factor for life, costs in by_life.items()]
        if len(self.purchases) <= _MOST_IN_ONE_FORMULA:
            return total(renewals)
        return total(
            self.model.working(f"{life.key}_renewals", f"{life.name}: later purchases", MONEY, cost)
            for life, cost in zip(by_life, renewals, strict=True)
        )


def discount(m: Model, options: Sequence[Option], hours: Sequence[Quantity]) -> None:
    """All at once, as a cost line may take its life from any option's part. `hours` are those
    that each runs in a year: its engine if it has one, or else its pump."""
    timing = Timing(m, options[0].finance, [option.share for option in options])
    for option, running in zip(options, hours, strict=True):
        option._discount(timing, running)
