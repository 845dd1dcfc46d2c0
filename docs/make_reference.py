"""Write each study's reference of inputs and results. A test fails when one is stale."""

from pathlib import Path

from xlpump import templating
from xlpump.model import Derived
from xlpump.model.notation import equation
from xlpump.model.rules import expected
from xlpump.plan.study import Study
from xlpump.plan.wording import default_in_words, unit_in_words
from xlpump.studies.registry import STUDIES


def reference(study: Study) -> str:
    sections: dict[str, list[Derived]] = {}
    for quantity in study.base.every(Derived):
        if quantity.is_result:
            sections.setdefault(quantity.section, []).append(quantity)
    return templating.render(
        "reference.md.j2",
        study=study,
        inputs=study.inputs.values(),
        sections=sections,
        unit=unit_in_words,
        default=default_in_words,
        expected=expected,
        equation=equation,
    )


def pages() -> dict[Path, str]:
    return {
        Path(__file__).parent / f"{key}-reference.md": reference(s.whole)
        for key, s in STUDIES.by_key.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
