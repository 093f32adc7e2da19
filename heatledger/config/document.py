"""A YAML file as a tree of text with line numbers.

Every scalar stays the text that was typed, so a column named `1.10` or `no` keeps its name. The reader of each key
decides what its text means.
"""

from __future__ import annotations

import codecs
import os
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.composer import Composer
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, SequenceNode

from heatledger.core.errors import InputError

MAX_BYTES = 5_000_000  # of the file, and of its text after aliases are expanded
MAX_NODES = 200_000  # keys and values, after aliases are expanded
MAX_DEPTH = 20
VARIABLE = re.compile(r"(?<!\$)\$\{(\w+)\}")


@dataclass(frozen=True)
class Node:
    """A value and the line of its key."""

    value: str | list[Node] | dict[str, Node] | None
    line: int
    repeats: tuple[tuple[str, int], ...] = ()  # keys of a mapping that come a second time, with that line


def read_document(path: Path) -> Node:
    """Parse a YAML file, or say where it is broken."""
    text = _decode(path)
    parser = YAML(typ="safe", pure=True)
    parser.Composer = _LimitedComposer
    try:
        if len(text) > MAX_NODES:
            _count_nodes(text)
        root = parser.compose(text)
        return Node(None, 1) if root is None else _Converter(path).convert(root, 1, 0)
    except _OverLimit as error:
        raise InputError(f"{path}:{error}") from None
    except MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        line = mark.line + 1 if mark else 1
        raise InputError(f"{path}:{line}: not valid YAML: {error.problem}. {_syntax_hint(text, line)}") from None
    except (YAMLError, ValueError, AssertionError) as error:
        raise InputError(f"{path}: not valid YAML: {str(error).splitlines()[0]}") from None


def expand_variables(text: str) -> str:
    """Replace each `${NAME}` by the environment's value, or raise KeyError. `$${` is a plain `${`."""
    return VARIABLE.sub(lambda match: os.environ[match[1]], text).replace("$${", "${")


def store_of(plant_file: Path) -> Path:
    """Where a plant's store lies, found without loading the rest of its file."""
    root = read_document(plant_file).value
    node = root.get("store") if isinstance(root, dict) else None
    if node is None or not isinstance(node.value, str):
        return plant_file.resolve().with_suffix(".ledger")
    try:
        return plant_file.resolve().parent / Path(expand_variables(node.value)).expanduser()
    except KeyError as error:
        raise InputError(f"{plant_file}:{node.line}: store: the environment has no variable {error}") from None


def _decode(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB for a YAML file.")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _syntax_hint(text: str, line: int) -> str:
    source = "".join(text.splitlines()[line - 1 : line])
    if "\t" in source:
        return "Indent with spaces, not tabs."
    if "${" in source or "%" in source or "*" in source:
        return "Put quotes around a value that holds ${...} or starts with % or *."
    return "Check the indentation, brackets and quotes from this line on."


class _OverLimit(Exception):
    """The line, and which limit it passes."""


def _check_limits(line: int, depth: int, nodes: int, characters: int = 0) -> None:
    if depth > MAX_DEPTH:
        raise _OverLimit(f"{line}: nested deeper than the limit of {MAX_DEPTH}, with aliases written out.")
    if nodes > MAX_NODES:
        raise _OverLimit(f"{line}: over the limit of {MAX_NODES:,} keys and values, with aliases written out.")
    if characters > MAX_BYTES:
        raise _OverLimit(f"{line}: over the limit of {MAX_BYTES // 10**6} MB, with aliases written out.")


def _count_nodes(text: str) -> None:
    """With libyaml, which passes the limit in a fraction of the time. It knows only YAML 1.1, so judges no syntax."""
    import yaml

    nodes = depth = 0
    with suppress(yaml.YAMLError):
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            if isinstance(event, yaml.NodeEvent):
                nodes += 1
                _check_limits(event.start_mark.line + 1, depth, nodes)
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)


class _LimitedComposer(Composer):
    """Stops at a limit, rather than parse the rest first."""

    nodes = nesting = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.nodes += 1
        _check_limits(self.parser.peek_event().start_mark.line + 1, self.nesting, self.nodes)
        self.nesting += 1
        node = super().compose_node(parent, index)
        self.nesting -= 1
        return node


class _Converter:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.nodes = self.characters = 0

    def convert(self, node: Any, line: int, depth: int) -> Node:
        self.nodes += 1 + len(node.value) * isinstance(node, MappingNode)
        self.characters += len(node.value) * isinstance(node.value, str)
        _check_limits(line, depth, self.nodes, self.characters)
        if isinstance(node, SequenceNode):
            return Node([self.convert(item, item.start_mark.line + 1, depth + 1) for item in node.value], line)
        if isinstance(node, MappingNode):
            return self._mapping(node, line, depth)
        return Node(None if str(node.tag).endswith(":null") else str(node.value), line)

    def _mapping(self, node: Any, line: int, depth: int) -> Node:
        own: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        repeats = []
        for key, value in node.value:
            child = self.convert(value, key.start_mark.line + 1, depth + 1)
            if not isinstance(key.value, str):
                raise InputError(f"{self.path}:{child.line}: a key must be plain text. Put quotes around it.")
            if str(key.tag).endswith(":merge"):
                for part in child.value if isinstance(child.value, list) else [child]:
                    merged = {**part.value, **merged} if isinstance(part.value, dict) else merged
            elif key.value in own:
                repeats.append((key.value, child.line))
            else:
                own[key.value] = child
        return Node({**merged, **own}, line, tuple(repeats))
