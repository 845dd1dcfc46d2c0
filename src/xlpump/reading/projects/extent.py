"""How much the user wants in the workbook: spare_wells and analyses."""

import re
from dataclasses import replace
from typing import Any

from xlpump.errors import InputError, did_you_mean
from xlpump.plan.extent import ANALYSES, EVERY_ANALYSIS, MOST_SPARE, SPARE_WELLS, Extent
from xlpump.plan.study import Study
from xlpump.reading.findings import shown
from xlpump.reading.projects.directions import places_of
from xlpump.reading.projects.options import names_in
from xlpump.reading.projects.settings import Settings


def extent_asked(study: Study, *sources: Settings) -> Extent:
    """The sources run from the weakest to the strongest."""
    extent = Extent(study.spare)
    for place, value in places_of(SPARE_WELLS, sources):
        extent = replace(extent, spare=_spare(study, place, value))
    for place, value in places_of(ANALYSES, sources):
        extent = replace(extent, omitted=_omitted(place, value))
    return extent


def _spare(study: Study, place: str, value: Any) -> int:
    whole = re.fullmatch(r"(\d{1,9})(\.0*)?", str(value).strip())
    if not whole or int(whole[1]) > MOST_SPARE:
        raise InputError(
            f"{place}: {SPARE_WELLS} = {shown(value)} is not a whole number from 0 to {MOST_SPARE}."
        )
    if study.is_single and int(whole[1]):
        raise InputError(
            f"{place}: a {study.key} study is of one scheme, and has no {SPARE_WELLS}. Remove it."
        )
    return int(whole[1])


def _omitted(place: str, value: Any) -> frozenset[str]:
    names = names_in(value)
    if names == ["all"]:
        return frozenset()
    for name in (name for name in names if name not in EVERY_ANALYSIS and names != ["none"]):
        raise InputError(
            f"{place}: {ANALYSES} lists {shown(name)}, which is not known."
            f"{did_you_mean(name, EVERY_ANALYSIS)} Expected all, none, or some of"
            f" {', '.join(EVERY_ANALYSIS)}."
        )
    return frozenset(EVERY_ANALYSIS).difference(names)
