"""Vega's JavaScript, which the reports carry so that they need no network.

It is the same for every plant and takes seconds to make, so it is kept in the user's cache folder if that can be
written.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version

from heatledger.config.disk_cache import cache_folder
from heatledger.store.atomic import replacing


@cache
def script() -> str:
    def bundle() -> str:
        import altair as alt
        import vl_convert

        release = ".".join(alt.SCHEMA_VERSION.split(".")[:2])
        return vl_convert.javascript_bundle(vl_version=release).replace("</script", r"<\/script")  # type: ignore[call-arg]

    return _kept(f"vega-lite-{version('altair')}-{version('vl-convert-python')}.js", bundle)


def _kept(name: str, make: Callable[[], str]) -> str:
    with suppress(OSError, RuntimeError, ValueError):
        digest, _, kept = (cache_folder() / name).read_bytes().decode().partition("\n")
        if digest == _digest(kept):
            return kept
    text = make()
    with suppress(OSError, RuntimeError), replacing(cache_folder() / name) as draft:
        draft.write_bytes(f"{_digest(text)}\n{text}".encode())
    return text


def _digest(text: str) -> str:
    return f"// {hashlib.sha256(text.encode()).hexdigest()}"
