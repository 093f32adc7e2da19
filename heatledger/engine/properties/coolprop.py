"""Loads CoolProp on first use, quickly and without a word on stdout."""

import importlib
import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

# Superancillaries speed up saturation calls, but take seconds to load: more than all our tables take to build.
_SWITCH = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_STDOUT = 1
_loading = threading.Lock()


def load_coolprop() -> Any:
    """The module ``CoolProp.CoolProp``. Safe to call from several threads.

    >>> round(load_coolprop().PropsSI("Tcrit", "Water"), 3)
    647.096
    """
    with _loading:
        return _load()


@cache
def _load() -> Any:
    set_by_user = _SWITCH in os.environ
    os.environ.setdefault(_SWITCH, "1")
    try:
        with _stdout_without(_SWITCH.encode()):
            module = importlib.import_module("CoolProp.CoolProp")
            module.get_global_param_string("FluidsList")  # the switch is read when the fluids are first needed
    finally:
        if not set_by_user:
            del os.environ[_SWITCH]
    return module


@contextmanager
def _stdout_without(word: bytes) -> Iterator[None]:
    """Drop the lines that hold `word` from the process's stdout.

    The notice comes from C++, so the descriptor itself is diverted. What other threads print meanwhile is passed on.
    """
    try:
        original = os.dup(_STDOUT)
    except OSError:  # a service may run with no stdout
        yield
        return
    with os.fdopen(original, "wb", buffering=0) as stdout, tempfile.TemporaryFile() as held:
        os.dup2(held.fileno(), _STDOUT)
        try:
            yield
        finally:
            os.dup2(original, _STDOUT)
            held.seek(0)
            if others := b"".join(line for line in held if word not in line):
                with suppress(OSError):  # the reader of a pipe may have gone
                    stdout.write(others)
