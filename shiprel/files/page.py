"""Pieces of an HTML page that needs no other file. Each takes plain text, and escapes it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files


def document(title: str, parts: Iterable[str], footer: str) -> str:
    """Return a whole page. ``parts`` are HTML, as from the other functions here."""
    style = files("shiprel.files").joinpath("page.css").read_text(encoding="utf-8")
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,">{tag("title", title)}<style>{style}</style>'
    )
    body = "\n".join(["<main>", *parts, "</main>", tag("footer", footer)])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>{body}</body></html>\n'


def tag(name: str, text: str, style: str = "") -> str:
    """Return one element, with a class from ``page.css`` if ``style`` names one."""
    return f'<{name} class="{style}">{escape(text)}</{name}>' if style else f"<{name}>{escape(text)}</{name}>"


def bullets(items: Iterable[str]) -> str:
    """Return a list."""
    return f"<ul>{''.join(tag('li', item) for item in items)}</ul>"


def alert(heading: str, items: Sequence[str]) -> str:
    """Return a list in a box that stands out, or nothing if it is empty."""
    return f'<div class="warnings">{tag("strong", heading)}{bullets(items)}</div>' if items else ""


def grid(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """Return a table."""
    return (
        f"<table><thead>{_line('th', headings)}</thead><tbody>{''.join(_line('td', r) for r in rows)}</tbody></table>"
    )


def scrolling(html: str) -> str:
    """Wrap tables so that a wide one scrolls by itself, by touch or by keyboard."""
    return f'<div class="shiprel-table" tabindex="0">{html}</div>'


def _line(name: str, cells: Iterable[str]) -> str:
    """Write one row. Only a long phrase is marked as words that may wrap, so a number never does."""
    kinds = (("words" if len(text) > 24 else "short", escape(text)) for text in cells)
    return (
        "<tr>"
        + "".join(f'<{name} style="text-align: left" class="{kind}">{text}</{name}>' for kind, text in kinds)
        + "</tr>"
    )
