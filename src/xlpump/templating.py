"""The Jinja2 templates that ship with the package."""

from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent
# A wheel holds the templates inside the package; a checkout holds them at its top.
_SHIPPED = _PACKAGE / "templates"
FOLDER = _SHIPPED if _SHIPPED.is_dir() else _PACKAGE.parents[1] / "templates"


def render(name: str, /, **context: Any) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(FOLDER),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(name).render(context)
