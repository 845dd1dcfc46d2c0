"""The expected readings follow ECMA-376's rules for number formats, worked by hand."""

import pytest

from xlpump.audit.appearance.number_formats import misreading


@pytest.mark.parametrize(
    ("code", "issued", "value", "how"),
    [
        ("0;0", "0", -5.0, "without its minus sign"),
        ("[<0]0;0", "0", -5.0, "without its minus sign"),
        ("0;(0)", "0", -5.0, ""),
        ("0;[Red]0", "0", -5.0, ""),
        ("[>=1000]#,##0;General", "0", -5.0, ""),
        (r"[>=1000]#,##0;[<=-1000]\-#,##0;0.00", "0", -5000.0, ""),
        ('0"."00', "0", 7900.0, "with '.' written into it"),
        ("0,.0", "0", 7900.0, "divided by 1,000"),
        ('0.0,,"k"', "0", 7900.0, "divided by 1,000,000"),
        ("# ?/?", "0", 1.5, ""),
        ("0.0%", "0%", 0.1, ""),
        ("0%%", "0%", 0.1, "multiplied by 100"),
        ('0.0"%"', "0%", 0.1, "with '%' written into it"),
        ('0;-0;"–"', "0", 0.0, ""),
        ("0;-0;", "0", 0.0, "as nothing"),
        ('"ok";;"ok"', '"warning";;"ok"', 1.0, "as 'ok'"),
        ('"ok";;"ok"', '"warning";;"ok"', 0.0, ""),
        ('0;0;0;"Diesel"', "General", "Solar", "as 'Diesel'"),
        ('"not "@', "General", "Solar", "with 'not' written into it"),
        ("0.00", "General", "Solar", ""),
        ('0 "m"', "0", 60.0, ""),
        ('0 "ft"', "0", 60.0, "with 'ft' written into it"),
    ],
)
def test_a_format_is_judged_by_what_it_shows(code, issued, value, how):
    assert misreading(code, issued, value, "m".__eq__) == how
