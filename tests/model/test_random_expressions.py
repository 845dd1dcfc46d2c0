"""Random formulas, written to a sheet and recalculated, give what numpy gives.

The expected values are each engine's own.
"""

import random

import pytest
import xlsxwriter
from support import always_in_every_engine, recalculated

from xlpump.audit.agreement import agree
from xlpump.model import Axis, Evaluation, Model, NoValueError, idioms
from xlpump.model import functions as f
from xlpump.model.expressions import expression
from xlpump.model.notation import formulas
from xlpump.model.rules import POSITIVE
from xlpump.workbook.places import Directory, Place

DOWN, ACROSS = Axis("down", "row", size=5), Axis("across", "column", size=4)
FORMULAS = 250


class Generator:
    def __init__(self, seed):
        self.rng, self.m = random.Random(seed), Model()
        rng = self.rng

        def value():
            return rng.choice(
                [rng.randint(-4, 9), rng.randint(-9, 9) / 2, round(rng.uniform(-30, 30), 3)]
            )

        self.given = {
            "single": value(),
            "along": [value() for _ in range(4)],
            "gappy": [value(), None, 0, None],
            "listed": [value() for _ in range(5)],
            "sizes": [7, None, 2.5, 12, None],
            "rungs": [0.999, 1.999, 2.999, 3.999],
            "words": ["ab", "AB", "b", None],
        }
        axes = {"single": None, "listed": DOWN, "sizes": DOWN}
        for key in self.given:
            self.m.input(key, key, "", POSITIVE, per=axes.get(key, ACROSS))

    def number(self, depth):
        rng, m = self.rng, self.m
        if depth == 0:
            leaves = [m[key] for key in ("single", "along", "gappy", "listed")]
            return rng.choice([*leaves, expression(rng.choice([0, 0.5, 2, 3, -1, 10]))])

        def a():
            return self.number(rng.randrange(depth))

        def settled():  # engines compare to 15 digits, so the model settles what it compares
            return idioms.settled(a())

        listed, sizes = m["listed"].all(), m["sizes"].all()
        return rng.choice(
            [
                lambda: a() + a(),
                lambda: a() - a(),
                lambda: a() * a(),
                lambda: a() / settled(),
                lambda: -a(),
                lambda: settled() ** rng.choice([2, 3, -1]),
                lambda: (-(settled() ** 2)) ** 2,
                lambda: 2 ** -(f.least(f.absolute(a()), 3) ** 2),
                lambda: f.sqrt(f.absolute(settled())),
                lambda: f.round_to(settled(), rng.choice([0, 1, 2])),
                lambda: idioms.round_up(a()),
                lambda: idioms.round_down(a()),
                lambda: f.mod(idioms.round_up(a()), rng.choice([2, 3, 7])),
                lambda: f.least(a() + 0, a() + 0),
                lambda: f.greatest(m["gappy"], a() + 0),
                lambda: f.if_(self.condition(depth - 1), a() + 0, a() + 0),
                lambda: f.if_error(a() / settled(), 1),
                lambda: f.choose(idioms.flag(self.condition(depth - 1)) + 1, a() + 0, a() + 0),
                lambda: idioms.given_or(m["gappy"], a() + 0),
                lambda: idioms.count_where(listed >= settled()),
                lambda: idioms.sum_where(listed * m["single"], listed < settled()),
                lambda: idioms.largest_where(sizes, sizes <= settled()),
                lambda: idioms.next_size_up(sizes, settled()),
                lambda: idioms.look_up(listed, sizes, 12) * f.index(m["along"].all(), 3),
                lambda: f.small(sizes, 2) - f.sum_of(listed, m["gappy"].all()),
                lambda: idioms.running_total(DOWN, m["listed"]),
                lambda: idioms.running_total(ACROSS, m["along"], m["along"]),
                lambda: f.sum_if(sizes, f.index(sizes, 3) * idioms.flag(a() > 0), listed),
                lambda: f.count_if(listed, m["listed"]),
                lambda: f.rank_of(m["listed"], listed),
                lambda: f.sin(f.radians(settled())) + f.cos(m["along"]) * f.tan(m["single"]),
                lambda: f.acos(m["listed"] / 100) * f.log10(1 + f.absolute(settled())),
                lambda: f.exp(f.log_gamma(1 + f.least(f.absolute(a()), 3))),
                lambda: f.sum_product(idioms.decay(sizes * f.absolute(settled()) * 10)),
                lambda: f.count(sizes) + f.count_filled(m["words"].all()),
                lambda: f.ln(1 + f.absolute(settled())) + f.npv(f.absolute(settled()), listed),
                lambda: f.length(idioms.compact(idioms.text(m["words"], " a B"))),
                lambda: idioms.flag(idioms.contains(m["words"], "b")),
                lambda: f.rungs_between(listed, sizes - 5, sizes + settled(), m["rungs"].all()),
            ]
        )()

    def condition(self, depth):
        rng, m = self.rng, self.m
        a, b = (idioms.settled(self.number(rng.randint(0, depth))) for _ in "ab")
        simple = [a < b, a <= b, a > b, a >= b, a.equals(b), a.differs(b), m["gappy"].equals(0)]
        simple += [
            f.is_number(m["gappy"]),
            m["words"].equals("ab"),
            m["words"].equals(""),
            m["words"] > a,
        ]
        first, second = rng.sample(simple, 2)
        return rng.choice([first, f.not_(first), f.all_of(first, second), f.any_of(first, second)])

    def formula(self):
        number = self.number(self.rng.randint(1, 4))
        worded = idioms.text(self.m["words"], ' "x" ', f.fixed(idioms.settled(number * 100), 1))
        return self.rng.choice([number] * 5 + [f.if_(self.condition(1), number, worded)])


