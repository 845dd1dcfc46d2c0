"""`results --keys`, against the whole results."""

import csv
import json

import pytest
from design_inputs import SAMPLES
from support import QASSIM, SURVEY

import xlpump


def test_csv_has_the_names_and_those_keys_alone(run):
    printed = run("results", SURVEY, "--csv", "--keys", "modules, Cheapest_Option").stdout
    rows, whole = list(csv.DictReader(printed.splitlines())), xlpump.load(SURVEY).results()
    assert list(rows[0]) == ["well", "modules", "cheapest_option"]
    assert [int(row["modules"]) for row in rows] == whole["modules"]


def test_json_keeps_its_shape(run):
    content = json.loads(run("results", QASSIM, "--json", "--keys", "head_m").stdout)
    assert content["results"] == {"head_m": xlpump.load(QASSIM).results()["head_m"]}
    assert {"inputs", "warnings"} <= set(content)


def test_a_monthly_result_takes_twelve_columns(run):
    source, key = SAMPLES["sahel-programme"], "solar_water_m3_per_day"
    _, *rows = csv.reader(run("results", source, "--csv", "--keys", key).stdout.splitlines())
    assert [list(map(float, row[1:])) for row in rows] == xlpump.load(source).results()[key]


def test_with_no_format_they_are_a_table(run):
    printed = run("results", SURVEY, "--keys", "head_m").stdout
    assert "head_m" in printed and "Well 6" in printed and "Diesel" not in printed


@pytest.mark.parametrize(
    ("keys", "words"), [("module", "modules"), ("factor_p_given_f", "--json"), ("", "not a result")]
)
def test_a_key_that_will_not_do_is_refused(run, keys, words):
    outcome = run("results", SURVEY, "--csv", "--keys", keys)
    assert outcome.exit_code == 2 and words in outcome.output
