"""Pump curves as datasheets print them, turned into a row for each point."""

from xlpump.model import Axis
from xlpump.plan.study import Study
from xlpump.reading.findings import Findings, Layer
from xlpump.reading.tables.columns import Source, read_table

CURVES = "pump_curves"


def read_curves(study: Study, axis: Axis, source: Source, findings: Findings) -> Layer:
    return read_table(study, axis, source, findings)
