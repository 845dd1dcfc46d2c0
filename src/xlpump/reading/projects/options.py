"""The list of options that shapes a study."""

import re
from typing import Any

from xlpump.errors import InputError, did_you_mean
from xlpump.plan.project import OPTIONS
from xlpump.plan.study import Study
from xlpump.reading.findings import shown


def names_in(written: Any) -> list[str]:
    items = written if isinstance(written, list | tuple) else re.findall(r"[\w-]+", str(written))
    return [re.sub("[ -]", "_", str(item).strip().lower()) for item in items]


def listing(study: Study, place: str, written: Any) -> Study:
    """`written` is a list, or text with commas or spaces between the names, or "all"."""
    if study.menu is None or written is None:
        return study
    known = study.menu.known
    names = names_in(written)
    if names == ["all"]:
        return study.whole
    for name in (name for name in names if name not in known):
        raise InputError(
            f"{place}: {OPTIONS} lists {shown(name)}, which is not known."
            + (did_you_mean(name, known) or f" Expected some of {', '.join(known)}.")
        )
    if objection := study.menu.objection(names):
        raise InputError(f"{place}: {OPTIONS} {objection}")
    return study.listing(names)
