"""Pieces of an HTML page that needs no other file. Each takes plain text, and escapes it."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

_LONGEST_UNWRAPPED = 24  # characters in a cell


def document(title: str, parts: Iterable[str], footer: str, own_style: str = "") -> str:
    """Return a whole page. ``parts`` are HTML, as from the other functions here, and ``own_style`` is CSS."""
    style = files("shiprel.files").joinpath("page.css").read_text(encoding="utf-8") + own_style
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,">{tag("title", title)}<style>{style}</style>'
    )
    body = "\n".join(["<main>", *parts, "</main>", tag("footer", footer)])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head>\n<body>{body}</body></html>\n'


def tag(name: str, text: str, style: str = "") -> str:
    """Return one element, with a class from ``page.css`` if ``style`` names one."""
    attributes = f' class="{style}"' if style else ""
    return f"<{name}{attributes}>{escape(text)}</{name}>"


def bullets(items: Iterable[str]) -> str:
    """Return a list."""
    entries = "".join(tag("li", item) for item in items)
    return f"<ul>{entries}</ul>"


def alert(heading: str, items: Sequence[str]) -> str:
    """Return a list in a box that stands out, or nothing if it is empty."""
    if not items:
        return ""
    return f'<div class="warnings">{tag("strong", heading)}{bullets(items)}</div>'


def grid(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """Return a table."""
    head = _line("th", headings)
    body = "".join(_line("td", row) for row in rows)
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"


def scrolling(html: str) -> str:
    """Wrap tables so that a wide one scrolls by itself, by touch or by keyboard."""
    return f'<div class="shiprel-table" tabindex="0">{html}</div>'


def bars(headings: Sequence[str], rows: Iterable[tuple[str, str, float]]) -> str:
    """Return a bar chart that is also a table. Each row has a label, a value, and its bar's length from 0 to 1."""
    label_heading, value_heading = headings
    head = f'<tr><th style="width: 45%">{escape(label_heading)}</th><th colspan="2">{escape(value_heading)}</th></tr>'

    lines = []
    for label, value, length in rows:
        bar = f'<div style="width: {length:.1%}; margin-top: 0.2em; border-top: 1.1em solid #0072b2"></div>'
        lines.append(
            f'<tr><td style="overflow-wrap: anywhere">{escape(label)}</td>'
            f'<td style="width: 2.6em; text-align: right">{escape(value)}</td><td>{bar}</td></tr>'
        )
    return f"<table><thead>{head}</thead><tbody>{''.join(lines)}</tbody></table>"


def folded(summary: str, html: str) -> str:
    """Wrap HTML so that it opens at a click. If it is empty, return nothing."""
    if not html:
        return ""
    return f"<details>{tag('summary', summary)}{html}</details>"


def picture(kind: str, data: str, description: str) -> str:
    """Return an image of a media type, from its data as a notebook stores them: SVG as text, and others in base 64."""
    if kind == "image/svg+xml":
        data = b64encode(data.encode(errors="replace")).decode()

    source = f"data:{kind};base64,{''.join(data.split())}"
    return f'<img src="{escape(source)}" alt="{escape(description)}">'


def _line(name: str, texts: Iterable[str]) -> str:
    """Write one row of a table."""
    cells = "".join(_cell(name, text) for text in texts)
    return f"<tr>{cells}</tr>"


def _cell(name: str, text: str) -> str:
    """Write one cell. Only a long phrase is marked as words that may wrap, so a number never does."""
    style = "words" if len(text) > _LONGEST_UNWRAPPED else "short"
    return f'<{name} style="text-align: left" class="{style}">{escape(text)}</{name}>'
