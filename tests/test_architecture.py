"""The rules of docs/architecture.md that `lint-imports` cannot see."""

import ast

import pytest
from support import ROOT

SOURCE = ROOT / "src" / "xlpump"
DECLARING, DERIVING = {"input", "constant"}, {"derive", "working", "stack"}


def functions(folder):
    found = [
        (f"{path.relative_to(SOURCE).as_posix()}: {node.name}", node)
        for path in sorted(folder.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef)
    ]
    assert found
    return found


def mixes(function):
    """Any mention counts, so that `partial(m.input, ...)` hides nothing."""
    used = {node.attr for node in ast.walk(function) if isinstance(node, ast.Attribute)}
    return bool(used & DECLARING and used & DERIVING)


def test_no_function_is_over_100_lines():
    assert [name for name, node in functions(SOURCE) if node.end_lineno - node.lineno >= 100] == []


def test_inputs_stand_apart_from_equations():
    assert [name for name, node in functions(SOURCE / "methods") if mixes(node)] == []


def test_a_function_that_does_both_would_be_found():
    assert mixes(ast.parse("def size(m): return m.derive('b', m.section('A').input('a') * 2)"))


@pytest.mark.parametrize("folder", ["methods", "reading"])
def test_a_folder_has_at_most_ten_loose_files(folder):
    assert 0 < len(list((SOURCE / folder).glob("*.py"))) <= 10
