"""Every study there is."""

from xlpump.studies.wells import WELLS

STUDIES = {study.key: study for study in (WELLS,)}
DEFAULT_STUDY = WELLS  # for a bare table, which cannot name its study
