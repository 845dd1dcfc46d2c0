"""The sheet for a month of readings at the finished stand-alone pump."""

from xlpump.methods.solar.direct_array import Standalone
from xlpump.methods.solar.field_efficiency import (
    FieldLogInputs,
    design_efficiency,
    efficiency_ratio,
    measured_efficiency,
)
from xlpump.methods.solar.photovoltaics import Photovoltaics
from xlpump.model import Derived, Model
from xlpump.model.functions import is_number
from xlpump.model.idioms import exceeds
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Note, Rows, Sheet, Table, with_totals
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra

FIELD_LOG, _OUTCOME = "Field log", "Measured against designed"
DESIGNED = "What a field log should show"


def field_log(m: Model, design: Design, pv: Photovoltaics, alone: Standalone) -> Extra:
    m, array = m.about("log", "").section(FIELD_LOG), alone.array
    daily, outcome = m.section("Readings"), m.section(_OUTCOME)
    given = FieldLogInputs(m, daily)
    measured = measured_efficiency(
        outcome, daily, given, array.strings.area, design.head.lift_energy
    )
    designed = design_efficiency(m.section(DESIGNED), array, design.head, pv.sun.plane.per_day)
    ratio = efficiency_ratio(outcome, measured.efficiency, designed, given.month)
    worked = [measured.received, measured.lifted, measured.daily_efficiency]
    sheet = Sheet(
        FIELD_LOG,
        "Fill in the yellow cells once the stand-alone pump runs. Pick the month on Inputs.",
        "input",
        [
            Rows("", with_totals(m.every(Derived, _OUTCOME), ratio)),
            Note("Leave out a day on which a full tank stopped the pump: it would read low."),
            Table("", [measured.day, *given.readings, *worked]),
        ],
        label_width=0,
    )
    caution = Caution(
        "The field log shows the pump well below its design efficiency. Have it inspected.",
        exceeds(given.least_ratio, ratio),
        only_if=is_number(ratio),
    )
    return Extra([sheet], cautions=[caution])
