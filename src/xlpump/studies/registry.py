"""Every study there is."""

from xlpump.plan.study import Studies
from xlpump.studies.design import DESIGN
from xlpump.studies.site import SITE
from xlpump.studies.village import VILLAGES
from xlpump.studies.wells import WELLS

STUDIES = Studies(WELLS, SITE, VILLAGES, DESIGN)
