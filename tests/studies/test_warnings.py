"""Warnings are few, in order, counted once, and live."""

import openpyxl
import pytest
from support import SURVEY, named, recalculated, type_over, workings

import xlpump
from xlpump.plan.pages import Sentence
from xlpump.studies.registry import STUDIES


def on_summary(source, **overrides):
    case = xlpump.load(source, **overrides)._case
    lines = [case.value(b.text) for b in case.plan.sheets[0].blocks if isinstance(b, Sentence)]
    return lines, [
        line for line in lines if line.lower().startswith(("stop", "check", "note", "warn"))
    ]


def test_the_sample_shows_five_with_its_doubt_beside_the_recommendation():
    lines, warnings = on_summary(SURVEY)
    assert len(warnings) == 5
    doubt = lines[lines.index("DC with tanks is the cheapest for 6 of 6 wells.") + 1]
    assert "22 kW DC pump and 34 tanks" in doubt  # Salah (2012), chapter 5, well 1
    assert not any("DC pump" in w for w in on_summary(SURVEY, dc_pump_limit_kw=30)[1])


def test_each_is_counted_once_and_says_all_wells_or_names_them():
    warnings = xlpump.load(SURVEY).results().warnings
    assert workings(SURVEY)("warnings_in_all") == len(warnings) == len(set(warnings))
    assert any(w.startswith("All wells: The solar duty flow") for w in warnings)
    assert any(w.startswith("Well 2, Well 4, Well 6: The generator is far") for w in warnings)
    whom = dict(zip(*map(workings(SURVEY), ("warning_words", "warning_whom")), strict=True))
    starts = ("The solar duty", "No pump in", "The generator is far", "The solar pump", "A water l")
    found = [next(who for words, who in whom.items() if words.startswith(s)) for s in starts]
    assert found == ["all wells", "Well 5", "3 of 6 wells", "the project", "ok"]


def test_the_most_serious_comes_first_as_soon_as_it_is_typed(small_book, tmp_path, engine):
    edited = type_over(small_book, tmp_path / "e.xlsx", chosen_pump_kw={2: 0.1})
    (fresh,) = recalculated([edited], engine)
    assert fresh["warning_line_1"][0].startswith("Stop, Well 3: The chosen pump is below")
    assert fresh["warning_line_2"][0].startswith("Check: ")


def test_a_warning_links_to_the_cell_to_change(survey_book):
    book = openpyxl.load_workbook(survey_book)
    (words,) = (c for c in named(book, "warning_words") if "pump is not priced" in c.value)
    (price,) = named(book, "pump_price_per_kw")
    assert words.offset(0, 3).hyperlink.location == f"{price.parent.title}!{price.coordinate}"


def test_the_terminal_has_the_first_few_and_no_long_list_of_keys(run):
    said = run("results", SURVEY).stdout
    assert said.count("\n- [") == 5
    assert "8 more are on" in said
    assert "module_price" not in said
    said = run("results", SURVEY, "--set", "currency=KES").stdout
    assert "Warnings\n- [stop] Some prices are still in US$" in said
    assert all(f"{part}_price" in said for part in ("module", "tank", "transformer"))


def test_the_design_starter_raises_at_most_three(run, tmp_path):
    run("new", "design", tmp_path / "d.toml")
    assert len(xlpump.load(tmp_path / "d.toml").results().warnings) <= 3


@pytest.mark.parametrize("study", list(STUDIES), ids=lambda study: study.key)
def test_every_message_is_its_own_and_fits_a_line_of_the_summary(study):
    messages = [caution.message for caution in study.whole.plan().checks.warned]
    assert len(set(messages)) == len(messages)
    assert [message for message in messages if len(message) > 132] == []
