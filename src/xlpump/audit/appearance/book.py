"""A whole workbook as it would be shown."""

from pathlib import Path

from xlpump.audit.appearance.drawings import drawings
from xlpump.audit.appearance.face import Face, words_of
from xlpump.audit.appearance.parts import RELATED, Parts, is_set
from xlpump.audit.appearance.styles import Styles


class Appearance:
    def __init__(self, path: Path) -> None:
        parts = self.parts = Parts(path)
        with parts.guarded():
            self.main = parts.first("", "officeDocument") or "xl/workbook.xml"
            root, related = parts.tree(self.main), parts.related(self.main)
            self.sheets = {  # the part of each
                node.attrib["name"]: related.get(node.get(f"{RELATED}id", ""), "")
                for node in root.iterfind("{*}sheets/*")
            }
            styles, theme, strings = (
                parts.tree(parts.first(self.main, kind))
                for kind in ("styles", "theme", "sharedStrings")
            )
            self.styles = Styles(styles, theme)
            self.strings = [words_of(node) for node in strings.iterfind("{*}si")]
            self.local_names = [  # the sheet on which each holds, the name, and what it stands for
                (list(self.sheets)[int(sheet)], node.attrib["name"], node.text or "")
                for node in root.iterfind("{*}definedNames/*")
                if (sheet := node.get("localSheetId")) is not None
            ]
        settings = root.find("{*}calcPr")
        self.is_manual = settings is not None and settings.get("calcMode") == "manual"
        self.iterates = is_set(settings, "iterate")
        self.rounds_as_shown = not is_set(settings, "fullPrecision", default=True)

    def face(self, sheet: str) -> Face:
        """It is not kept, since a sheet of many wells is large."""
        parts, part = self.parts, self.sheets[sheet]
        with parts.guarded():
            face = Face(sheet, parts.read(part), self.strings, self.styles)
            for drawn in parts.related(part, "/drawing").values():
                face.drawings += drawings(parts, drawn, face.rows.edge, face.columns.edge)
        return face
