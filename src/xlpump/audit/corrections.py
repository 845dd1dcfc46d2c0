"""Where a workbook of an earlier format differs from Python through no one's fault."""

import re
from collections.abc import Callable
from functools import cache

from xlpump.audit.agreement import agree, is_iterated
from xlpump.model import Derived, Quantity
from xlpump.plan.case import Case
from xlpump.plan.study import Correction
from xlpump.reading.workbooks.issued import IssuedBook


def corrections_since(issued: IssuedBook) -> Callable[[Quantity], frozenset[Correction]]:
    """Gives those that reach a quantity."""
    since = [c for c in issued.study.corrections if c.format > issued.format]

    @cache
    def reaching(quantity: Quantity) -> frozenset[Correction]:
        if not (since and isinstance(quantity, Derived)):
            return frozenset()
        own = {c for c in since if re.fullmatch(c.keys, quantity.key)}
        return frozenset(own.union(*map(reaching, quantity.precedents)))

    return reaching


def corrected_results(issued: IssuedBook, case: Case) -> list[str]:
    """A sentence for each correction that makes a result differ from the workbook's own."""
    reaching, differing = corrections_since(issued), dict[Correction, list[str]]()
    for quantity in case.plan.model.every(Derived):
        if not (quantity.is_result and quantity.key in issued.log and reaching(quantity)):
            continue
        was, now = issued.values(quantity.key) or [], case.cells(quantity).ravel().tolist()
        iterated = is_iterated(quantity)
        if len(was) == len(now) and not all(
            agree(*pair, iterated=iterated) for pair in zip(now, was, strict=True)
        ):
            causes = reaching(quantity)
            # What several corrections reach is laid to one that is already known to matter.
            for correction in causes & set(differing) or causes:
                differing.setdefault(correction, []).append(quantity.key)
    return [
        f"{issued.path.name} is from an earlier release. Corrected since: {correction.what}."
        f" That changes {len(keys):,} of its results, such as {keys[0]}."
        " A workbook built from it has the corrected ones."
        for correction, keys in differing.items()
    ]
