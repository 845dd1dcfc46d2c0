"""A workbook without some of its further analyses."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from xlpump.model import Input, Model, Quantity, Recorded
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Sheet, Shown, Table, entry
from xlpump.plan.published import PUBLISHED
from xlpump.plan.record import RECORD

DATA = "Data"  # short, as the longest formulas refer to it
_PURPOSE = "Workings that the costs, the cash flows, the bill and the Summary read."
_UNUSED = "Inputs of the analyses that are left out"


def trimmed(m: Model, sheets: Sequence[Sheet], names: Quantity | None) -> tuple[Model, list[Sheet]]:
    """What the other sheets still read of an omitted one moves to the sheet of DATA. An input
    that nothing reads any more moves to the Record, so that it is not lost."""
    gone = [sheet for sheet in sheets if sheet.analysis in m.omits]
    if not gone:
        return m, list(sheets)
    staying = [sheet for sheet in sheets if sheet.analysis not in m.omits]
    taken = _readers(m, (row for sheet in gone for row in sheet.takes_along))
    shown = {
        row
        for sheet in staying
        for block in sheet.blocks
        for row in _quantities(block)
        if row not in taken or _stays_whole(sheet, block)
    }
    kept = _with_precedents(shown)
    kept |= {row for row in m.every(Recorded) if row.copy_of in kept}
    watch = {row for s in sheets if s.name == RECORD for b in s.blocks for row in _quantities(b)}
    unused = _read_by(set(m.quantities.values()) - watch) - _read_by(kept - watch)
    idle = [q for q in m.every(Input) if q in unused and not q.axes]

    homes = [_only(sheet, kept.difference(idle)) for sheet in staying]
    moved = [_only(sheet, kept, homes_only=True) for sheet in gone]
    listed = _joined(homes, [sheet for sheet in moved if sheet.blocks], names)
    listed = [
        replace(sheet, blocks=[*sheet.blocks, Rows(_UNUSED, idle)])
        if sheet.name == RECORD
        else sheet
        for sheet in listed
    ]
    quantities = {key: row for key, row in m.quantities.items() if row in kept}
    return replace(m, quantities=quantities), listed


def _stays_whole(sheet: Sheet, block: Block) -> bool:
    is_verdict = isinstance(block, Sentence) and block.look in ("headline", "state")
    return is_verdict or bool(sheet.analysis) or sheet.name == PUBLISHED


def _quantities(block: Block) -> Iterator[Quantity]:
    match block:
        case Rows(rows=shown) | Table(columns=shown):
            yield from (entry(one).quantity for one in shown)
        case Sentence():
            yield entry(block.text).quantity
        case Chart():
            named = (series.name[0] for series in block.series if not isinstance(series.name, str))
            yield from (block.categories, *(series.values for series in block.series), *named)
            yield from [block.title] if isinstance(block.title, Quantity) else []


def _reads(row: Quantity) -> Sequence[Quantity]:
    original = getattr(row, "copy_of", None)
    return row.precedents if original is None else [original]


def _read_by(rows: Iterable[Quantity]) -> set[Quantity]:
    return {read for row in rows for read in _reads(row)}


def _readers(m: Model, rows: Iterable[Quantity]) -> set[Quantity]:
    """These, and all that reads them at any remove."""
    found = set(rows)
    for row in m.quantities.values():
        if not found.isdisjoint(_reads(row)):
            found.add(row)
    return found


def _with_precedents(rows: set[Quantity]) -> set[Quantity]:
    found, new = set[Quantity](), rows
    while new:
        found |= new
        new = _read_by(new) - found
    return found


def _only(sheet: Sheet, kept: Collection[Quantity], *, homes_only: bool = False) -> Sheet:
    def those(shown: Sequence[Shown]) -> list[Shown]:
        entries = (one for one in shown if not (homes_only and entry(one).is_copy))
        return [one for one in entries if entry(one).quantity in kept]

    blocks: list[Block] = []
    for block in sheet.blocks:
        match block:
            case Rows() if rows := those(block.rows):
                blocks.append(replace(block, rows=rows))
            case Table() if columns := those(block.columns):
                blocks.append(replace(block, columns=columns))
            case Sentence() if those([block.text]):
                blocks.append(block)
            case Chart() | Note() if not homes_only and all(q in kept for q in _quantities(block)):
                blocks.append(block)
    return replace(sheet, blocks=blocks)


def _joined(staying: list[Sheet], moved: list[Sheet], names: Quantity | None) -> list[Sheet]:
    """One whose columns are cases, and not subjects, cannot share a sheet."""
    apart = [sheet for sheet in moved if sheet.heading not in (None, names)]
    parts = [sheet for sheet in staying if sheet.joins]
    parts += [replace(sheet, joins=DATA) for sheet in moved if sheet.heading in (None, names)]
    hosts = [sheet for sheet in staying if not sheet.joins]
    added = list(apart)
    if any(part.joins == DATA for part in parts) and all(host.name != DATA for host in hosts):
        added.append(Sheet(DATA, _PURPOSE, "working", [], heading=names))
    checks = next(n for n, sheet in enumerate(hosts) if sheet.role == "check")
    hosts[checks:checks] = added
    return [
        replace(
            host,
            blocks=[*host.blocks, *(b for p in parts if p.joins == host.name for b in p.blocks)],
        )
        for host in hosts
    ]
