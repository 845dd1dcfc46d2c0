"""Each equation written once: as a value, as a spreadsheet formula and in words."""

from xlpump.model.evaluation import Evaluation, NoValueError
from xlpump.model.expressions import Axis, Expr, Operand
from xlpump.model.model import Model
from xlpump.model.quantities import MONEY, Derived, Dollars, Input, Quantity, Recorded
from xlpump.model.rules import Choice, Number, Rule, Switch, Words

__all__ = [
    "MONEY",
    "Axis",
    "Choice",
    "Derived",
    "Dollars",
    "Evaluation",
    "Expr",
    "Input",
    "Model",
    "NoValueError",
    "Number",
    "Operand",
    "Quantity",
    "Recorded",
    "Rule",
    "Switch",
    "Words",
]
