"""The Jinja2 templates that ship with the package."""

from pathlib import Path
from typing import Any

from xlpump.errors import InputError

_PACKAGE = Path(__file__).parent
# A wheel holds the templates inside the package; a checkout holds them at its top.
_SHIPPED = _PACKAGE / "templates"
FOLDER = _SHIPPED if _SHIPPED.is_dir() else _PACKAGE.parents[1] / "templates"


def render(name: str, own: Path | None = None, /, **context: Any) -> str:
    """`own` is a user's template to render instead. It may extend the shipped one by its name."""
    import jinja2
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(
        loader=jinja2.FileSystemLoader(FOLDER),
        autoescape=".html" in name,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    if own is None:
        return environment.get_template(name).render(context)
    try:
        return environment.from_string(own.read_text(encoding="utf-8-sig")).render(context)
    except OSError as error:
        raise InputError(f"{own}: cannot be read: {error.strerror}.") from error
    except (jinja2.TemplateError, ArithmeticError, LookupError, TypeError, ValueError) as error:
        line = f", line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else ""
        raise InputError(f"{own}{line}: the template failed: {error}.") from error
