"""Write each workbook of the current format from its project file, until that format is released.

Run `python tests/formats/write_current.py`. Earlier formats' files are never touched.
"""

from pathlib import Path

import xlpump
from xlpump.versions import FORMAT

if __name__ == "__main__":
    folder = Path(__file__).parent
    for source in sorted(
        [*folder.glob(f"format-{FORMAT}.toml"), *folder.glob(f"format-{FORMAT}-*.toml")]
    ):
        print(xlpump.load(source).write(source.with_suffix(".xlsx"), force=True))
