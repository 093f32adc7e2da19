"""The English phrases in the package. `make catalogues` runs this file, which brings each catalogue up to date."""

import ast
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

import heatledger
from heatledger.core.presentation import LANGUAGES
from heatledger.reports.language.older_stores import templates

PACKAGE = Path(heatledger.__file__).parent
_GIVEN = {"say": slice(1), "phrase": slice(1), "Message": slice(1), "plural": slice(1, 3), "plural_phrase": slice(2)}
_LABELS = {"add": slice(1, 2), "table": slice(1, 2), "Column": slice(1, 2), "Chart": slice(1)}  # of a study's results


def _name(node):
    return node.id if isinstance(node, ast.Name) else getattr(node, "attr", None)


def _choices(node) -> list[ast.expr]:
    return [*_choices(node.body), *_choices(node.orelse)] if isinstance(node, ast.IfExp) else [node]


def arguments() -> Iterator[tuple[str, list[ast.expr]]]:
    """Each expression that is given as a phrase, or the two of a singular and its plural, with its file."""
    for file in sorted(PACKAGE.rglob("*.py")):
        source, place = file.read_text(encoding="utf-8"), file.relative_to(PACKAGE).as_posix()
        has_words = "Words" in source or place.startswith("reports/")  # elsewhere `say` prints
        calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: call.lineno):
            if (name := _name(call.func)) in _GIVEN and (has_words or name != "say") and place != "core/messages.py":
                given = call.args[_GIVEN[name]]
                yield from ((place, each) for each in ([given] if len(given) != 1 else [[c] for c in _choices(*given)]))


def said() -> dict[str | tuple[str, str], str]:
    """Each phrase that has words, with the first file that has it."""
    found = {}
    for file, nodes in arguments():
        if nodes and all(isinstance(node, ast.Constant) for node in nodes):
            found.setdefault(nodes[0].value if len(nodes) == 1 else (nodes[0].value, nodes[1].value), file)
    for file in sorted((PACKAGE / "studies").rglob("*.py")):
        for call in (node for node in ast.walk(ast.parse(file.read_text("utf-8"))) if isinstance(node, ast.Call)):
            for label in (
                each for given in call.args[_LABELS.get(_name(call.func), slice(0))] for each in _choices(given)
            ):
                if isinstance(label, ast.Constant) and isinstance(label.value, str) and label.value:
                    found.setdefault(label.value, file.relative_to(PACKAGE).as_posix())
    for label in Path(__file__).with_name("composed_labels.txt").read_text("utf-8").splitlines():
        found.setdefault(label, "studies/kinds")  # which put these together from parts
    for template in templates():
        found.setdefault(template.id, "reports/language/older_stores.txt")
    return {phrase: file for phrase, file in found.items() if phrase not in ("{text}", "{formula}", "{resistance}")}


if __name__ == "__main__":
    template = Catalog(project="Heatledger", version="")
    for english, place in said().items():
        template.add(english, locations=[(place, None)])
    for path in LANGUAGES.glob("*.po"):
        with path.open("rb") as stream:
            catalogue = read_po(stream)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        for entry in catalogue:
            entry.flags -= {"python-format", "python-brace-format"}  # Babel takes "% of" for a placeholder
        with path.open("wb") as stream:
            write_po(stream, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
