"""What a project must have to be simulated. Asking does not import pvlib."""

from xlpump.plan.case import Case

DOWNLOAD = (
    "Download a typical year for the place, as a PVGIS TMY (CSV, JSON or EPW) or an EnergyPlus"
    " weather file (EPW), and name it with --weather FILE."
)


def obstacle(case: Case) -> str:
    """Why it cannot be simulated, or ""."""
    if case.plan.installation is None:
        mend = " List one among its options." if case.study.menu else ""
        return (
            f"This {case.study.key} project has no pump on a stand-alone solar array, so there is"
            f" nothing to simulate.{mend}"
        )
    if case.hours is None:
        return f"A simulation needs hourly weather, not monthly or daily figures. {DOWNLOAD}"
    return ""
