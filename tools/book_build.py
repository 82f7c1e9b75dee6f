"""The Sphinx extension that fits Jupyter Book to this book. ``_config.yml`` loads it."""

import os
import re
from typing import Any

import book_print
import book_rebuild
from public_surface import INNER
from sphinx.application import Sphinx
from sphinx.config import Config

from shiprel.teaching.page import STATIC_FLAG


def link_repository(app: Sphinx, config: Config) -> None:
    """Offer Binder and a link to the sources, once ``_config.yml`` or the variable REPOSITORY gives their address."""
    options = config.html_theme_options
    if address := os.environ.get("REPOSITORY") or options["repository_url"]:
        options.update(repository_url=address, use_repository_button=True)
        options["launch_buttons"].update(binderhub_url="https://mybinder.org", notebook_interface="jupyterlab")


def hide_private_constructor(
    app: Sphinx, what: str, name: str, obj: object, options: object, signature: str | None, returns: str | None
) -> tuple[str, None] | None:
    """Show no arguments for a class that only the library builds, which its private fields give away."""
    return ("", None) if what == "class" and re.search(r"[(,] ?_", signature or "") else None


def skip_member(app: Sphinx, what: str, name: str, obj: object, skip: bool, options: object) -> bool | None:
    """Leave out the library's inner members, and the text that Python gives each field of a named tuple."""
    is_field = str(getattr(obj, "__doc__", "")).startswith("Alias for field")  # the class's docstring describes it
    return is_field or name in INNER or None


def drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object) -> None:
    """Remove the scripts of Thebe, which the book does not use and which throw an error on every page."""
    scripts = context.get("script_files", [])
    scripts[:] = [script for script in scripts if "thebe" not in f"{script.filename} {script.attributes}".lower()]


def setup(app: Sphinx) -> dict[str, bool]:
    """Connect the handlers, and tell the kernels that they run for a static page."""
    os.environ[STATIC_FLAG] = os.environ["TQDM_DISABLE"] = "1"
    app.connect("config-inited", link_repository)
    app.connect("autodoc-process-signature", hide_private_constructor)
    app.connect("autodoc-skip-member", skip_member)
    app.connect("html-page-context", drop_thebe, priority=900)
    book_rebuild.setup(app)
    book_print.setup(app)
    return {"parallel_read_safe": True}
