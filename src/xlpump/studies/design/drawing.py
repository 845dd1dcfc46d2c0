"""The installation, drawn and labelled for the report. It is not to scale."""

from importlib.resources import files

from xlpump.model import Expr, Model
from xlpump.model.functions import fixed, if_, mod
from xlpump.model.idioms import text
from xlpump.plan.report import Drawing
from xlpump.studies.common.selection import Selection
from xlpump.studies.design.specifications import SHOWN_DESIGN, Specifications
from xlpump.studies.design.system import System


def drawing(m: Model, system: System, parts: Specifications, selection: Selection) -> Drawing:
    m, of, main = (
        m.about("drawn", "").section(SHOWN_DESIGN, over=()),
        parts.shown.unchanged,
        system.main,
    )
    option, words = selection.number, parts.by_part
    on_line = if_(mod(option, 2).equals(0), text("Generator: ", words["generator"]), "Grid")
    formulas: dict[str, tuple[str, Expr]] = {
        "rest": ("Level at rest", text(fixed(of(system.well.rest_level), 1), " m")),
        "lowest": ("Lowest level", text(fixed(of(main.lowest_level), 1), " m")),
        "setting": ("Pump's depth", text(fixed(of(main.setting), 0), " m")),
        "outlet": ("Head at the outlet", text(fixed(of(main.outlet), 1), " m")),
        "supply": ("Other supply", if_(option > 1, on_line, "")),
        "control": ("Drive or starter", if_(parts.has_array, words["drive"], "Starter panel")),
    }
    labels = {key: m.working(key, label, "", formula) for key, (label, formula) in formulas.items()}
    named = {
        key: words[key] for key in ("modules", "mounting", "duty", "motor", "pipe", "cable", "tank")
    }
    shown = {"has_array": parts.has_array, "has_tank": parts.tank, "model": of(system.pump.model)}
    template = files(__package__).joinpath("installation.svg.j2").read_text(encoding="utf-8")
    return Drawing(
        "The installation, not to scale", template, labels | named | shown, parts.is_costed
    )
