"""The sheet of the handbook's first look at which technologies suit a site."""

from xlpump.methods.appraisal.screening import ScreeningLimits, screen, site_conditions
from xlpump.methods.pumps.hand_pumps import HandDuty
from xlpump.methods.wind.resource import Wind
from xlpump.model import Input, Model
from xlpump.plan.pages import Block, Note, Rows, Sheet, Shown, Table, copy
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra

SCREENING, SCREENED = "Screening", "For the screening"


def screening(m: Model, design: Design, ghi: Input, wind: Wind, hand: HandDuty) -> Extra:
    m = m.about("screening", "").section(SCREENING)
    given = ScreeningLimits(m)
    found = site_conditions(
        m, m.section(SCREENED), design.demand, design.head, ghi, wind, given.height
    )
    judged = screen(m.section("Verdicts"), given, found, hand)
    limits = [
        hand.limits.most_lift,
        hand.limits.most_load,
        given.dc_load,
        given.ac_load,
        given.least_ghi,
        given.windmill_speed,
        given.turbine_speed,
    ]
    site: list[Shown] = [
        copy(hand.deepest),
        copy(hand.load),
        found.load,
        found.mean_ghi,
        found.mean_wind,
        found.calmest,
    ]
    note = Note(
        "The thresholds date from 2001, when modules cost far more: solar may now pay at"
        " greater loads. The costs decide."
    )
    sheet = Sheet(
        SCREENING,
        "The handbook's first look at which technologies suit the site.",
        "result",
        [
            Table("Verdicts", [judged.names, judged.verdict, judged.deciding_test, judged.reason]),
            note,
            Rows("The site", site),
            Rows("The thresholds, from Inputs", [*map(copy, limits)]),
        ],
    )
    reported: list[Block] = [
        Table("Verdicts", [judged.names, judged.verdict, judged.reason]),
        Rows("The site", site),
        note,
    ]
    return Extra([sheet], "First screening", reported)
