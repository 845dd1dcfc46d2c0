"""Solar water pumps sized, and compared by life-cycle cost, in workbooks of live formulas."""

from typing import TYPE_CHECKING, Any

from xlpump.errors import InputError
from xlpump.versions import VERSION

if TYPE_CHECKING:
    from xlpump.api import Project, Results, load

__all__ = ["InputError", "Project", "Results", "load"]
__version__ = VERSION


def __getattr__(name: str) -> Any:
    # On first use, so that `xlpump --help` need not wait for numpy.
    if name in __all__:
        from xlpump import api

        return getattr(api, name)
    raise AttributeError(f"module 'xlpump' has no attribute {name!r}")
