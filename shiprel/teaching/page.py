"""Output for the built web page, where there is no kernel and a little JavaScript stands in for it."""

from __future__ import annotations

import json
import os
from importlib.resources import files

from IPython.display import display

STATIC_FLAG = "SHIPREL_STATIC_PAGE"  # the book's build sets this environment variable for its kernels


def building_page() -> bool:
    """Tell whether this kernel runs for the build, and not for a reader."""
    return os.environ.get(STATIC_FLAG) == "1"


def publish(text: str, html: str) -> None:
    """Show HTML. The text is what a stored notebook keeps, and what its tests compare."""
    display({"text/plain": text, "text/html": html}, raw=True)


def scripted(name: str, markup: str, data: object) -> str:
    """Wrap markup in a box, and call the function in ``<name>.js`` with that box and the data."""
    function = files("shiprel.teaching").joinpath(f"{name}.js").read_text(encoding="utf-8")
    payload = json.dumps(data, allow_nan=False).replace("<", "\\u003c")  # so that no text can close the script
    script = f"({function})(document.currentScript.parentElement, {payload});"
    return f'<div class="shiprel-{name}">{markup}<script>{script}</script></div>'
