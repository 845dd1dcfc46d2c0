"""Edits made in LibreOffice itself, which moves names and references as Excel does."""

import subprocess

from xlpump.audit.engines import program

_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"
 script:language="StarBasic"><![CDATA[
Sub Main
  Dim hidden(0) As New com.sun.star.beans.PropertyValue
  hidden(0).Name = "Hidden" : hidden(0).Value = True
  Dim asXlsx(0) As New com.sun.star.beans.PropertyValue
  asXlsx(0).Name = "FilterName" : asXlsx(0).Value = "Calc MS Excel 2007 XML"
  On Error GoTo Done
{body}
Done:
  StarDesktop.terminate()
End Sub
Function Cells(doc, key)
  Cells = doc.NamedRanges.getByName(key).getReferredCells()
End Function
]]></script:module>"""


def insert_row(key, at=0):
    """Above the row that is `at` rows into a named range."""
    return f'Cells(doc, "{key}").Rows.insertByIndex({at}, 1)'


def delete_row(key, at=0):
    return f'Cells(doc, "{key}").Rows.removeByIndex({at}, 1)'


def insert_column(key, at=0):
    return f'Cells(doc, "{key}").Columns.insertByIndex({at}, 1)'


def enter(key, text, column=0, row=0):
    return f'Cells(doc, "{key}").getCellByPosition({column}, {row}).setFormula("{text}")'


def rename_sheet(old, new):
    return f'doc.Sheets.getByName("{old}").setName("{new}")'


def add_sheet(name):
    return f'doc.Sheets.insertNewByName("{name}", 0)'


def edit_in_libreoffice(source, folder, scripts):
    """Save one copy of `source` for each named list of steps, and return their paths by name."""
    profile = folder / "profile"
    office = [program("libreoffice"), f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    subprocess.run(
        [*office, "--terminate_after_init"], check=True, capture_output=True, timeout=300
    )
    saved, lines = {name: folder / f"{name}.xlsx" for name in scripts}, []
    for name, steps in scripts.items():
        lines += [
            f'doc = StarDesktop.loadComponentFromURL("{source.as_uri()}", "_blank", 0, hidden())',
            *steps,
            "doc.calculateAll()",
            f'doc.storeToURL("{saved[name].as_uri()}", asXlsx())',
            "doc.close(True)",
        ]
    module = profile / "user" / "basic" / "Standard" / "Module1.xba"
    module.write_text(_MODULE.format(body="\n".join(lines)), encoding="utf-8")
    subprocess.run([*office, "macro:///Standard.Module1.Main"], capture_output=True, timeout=600)
    assert all(path.exists() for path in saved.values())
    return saved
