"""The report, read as text and opened in a real browser."""

import re

import pytest
from click.testing import CliRunner
from support import AS_PUBLISHED, ONE_WELL, SURVEY, write

from xlpump.cli import main

HOSTILE = '<script>document.title="ran"</script><img src="https://example.invalid/a.png">'


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    settings = {
        "client": HOSTILE,
        "author": "Wadi & Co",
        "currency": "$^{",
        "well": f"['{HOSTILE}', 'Well 2', 'بئر', 'D', 'E', 'F']",
        "selected_well": HOSTILE,
    }
    words = [
        "report",
        str(AS_PUBLISHED),
        "-o",
        str(path),
        *(f"--set={k}={v}" for k, v in settings.items()),
    ]
    assert CliRunner().invoke(main, words, catch_exceptions=False).exit_code == 0
    return path


@pytest.fixture(scope="module")
def opened(report, chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page, requests = playwright.chromium.launch(executable_path=chromium).new_page(), []
        page.route(re.compile("^(?!file:)"), lambda route: route.abort())
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        yield page, requests


def test_it_loads_nothing_and_runs_nothing(opened, report):
    page, requests = opened
    assert requests == [report.as_uri()]
    assert page.locator("script, img, link, iframe, image").count() == 0
    assert page.title().startswith("North West Bank wells")
    assert f"for {HOSTILE}, by Wadi & Co" in page.inner_text("header")


def test_it_holds_the_recommendation_bill_charts_assumptions_and_warnings(opened):
    """Well 2's figures are those of Salah (2012), Table 8.3."""
    page, _ = opened
    well_2 = " ".join(page.locator("article").nth(1).inner_text().split())
    assert "a solar DC pump with water tanks: 0.056 $^{ a cubic metre" in well_2
    for line in (
        "135 W no. 15 300.00 4,500",
        "5 m³ no. 3 300.00 900.00",
        "lot 1 1,000",
        "pay 6,400",
    ):
        assert line in well_2
    assert [svg.bounding_box()["height"] > 150 for svg in page.locator("figure svg").all()] == [
        True
    ] * 6
    assert "Salah (2012), section 5.2" in page.locator("tr", has_text="Peak sun hours").inner_text()
    assert "prices are still in US$" in page.inner_text("#warnings")
    assert "module_price" not in page.inner_text("#warnings")  # a client gets labels
    assert "kW are unusual. If none is sold, an AC pump" in page.inner_text("body")


def test_it_fits_a_phone(opened):
    page, _ = opened
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert all(svg.bounding_box()["width"] > 300 for svg in page.locator("figure svg").all())


def test_it_prints_on_a4_with_no_table_cut_off(opened):
    page, _ = opened
    page.set_viewport_size({"width": 680, "height": 1000})  # 180 mm, inside the margins
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 680
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert {(int(w) // 5, int(h) // 5) for w, h in sizes} <= {(118, 168), (119, 168)}
    assert 5 < len(sizes) < 19


def test_a_well_with_nothing_to_compare_still_gets_a_report(run, tmp_path):
    assert run("report", write(tmp_path / "one.csv", ONE_WELL)).exit_code == 0
    assert "No saving can be stated" in (tmp_path / "one.html").read_text(encoding="utf-8")
    assert run("report", tmp_path / "one.csv").exit_code == 2


@pytest.mark.slow
def test_a_template_of_ones_own(run, tmp_path):
    own, out = tmp_path / "own.j2", tmp_path / "out.html"
    write(
        own,
        '{% extends "report.html.j2" %}'
        "{% block footer %}{{ client }}: {{ results.modules[1] }}{% endblock %}",
    )
    assert run("report", SURVEY, "-o", out, "--template", own, "--set", "client=<b>").exit_code == 0
    assert "&lt;b&gt;: 15" in out.read_text(encoding="utf-8")

    for text, message in (
        ("\n{% if %}", "own.j2, line 2"),
        ("{{ clint }}", "'clint' is undefined"),
    ):
        outcome = run("report", SURVEY, "-o", out, "--template", write(own, text), "--force")
        assert (outcome.exit_code, message in outcome.stderr) == (2, True)
    assert "&lt;b&gt;: 15" in out.read_text(encoding="utf-8")
