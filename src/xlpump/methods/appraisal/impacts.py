"""Benefits and harms that have no price: Argaw (2001), section 8.3 and Appendix F."""

from dataclasses import dataclass
from typing import Any

from xlpump.methods.publications import ARGAW
from xlpump.model import Axis, Derived, Input, Model, Number, Quantity, Rule, Words
from xlpump.model.functions import sum_of, sum_product
from xlpump.model.idioms import share_of
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

_TECHNOLOGIES = {"solar": "Solar", "diesel": "Diesel", "wind": "Wind", "hand": "Hand"}
# A criterion, its weight, and the survey's score for each technology.
_BENEFITS = """
The machinery seldom fails | 15 5 4 3 1
Its energy is always to be had | 15 5 1 5 5
Spares can be bought | 15 2 2 3 3
It works in any weather | 15 1 5 1 4
It is safe to run | 15 4 3 3 4
Its well keeps its water | 14 4 4 4 3
It is easy to service | 14 4 2 2 5
It is easy to put up | 14 4 2 1 5
Someone nearby can mend it | 13 1 1 1 4
It helps the community to grow | 13 5 5 5 3
It can be enlarged | 13 5 1 1 4
People are willing to use it | 12 4 4 4 3
Users can meet the water charge | 12 4 3 4 5
It frees people's time | 12 4 5 4 2
Fetching water takes little effort | 10 5 5 5 1
It betters daily life | 10 4 4 4 2
Anyone can work it, of any age or sex | 10 5 1 4 1
It can serve other needs too | 9 5 4 4 1
It spares the environment | 8 5 2 4 3
People know it already | 6 2 4 3 4
It spares wild animals | 6 5 4 1 5
"""
_HARMS = """
People may be hurt in building or running it | 15 2 3 4 1
Bad weather stops it | 15 5 1 5 2
Lack of fuel stops it | 15 0 4 0 0
Lack of spares stops it | 15 2 3 3 4
It breaks down | 15 1 2 3 4
It needs good roads to the site | 14 1 5 5 1
It is hard to put up | 14 2 4 4 1
Repairs take long to come | 13 3 4 3 2
Servicing needs skill nearby | 13 2 3 3 5
It is hard to service | 12 2 3 4 1
Running it needs training | 12 1 4 2 0
It is hard to enlarge | 11 1 5 5 1
Broken parts are hard to swap | 10 2 4 5 1
It may foul the water | 9 1 3 1 4
Users do not trust it | 9 3 3 3 4
Its output is limited | 8 2 1 2 4
Some people cannot work it | 8 1 4 2 4
It serves no other need | 7 0 2 2 4
Fetching water takes long | 7 1 1 1 4
Users will not pay | 6 2 2 2 1
It takes up land | 5 4 3 3 2
It is new to people | 5 3 2 2 1
It may be given up as too dear | 5 1 2 1 0
It endangers birds | 4 0 1 4 0
"""


def _criteria(m: Model, key: str, listing: str, table: str) -> list[Input]:
    """The columns: criterion, weight, and a score for each technology."""
    axis, source = Axis(f"{key}s", key, spare=5), ARGAW.at(f"Table {table}, a survey in Ethiopia")
    words, figures = zip(*(line.split(" | ") for line in listing.strip().split("\n")), strict=True)
    weights, *scores = (
        [int(n) for n in column] for column in zip(*map(str.split, figures), strict=True)
    )
    columns: list[tuple[str, str, Rule, list[Any]]] = [
        ("criterion", key.capitalize(), Words(), list(words)),
        ("weight", "Weight", NOT_NEGATIVE, weights),
    ]
    columns += [
        (f"{name}_score", label, Number(0, 100), score)
        for (name, label), score in zip(_TECHNOLOGIES.items(), scores, strict=True)
    ]
    return [
        m.input(
            f"{key}_{name}", label, "", rule, default, source, per=axis, names=(name, label.lower())
        )
        for name, label, rule, default in columns
    ]


class ImpactInputs:
    def __init__(self, m: Model) -> None:
        self.top_score = m.constant(
            "impact_top_score",
            "Highest score of an impact",
            "",
            POSITIVE,
            5,
            ARGAW.at("Appendix F"),
        )
        self.benefits = _criteria(m, "benefit", _BENEFITS, "F-1")
        self.harms = _criteria(m, "harm", _HARMS, "F-2")


@dataclass(frozen=True)
class Impacts:
    """By technology."""

    names: Quantity
    beneficial: Quantity
    adverse: Quantity
    grand_index: Quantity
    utility: Quantity


def weigh_impacts(m: Model, given: ImpactInputs) -> Impacts:
    axis = Axis.of("technologies", "technology", _TECHNOLOGIES.values())
    names = m.record("impact_technology", "Technology", list(axis.items), over=(axis,))

    def weighted(key: str, label: str, columns: list[Input], table: str) -> Derived:
        _, weight, *scores = columns
        sums = (sum_product(weight.all() * score.all()) for score in scores)
        return m.stack(
            key, label, "", axis, sums, ARGAW.at(f"Table {table}"), decimals=0, is_result=True
        )

    good, bad = (
        weighted("beneficial", "Benefits", given.benefits, "F-3"),
        weighted("adverse", "Harms", given.harms, "F-4"),
    )
    index = m.derive(
        "grand_index", "Grand index", "", good - bad, ARGAW.at("Table F-5"), decimals=None
    )
    utility = m.derive(
        "expected_utility",
        "Expected utility, of 100",
        "",
        100 * share_of(good, given.top_score * sum_of(given.benefits[1].all())),
        ARGAW.equation("8.1"),
    )
    return Impacts(names, good, bad, index, utility)