def write_sheets(path, generator, quantities):
    """Inputs on one sheet and formulas on another, with no stored results."""
    places, row = {}, 1
    for quantity in [*(generator.m[key] for key in generator.given), *quantities]:
        down, across = (axis if axis in quantity.axes else None for axis in (DOWN, ACROSS))
        sheet = "In put" if quantity.key in generator.given else "Work"
        places[quantity] = Place(sheet, row, 1, down, across, 5 if down else 1, 4 if across else 1)
        row += 5
    with xlsxwriter.Workbook(path) as book:
        sheets = {name: book.add_worksheet(name) for name in ("In put", "Work")}
        for quantity, place in places.items():
            book.define_name(quantity.key, f"={place.address('$')}")
            cells = Evaluation(generator.given, {})[quantity]
            if quantity in quantities:
                cells = formulas(quantity, Directory(places, {}))
            for n, line in enumerate(place.grid(cells, quantity.axes).tolist()):
                sheets[place.sheet].write_row(place.row + n, 1, line)
    return places


@always_in_every_engine
@pytest.mark.parametrize("seed", [1, 2])
def test_every_cell_matches(seed, engine, tmp_path):
    generator = Generator(seed)
    values, quantities = Evaluation(generator.given, {}), []
    while len(quantities) < FORMULAS:
        quantity = generator.m.derive(
            f"random_{len(generator.m.quantities)}", "", "", generator.formula()
        )
        try:
            values[quantity]
        except NoValueError:  # such as a division by zero, which no workbook is written with
            continue
        quantities.append(quantity)
    places = write_sheets(tmp_path / "random.xlsx", generator, quantities)

    (book,) = recalculated([tmp_path / "random.xlsx"], engine)
    wrong = [
        (formulas(q, Directory(places, {})).ravel()[0], expected, found)
        for q in quantities
        for expected, found in zip(
            places[q].grid(values[q], q.axes).ravel().tolist(), book[q.key], strict=True
        )
        if not agree(expected, found)
    ]
    assert wrong == []
