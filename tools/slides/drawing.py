"""Text and shapes in PowerPoint's own markup, DrawingML."""

from dataclasses import replace
from itertools import groupby, takewhile
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from pptx.oxml import parse_xml
from pptx.util import Pt

from slides.layouts import CODE_FONT, GAP, INDENT, Box
from slides.model import Paragraph, Span

NAMESPACES = (
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"'
)
NO_INSETS = 'lIns="0" tIns="0" rIns="0" bIns="0"'
BASELINES = {1: 30_000, 0: 0, -1: -25_000}  # in thousandths of a per cent
NUMBERINGS = {"number": "arabicPeriod", "letter": "alphaLcParenBoth"}


def elements(markup: str) -> list[Any]:
    """Parse markup that uses the usual prefixes."""
    return list(parse_xml(f"<p:spTree {NAMESPACES}>{markup}</p:spTree>"))


def outline(box: Box) -> str:
    """Return the place and the geometry of a rectangular shape."""
    left, top, width, height = map(Pt, box)
    place = f'<a:xfrm><a:off x="{left}" y="{top}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
    return f'{place}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'


def fill(colour: str) -> str:
    """Return a fill in one of the theme's colours."""
    return f'<a:solidFill><a:schemeClr val="{colour}"/></a:solidFill>'


def shape(number: int, name: str, placeholder: str, properties: str, text: str) -> str:
    """Return a shape. ``placeholder`` holds the attributes that tie it to its layout, if it is one."""
    role = f"<p:ph {placeholder}/>" if placeholder else ""
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr id="{number}" name={quoteattr(name)}/>'
        f'<p:cNvSpPr txBox="{int(not placeholder)}"/><p:nvPr>{role}</p:nvPr></p:nvSpPr>'
        f"<p:spPr>{properties}</p:spPr><p:txBody>{text}</p:txBody></p:sp>"
    )


def picture(number: int, relation: str, alt: str, box: Box, placeholder: str = "") -> str:
    """Return a picture, whose image the slide holds under the given relation."""
    role = f"<p:ph {placeholder}/>" if placeholder else ""
    return (
        f'<p:pic><p:nvPicPr><p:cNvPr id="{number}" name="Picture {number}" descr={quoteattr(alt)}/>'
        f'<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr>{role}</p:nvPr></p:nvPicPr>'
        f'<p:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>'
        f"<p:spPr>{outline(box)}</p:spPr></p:pic>"
    )


def slide_number(number: int | str) -> str:
    """Return a paragraph that holds the slide's number, and follows it if slides are moved."""
    field = '<a:fld id="{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}" type="slidenum">'
    return f"<a:p>{field}<a:t>{number}</a:t></a:fld></a:p>"


def text_body(paragraphs: list[Paragraph], size: int, *, equations: bool = False) -> str:
    """Return the text of a shape. Its size is set once for the whole shape, so that the equations follow it."""
    spacing = f'<a:spcBef><a:spcPts val="{round(100 * GAP * size)}"/></a:spcBef>'
    style = f'<a:lstStyle><a:lvl1pPr>{spacing}<a:defRPr sz="{100 * size}"/></a:lvl1pPr></a:lstStyle>'

    markup = [
        f"<a:p>{_list_properties(each, size, paragraphs[:i])}{runs(each, equations=equations)}</a:p>"
        for i, each in enumerate(paragraphs)
    ]
    return f'<a:bodyPr wrap="square" {NO_INSETS}/>{style}{"".join(markup) or "<a:p/>"}'


def runs(paragraph: Paragraph, *, equations: bool = False, size: int = 0) -> str:
    """Return a paragraph's runs. Its formulas are either PowerPoint's equations or ordinary text."""
    spans = paragraph.spans if equations else paragraph.runs

    markup = []
    for style, group in groupby(spans, lambda span: replace(span, text="")):
        if style.omml:
            markup += [f"<math:m>{span.omml}</math:m>" for span in group]
        else:
            markup.append(_run("".join(span.text for span in group), style, size))
    return "".join(markup)


def _run(text: str, style: Span, size: int) -> str:
    settings = {"b": int(style.bold), "i": int(style.italic), "baseline": BASELINES[style.shift], "sz": 100 * size}
    attributes = "".join(f' {name}="{value}"' for name, value in settings.items() if value)
    font = f'<a:latin typeface="{CODE_FONT}"/>' if style.code else ""
    return f'<a:r><a:rPr lang="en-GB"{attributes}>{font}</a:rPr><a:t>{escape(text)}</a:t></a:r>'


def _list_properties(paragraph: Paragraph, size: int, earlier: list[Paragraph]) -> str:
    margin = Pt(INDENT * size * paragraph.depth)
    if not paragraph.marker:
        return f'<a:pPr marL="{margin}" indent="0"><a:buNone/></a:pPr>'

    if paragraph.marker == "bullet":
        marker = '<a:buChar char="•"/>'
    else:
        # PowerPoint counts on through neighbours that have the same start, and starts again after anything else.
        neighbours = takewhile(lambda other: other.marker == paragraph.marker, reversed(earlier))
        start = paragraph.number - len(list(neighbours))
        marker = f'<a:buAutoNum type="{NUMBERINGS[paragraph.marker]}" startAt="{max(start, 1)}"/>'
    return f'<a:pPr marL="{margin}" indent="{-Pt(INDENT * size)}">{marker}</a:pPr>'
