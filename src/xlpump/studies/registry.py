"""Every study there is."""

from xlpump.studies.site import SITE
from xlpump.studies.village import VILLAGES
from xlpump.studies.wells import WELLS

STUDIES = {study.key: study for study in (WELLS, SITE, VILLAGES)}
DEFAULT_STUDY = WELLS  # for a project file that names none
