"""Every study there is."""

from importlib import import_module

from xlpump.plan.study import Studies, Study

# By its key, which names its folder too: what that folder calls it.
_NAMES = {"wells": "WELLS", "site": "SITE", "village": "VILLAGES", "design": "DESIGN"}


def _imported(key: str) -> Study:
    study: Study = getattr(import_module(f"xlpump.studies.{key}"), _NAMES[key])
    return study


STUDIES = Studies(list(_NAMES), _imported)
