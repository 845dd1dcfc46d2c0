"""The parts of the package, and how they lead to each other."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, fromstring

from xlpump.errors import InputError
from xlpump.reading.files.package import transitional

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"


def is_set(node: Element | None, attribute: str, default: bool = False) -> bool:
    value = None if node is None else node.get(attribute)
    return default if value is None else value.strip() in ("1", "true", "on")


def attribute(node: Element, path: str, name: str = "val") -> str | None:
    found = node.find(path)
    return None if found is None else found.get(name)


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


class Parts:
    def __init__(self, path: Path) -> None:
        self.path, self.content = path, transitional(path.read_bytes())
        self._package = zipfile.ZipFile(io.BytesIO(self.content))
        self.names = set(self._package.namelist())

    def read(self, part: str) -> bytes:
        return self._package.read(part)

    def tree(self, part: str | None) -> Element:
        """Empty if there is no such part."""
        return fromstring(self.read(part)) if part and part in self.names else Element("none")

    def related(self, part: str, kind: str = "") -> dict[str, str]:
        """The parts that it leads to, by the id of the relation."""
        folder = posixpath.dirname(part)
        return {
            link.attrib["Id"]: posixpath.normpath(
                posixpath.join("/", folder, link.attrib["Target"])
            ).lstrip("/")
            for link in self.tree(relations_part(part))
            if link.get("Type", "").endswith(kind)
        }

    def first(self, part: str, kind: str) -> str | None:
        return next(iter(self.related(part, f"/{kind}").values()), None)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (ParseError, LookupError, ValueError, TypeError, zipfile.BadZipFile) as error:
            raise InputError(
                f"{self.path}: is damaged ({error})."
                " Open it in a spreadsheet program and save it again."
            ) from error
