"""A gate is a quantity that makes others show nothing, in the cells where it is shut.

One along an axis is shut where it is "". One of a single cell is shut if it is 0. A gate is no
part of an equation: it is put round the formula only as that is written.
"""

import numpy as np

from xlpump.model.cells import Cells
from xlpump.model.expressions import Call, Expr
from xlpump.model.functions import choose, if_
from xlpump.model.quantities import Quantity

MOST_IFS = 2  # in one formula


def gated(formula: Expr, gate: Quantity) -> Expr:
    ifs = sum(isinstance(node, Call) and node.function is if_ for node in formula.walk())
    if ifs >= MOST_IFS:
        return choose(2 - gate.equals("") if gate.axes else 1 + gate, "", formula)
    return if_(gate.equals(""), "", formula) if gate.axes else if_(gate, formula, "")


def is_open(gate: Cells) -> Cells:
    return np.asarray(gate.astype(object) != ("" if gate.ndim else 0), dtype=bool)
