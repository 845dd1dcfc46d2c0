"""The catalogues that several studies have."""

from xlpump.methods.standard_sizes import SIZES
from xlpump.model import Input, Model, Quantity
from xlpump.plan.pages import Sheet, Table


def size_tables(m: Model) -> list[Table]:
    columns = m.every(Input, SIZES)
    pairs = zip(columns[::2], columns[1::2], strict=True)
    return [Table(f"{sizes.label}s", [sizes, quotes]) for sizes, quotes in pairs]


def pump_catalogue_sheet(m: Model, section: str) -> Sheet:
    return Sheet(
        "Pump catalogue",
        "A row for each point of each pump's curve, in any order. Spare rows are at the end.",
        "input",
        [Table("", m.every(Quantity, section))],
        label_width=20,
        printed_blocks=0,
    )
