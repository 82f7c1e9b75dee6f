"""A notebook's Markdown as HTML that runs nothing and fetches nothing, whoever wrote it."""

from __future__ import annotations

import re
from html import escape
from typing import Any

import mistune
from IPython.core.latex_symbols import latex_symbols

from shiprel.files.page import scrolling, tag

OPERATORS = {r"\times": "×", r"\cdot": "·", r"\approx": "≈", r"\le": "≤", r"\leq": "≤", r"\ge": "≥", r"\geq": "≥"}
SPACING = {r"\,": " ", r"\;": " ", r"\ ": " ", r"\%": "%", r"\left": "", r"\right": ""}
FUNCTIONS = {rf"\{name}": name for name in ("exp", "ln", "log", "sin", "cos", "tan", "max", "min")}
SYMBOLS = latex_symbols | OPERATORS | SPACING | FUNCTIONS | {r"\pm": "±", r"\infty": "∞", r"\sqrt": "√"}

COMMAND = re.compile(r"\\(?:[A-Za-z]+|.)")
SCRIPT = re.compile(r"([_^])(?:\{([^{}]*)\}|(\w))")  # a subscript or a superscript


class _Renderer(mistune.HTMLRenderer):
    """Leaves the page its own headings, and asks no other host for anything."""

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        return f"<p><strong>{text}</strong></p>\n"

    def image(self, text: str, url: str, title: str | None = None) -> str:
        if url.startswith("attachment:"):  # it is shown with the figures
            return ""
        return tag("em", f"[A picture that is not in the notebook: {url[:100]}]")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return f"{text} ({escape(url)})"

    def table(self, text: str) -> str:
        return scrolling(f"<table>{text}</table>")

    def inline_math(self, text: str) -> str:
        return _formula(text)

    def block_math(self, text: str) -> str:
        return f"<p>{_formula(text)}</p>\n"


_render = mistune.create_markdown(renderer=_Renderer(escape=True), plugins=["table", "math"])


def markdown_as_html(text: str) -> str:
    """Return the HTML of a cell. Any HTML in the cell itself is shown as text."""
    try:
        return str(_render(text))
    except RecursionError:
        return tag("pre", text)


def _formula(tex: str) -> str:
    """Set Greek letters, subscripts and superscripts. The rest of a formula stays as it was typed."""
    with_symbols = COMMAND.sub(lambda command: SYMBOLS.get(command[0], command[0]), tex)
    return f"<var>{SCRIPT.sub(_script, escape(with_symbols))}</var>"


def _script(found: re.Match[str]) -> str:
    name = "sub" if found[1] == "_" else "sup"
    return f"<{name}>{found[2] or found[3] or ''}</{name}>"
