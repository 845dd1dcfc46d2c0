"""Live comparisons of mounts and tilts, of modules, and of sizes of the grid-tied array."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlpump.methods.solar.direct_array import Standalone
from xlpump.methods.solar.grid_tied_array import GridTied
from xlpump.methods.solar.photovoltaics import Photovoltaics
from xlpump.methods.solar.plane import ADJUSTMENTS, MOUNTS
from xlpump.model import Axis, Expr, Model, Operand, Quantity
from xlpump.model.functions import absolute, greatest, if_, round_to
from xlpump.model.idioms import count_where, given_or, look_up, settled, share_of
from xlpump.model.rules import COUNT
from xlpump.model.variants import Variant
from xlpump.plan.pages import Block, Note, Rows, Sheet, Table, copy, styled
from xlpump.studies.common.variant_pages import copied_rows, workings_sheet
from xlpump.studies.site.costs import Costs
from xlpump.studies.site.design import Design
from xlpump.studies.site.options import Systems
from xlpump.studies.site.options.grid import GRID_TIED_ARRAY

MODULES_COMPARED, SIZES_COMPARED = 10, 7
_MOUNT_NAMES = {
    "fixed": "Fixed",
    "one_axis": "One axis",
    "azimuth": "Azimuth",
    "two_axis": "Two axes",
}


@dataclass(frozen=True)
class Comparison:
    block: Rows | Table
    note: Note
    workings: Sheet


def comparisons(
    m: Model, design: Design, pv: Photovoltaics, systems: Systems, costs: Costs
) -> list[Comparison]:
    found = [_mounts(m, design, pv)]
    if systems.standalone:
        found.append(_modules(m, design, pv, systems.standalone, costs))
    if systems.grid_tied:
        found.append(_sizes(m, design, systems.grid_tied, costs))
    return found


def comparisons_sheet(found: Sequence[Comparison]) -> list[Sheet]:
    """The sheet in a list, which is empty when there is nothing to compare."""
    blocks = [block for comparison in found for block in (comparison.block, comparison.note)]
    purpose = "Other mounts, modules and sizes, worked out afresh."
    return [Sheet("Comparisons", purpose, "result", blocks, label_width=32)] if found else []


def _setups(latitude: Expr) -> dict[str, tuple[str, str, Operand]]:
    """Each one's mount, how often its tilt is set, and its yearly tilt."""
    setups: dict[str, tuple[str, str, Operand]] = {
        "Fixed, tilted at the latitude": ("fixed", "yearly", latitude),
        "Fixed, level": ("fixed", "yearly", 0),
        "Fixed, latitude − 15°": ("fixed", "yearly", greatest(0, latitude - 15)),
        "Fixed, latitude + 15°": ("fixed", "yearly", latitude + 15),
    }
    for mount in MOUNTS[:-1]:
        for adjustment in ADJUSTMENTS[mount == "fixed" :]:
            tilt = "tilted at the latitude" if adjustment == "yearly" else f"{adjustment} tilt"
            setups[f"{_MOUNT_NAMES[mount]}, {tilt}"] = (mount, adjustment, latitude)
    setups[_MOUNT_NAMES["two_axis"]] = ("two_axis", "yearly", latitude)

    return setups


def _mounts(m: Model, design: Design, pv: Photovoltaics) -> Comparison:
    plane, setups = pv.sun.plane, _setups(absolute(pv.sun.weather.latitude))
    blocks: list[Block] = []
    columns: list[list[Expr]] = [[], [], [], []]
    for n, (name, (mount, adjustment, angle)) in enumerate(setups.items(), start=1):
        own, variant = m.about(f"mount_{n}", name).section(name), Variant(m, f"mount_{n}")
        settings: Mapping[Quantity, Operand] = {
            plane.mount.kind: MOUNTS.index(mount) + 1,
            plane.mount.adjustment: ADJUSTMENTS.index(adjustment) + 1,
            plane.mount.yearly_tilt: angle,
        }
        variant.replace(
            {
                q: own.working(q.key, q.label, q.unit, v, decimals=q.decimals)
                for q, v in settings.items()
            }
        )
        given, sun, yearly = (
            m.every(Quantity, name),
            variant(plane.per_day),
            variant(plane.per_year),
        )
        strain = own.working(
            "strain", "Energy needed per unit of sun", "m²", settled(design.energy.per_day / sun)
        )
        worst = own.working("worst", "The most of that", "m²", greatest(strain.all()))
        for column, value in zip(
            columns,
            (
                yearly,
                look_up(design.months.month.all(), strain.all(), worst),
                look_up(sun.all(), strain.all(), worst),
                worst,
            ),
            strict=True,
        ):
            column.append(value)
        rows = [row for block in copied_rows(m, variant) for row in block.rows]
        blocks.append(Rows(name, [*given, *rows, strain, worst]))

    return Comparison(
        _mounts_table(m, list(setups), columns),
        Note(
            "The design month needs the most energy for its sun. The most yearly sun may not"
            " give the smallest array."
        ),
        Sheet(
            "Mount workings",
            "The sun on the array again, for each mount and tilt.",
            "working",
            blocks,
            heading=design.months.month,
        ),
    )


