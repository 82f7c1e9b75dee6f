"""Pandoc's tree as paragraphs. Links keep their words alone, and anchors go."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

from slides import pandoc
from slides.linear import linear
from slides.model import Paragraph, SlideError, Span
from slides.pandoc import Node

TAG = re.compile(r"\\tag\{([^}]*)\}")


def parse(markdown: str) -> list[Node]:
    """Return the blocks of a text, with each formula's ``span`` beside its TeX."""
    document = pandoc.parse(markdown)
    maths = list(_maths(document["blocks"]))

    formulas = [(_with_number(math["c"][1]), _is_displayed(math)) for math in maths]
    for math, omml in zip(maths, pandoc.to_omml(formulas, document), strict=True):
        math["span"] = Span(omml=omml, linear=linear(omml))
    return document["blocks"]


def paragraphs(block: Node, depth: int = 0) -> list[Paragraph]:
    """Return the paragraphs of a block, with those of any block within it."""
    match block["t"]:
        case "Para" | "Plain":
            return [replace(paragraph, depth=depth) for paragraph in _round_equations(block["c"])]
        case "Header":
            return _round_equations(block["c"][2])
        case "BlockQuote":
            return [paragraph for inner in block["c"] for paragraph in paragraphs(inner, depth)]
        case "BulletList":
            return _items(block["c"], "bullet", 1, depth + 1)
        case "OrderedList":
            return _items(block["c"][1], "number", block["c"][0][0], depth + 1)
        case "CodeBlock":
            return [Paragraph((Span(line, code=True),), depth=depth) for line in block["c"][1].splitlines()]
        case "RawBlock" | "HorizontalRule":
            return []
        case kind:
            raise SlideError(f"A {kind} has no form on a slide here. See book/writing.md for what a chapter may hold.")


def table_rows(table: Node) -> list[list[Paragraph]]:
    """Return the cells of a table, with its headings as the first row."""
    _, _, _, head, bodies, _ = table["c"]
    rows = [*head[1], *(row for body in bodies for row in body[3])]

    def content(cell: list[Any]) -> Paragraph:
        return Paragraph(tuple(span for block in cell[4] for span in _spans(block["c"], Span())))

    return [[content(cell) for cell in cells] for _, cells in rows]


def _maths(tree: Any) -> Iterator[Node]:
    if isinstance(tree, dict) and tree.get("t") == "Math":
        yield tree
    elif isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from _maths(branch)


def _is_displayed(inline: Node) -> bool:
    return inline["t"] == "Math" and inline["c"][0]["t"] == "DisplayMath"


def _with_number(tex: str) -> str:
    """Write an equation's number after it, as PowerPoint has no numbering of its own."""
    tag = TAG.search(tex)
    return rf"{TAG.sub('', tex).strip()} \qquad \text{{({tag[1]})}}" if tag else tex.strip()


def _round_equations(inlines: list[Node]) -> list[Paragraph]:
    """Give each displayed equation a paragraph of its own."""
    found = []
    for displayed, group in groupby(inlines, _is_displayed):
        if displayed:
            found += [Paragraph((math["span"],), tex=_with_number(math["c"][1])) for math in group]
        else:
            found.append(Paragraph(tuple(_spans(list(group), Span()))))
    return [paragraph for paragraph in found if paragraph.text.strip()]


def _items(items: list[list[Node]], marker: str, start: int, depth: int) -> list[Paragraph]:
    found = []
    for number, item in enumerate(items, start):
        first, *rest = (paragraph for block in item for paragraph in paragraphs(block, depth))
        first = replace(first, marker=marker, number=number)
        if re.fullmatch(r"\([a-z]\)", first.spans[0].text):  # an option of a question
            first = replace(first, marker="letter", spans=first.spans[2:])
        found += [first, *rest]
    return found


def _spans(inlines: list[Node], style: Span) -> Iterator[Span]:
    for inline in inlines:
        match inline["t"]:
            case "Str":
                yield replace(style, text=inline["c"])
            case "Space" | "SoftBreak" | "LineBreak":
                yield replace(style, text=" ")
            case "Code":
                yield replace(style, text=inline["c"][1], code=True)
            case "Math":
                yield inline["span"]
            case "Strong":
                yield from _spans(inline["c"], replace(style, bold=True))
            case "Emph":
                yield from _spans(inline["c"], replace(style, italic=True))
            case "Link" | "Span":
                yield from _spans(inline["c"][1], style)
            case "RawInline":
                continue
            case kind:
                raise SlideError(f"{kind} has no form on a slide. See book/writing.md for what a chapter may hold.")
