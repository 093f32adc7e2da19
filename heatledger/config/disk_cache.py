"""The few answers that reading a plant file needs of slow libraries, kept in the user's cache folder.

The plant file itself is read and checked in every run. An answer is kept under its question, the library's version
and the code that asks, so it cannot outlive any of them. A cache that is lost, damaged or read-only only costs time.
"""

import functools
import hashlib
import json
import os
import uuid
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
_PACKAGE = Path(__file__).parents[1]
_ASKING = ("plant", "assets", "config", "engine")  # the packages whose code shapes an answer


def cache_folder() -> Path:
    return Path(
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache", "heatledger"
    )


def disk_cached(library: str, question: tuple[str | float | None, ...], ask: Callable[[], T]) -> T:
    """What `ask` returns, which must be plain JSON with no secret in it. An error, or None, is never kept."""
    try:
        key = _digest(json.dumps([_origin(library), question]))
        path = cache_folder() / "answers" / key
    except (PackageNotFoundError, RuntimeError, OSError):  # no version to go by, or no home folder
        return ask()
    with suppress(OSError, ValueError):
        seal, text = path.read_text("ascii").split("\n", 1)
        if seal == _digest(key + text):
            kept: Any = json.loads(text)
            return kept  # type: ignore[no-any-return]
    if (answer := ask()) is not None:
        text = json.dumps(answer)
        _keep(path, f"{_digest(key + text)}\n{text}")
    return answer


def _keep(path: Path, content: str) -> None:
    draft = path.with_name(uuid.uuid4().hex)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_text(content, "ascii")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@functools.cache
def _origin(library: str) -> list[str]:
    return [library, version(library), _code()]


@functools.cache
def _code() -> str:
    files = sorted(path for package in _ASKING for path in (_PACKAGE / package).rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
