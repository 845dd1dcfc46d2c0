"""What has been corrected in the shared economics, so that an older workbook can be told."""

from xlpump.plan.study import Correction

SINGLE_IRR = Correction(
    2,
    r"\w+_savings_rate",
    "an IRR is given wherever it is the only one, even if the savings change sign more than once",
)