def _mounts_table(m: Model, setups: list[str], columns: list[list[Expr]]) -> Table:
    m, axis = m.about("mounts", "").section("Mounts compared"), Axis.of("mounts", "mount", setups)
    names = m.record("mounts_names", "Mount and tilt", setups, over=(axis,))
    yearly = m.stack("sun", "Yearly sun", "kWh/m²", axis, columns[0], decimals=0)
    gain = m.working(
        "gain", "Gain over the first", "%", yearly / yearly.item(axis, 0) - 1, decimals=1
    )
    month = m.stack("month", "Design month", "", axis, columns[1])
    sun = m.stack("design_sun", "Its sun", "kWh/m²/day", axis, columns[2])
    size = m.stack(
        "size",
        "Array against the first",
        "%",
        axis,
        (share_of(w, columns[3][0]) for w in columns[3]),
        decimals=0,
    )
    return Table("Mounts and tilts", [names, yearly, gain, month, sun, styled("total", size)])


def _modules(
    m: Model, design: Design, pv: Photovoltaics, alone: Standalone, costs: Costs
) -> Comparison:
    own, module = m.about("module_case", "").section("Modules compared"), pv.module
    place = own.counter(
        "place", "Row of the catalogue", Axis("module_cases", "module", size=MODULES_COMPARED)
    )
    is_filled = own.working(
        "is_filled",
        "It holds a module",
        "1 = yes",
        count_where(module.rows.all().equals(place), module.filled),
        decimals=0,
    )
    row = own.working(
        "row", "Row worked out", "", if_(is_filled > 0, place, module.row), decimals=0
    )
    variant, strings = Variant(m, "module_case"), alone.array.strings
    # A chosen count or efficiency belongs to the chosen module, and would hide the differences.
    overruled = (
        alone.chosen,
        pv.inverter.chosen_in_series,
        m["chosen_module_efficiency"],
    )
    blank = own.working("blank", "Choices left automatic", "", "blank")
    variant.replace({module.row: row} | dict.fromkeys(overruled, blank))
    variant.turn(design.demand.per_month, place.axes[0])
    listed = (
        module.name,
        pv.output.rated_efficiency,
        strings.modules,
        strings.power,
        strings.area,
        costs.options[costs.place("standalone")].initial_cost,
        costs.levelised[costs.place("standalone")].per_m3,
    )
    shown = m.about("modules_compared", "").section("Modules shown")
    rows = [
        shown.working(
            q.key, q.label, q.unit, if_(is_filled > 0, variant(q), "–"), decimals=q.decimals
        )
        for q in listed
    ]
    return Comparison(
        Rows("Modules, for the stand-alone array", [*rows[:-1], styled("total", rows[-1])]),
        Note(
            f"The catalogue's first {MODULES_COMPARED} rows, each sized automatically and at"
            " its own power and area."
        ),
        workings_sheet(m, "Module workings", place, m.every(Quantity, own.heading), variant),
    )


def _sizes(m: Model, design: Design, tied: GridTied, costs: Costs) -> Comparison:
    n = costs.place("grid_tied")
    asked = m.section(GRID_TIED_ARRAY).input(
        "grid_tied_step_modules",
        "Step between the sizes compared",
        "",
        COUNT,
        optional=True,
        help="In modules. Blank: a tenth of the array.",
    )
    own = m.about("size_case", "").section("Sizes compared")
    cases = Axis("size_cases", "size", size=SIZES_COMPARED)
    place = own.counter("place", "Case", cases)
    step = own.working(
        "step",
        "Step",
        "",
        given_or(asked, greatest(1, round_to(tied.strings.modules / 10, 0))),
        decimals=0,
    )
    modules = own.working(
        "modules",
        "Modules",
        "",
        greatest(1, tied.strings.modules + (place - (SIZES_COMPARED + 1) // 2) * step),
        decimals=0,
    )
    variant = Variant(m, "size")
    variant.replace({m["chosen_grid_tied_modules"]: modules})
    variant.turn(design.energy.per_month, cases)
    option, ranking = costs.options[n], costs.ranking
    listed = (
        tied.generated,
        tied.exported,
        tied.imported,
        option.initial_cost,
        costs.baseline.savings[n].net,
        costs.paybacks[n],
    )
    rows = [copy(variant(q)) for q in listed]
    per_m3 = m.section("Sizes shown").working(
        "sizes_cost_per_m3",
        ranking.unit_cost,
        ranking.costs.unit,
        variant(ranking.costs).item(ranking.axis, n),
        decimals=4,
    )
    return Comparison(
        Rows(
            "Sizes of the grid-tied array",
            [styled("total", copy(modules)), *rows, styled("total", per_m3)],
        ),
        Note(
            "Savings and paybacks are against the baseline. Imports and exports are the"
            " first year's."
        ),
        workings_sheet(m, "Size workings", modules, m.every(Quantity, own.heading), variant),
    )
