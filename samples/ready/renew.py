"""Write the ready-made workbooks again. A test says when they are stale."""

from pathlib import Path

import xlpump

HERE = Path(__file__).parent
BOOKS = {
    "design-a-solar-pump.xlsx": ("ready/one-borehole.toml", {"spare_wells": 5}),
    "thesis-program.xlsx": ("west-bank-wells.csv", {"spare_wells": 4, "analyses": "none"}),
}


def project(name):
    source, settings = BOOKS[name]
    return xlpump.load(HERE.parent / source, **settings)


if __name__ == "__main__":
    for name in BOOKS:
        print(project(name).write(HERE / name, force=True))
