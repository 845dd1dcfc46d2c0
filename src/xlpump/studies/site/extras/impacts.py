"""The sheets of benefits and harms that have no price."""

from xlpump.methods.appraisal.impacts import ImpactInputs, weigh_impacts
from xlpump.model import Model
from xlpump.model.functions import greatest
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Note, Sheet, Table, styled
from xlpump.studies.site.extras import Extra


def impacts(m: Model) -> Extra:
    m = m.about("impact", "").section("External impacts")
    given = ImpactInputs(m)
    weighed = weigh_impacts(m, given)
    scores = Table(
        "The technologies compared",
        [
            weighed.names,
            weighed.beneficial,
            weighed.adverse,
            styled("total", weighed.grand_index),
            weighed.utility,
        ],
    )
    note = Note(
        "Higher is better in the last two. The default scores are from the survey in Ethiopia by"
        " Argaw (2001). They play no part in the ranking by cost."
    )
    sheets = [
        Sheet(
            "Impacts",
            "Weighted benefits less weighted harms.",
            "input",
            [scores, note],
            label_width=24,
        ),
        Sheet(
            "Impact scores",
            "Criteria, weights and scores. A high score for a harm is bad. Blank rows are spare.",
            "input",
            [Table("Benefits", given.benefits), Table("Harms", given.harms)],
        ),
    ]
    cautions = [
        Caution(
            f"A {name}'s score is above the highest score. Lower it.",
            greatest(*(c.all() for c in columns[2:])) > given.top_score,
            change=given.top_score,
        )
        for name, columns in (("benefit", given.benefits), ("harm", given.harms))
    ]
    return Extra(sheets, "External impacts", [scores, note], cautions=cautions)
