"""An empty 16:9 presentation with the book's colours, and a layout for each kind of slide."""

from typing import Any

import pptx
from lxml import etree
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Pt

from shiprel import style
from slides import drawing
from slides.layouts import FONT, HEIGHT, LAYOUTS, SLIDE_NUMBER, WIDTH, Box, Layout

# The book's colours, darkened where text in them would be too faint on white
COLOURS = {
    "dk1": style.INK,
    "dk2": "#555555",
    "lt2": style.PALE,
    "accent1": style.BLUE,
    "accent2": "#B84F00",
    "accent3": "#007A59",
    "accent4": "#1F4466",
    "accent5": "#8A6100",
    "accent6": "#9C4377",
}
NUMBER = 'type="sldNum" idx="12"'


def title_placeholder(layout: str) -> str:
    """Return the attributes that tie a slide's title to its layout's."""
    return 'type="ctrTitle"' if layout == "Title" else 'type="title"'


def body_placeholder(layout: str) -> str:
    """Return the same for its body."""
    return 'type="subTitle" idx="1"' if layout == "Title" else 'type="body" idx="1"'


def exhibit_placeholder(layout: str) -> str:
    """Return the same for its figure or its table."""
    return 'type="tbl" idx="2"' if layout == "Table" else 'type="pic" idx="2"'


def blank() -> Any:
    """Return python-pptx's own presentation, with its theme, its master and its eleven layouts redrawn."""
    deck = pptx.Presentation()
    deck.slide_width, deck.slide_height = Pt(WIDTH), Pt(HEIGHT)
    deck.element.sldSz.attrib.pop("type", None)  # it says 4:3

    _set_theme(deck.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME))
    _replace_shapes(deck.slide_master, _placeholders("Text", LAYOUTS["Text"]))

    for page, (name, layout) in zip(deck.slide_layouts, LAYOUTS.items(), strict=True):
        page.name = name
        if name != "Title":
            page.element.attrib.pop("type", None)
        _replace_shapes(page, _band(layout) + _placeholders(name, layout))
    return deck


def _set_theme(part: Any) -> None:
    theme = etree.fromstring(part.blob)
    for name, colour in COLOURS.items():
        theme.find(f".//{{*}}clrScheme/{{*}}{name}")[:] = drawing.elements(f'<a:srgbClr val="{colour[1:]}"/>')
    for font in theme.iterfind(".//{*}fontScheme/*/{*}latin"):
        font.set("typeface", FONT)
    part.blob = etree.tostring(theme, xml_declaration=True, encoding="UTF-8", standalone=True)


def _replace_shapes(page: Any, markup: str) -> None:
    page.element.cSld.spTree[2:] = drawing.elements(markup)  # the first two describe the group itself


def _band(layout: Layout) -> str:
    if layout.band is None:
        return ""
    properties = drawing.outline(layout.band) + drawing.fill(layout.colour)
    return drawing.shape(6, "Band", "", properties, "<a:bodyPr/><a:p/>")


def _placeholders(name: str, layout: Layout) -> str:
    anchor = "b" if name in ("Title", "Tall figure") else "ctr"
    title = _style(layout.title_sizes[0], layout.colour, anchor, bold=True) + _prompt("Title")
    body = _style(layout.sizes[0], "tx1", "t") + _prompt("Text")
    number = _style(12, "tx2", "ctr", align="r") + drawing.slide_number("‹#›")

    shapes: list[tuple[str, str, Box | None, str]] = [
        ("Title", title_placeholder(name), layout.title, title),
        ("Text", body_placeholder(name), layout.body, body),
        ("Exhibit", exhibit_placeholder(name), layout.exhibit, _style(18, "tx1", "t") + _prompt(name)),
        ("Slide number", NUMBER, SLIDE_NUMBER, number),
    ]
    return "".join(
        drawing.shape(i, label, placeholder, drawing.outline(box), text)
        for i, (label, placeholder, box, text) in enumerate(shapes, 2)
        if box
    )


def _style(size: int, colour: str, anchor: str, *, bold: bool = False, align: str = "l") -> str:
    letters = f'<a:defRPr sz="{100 * size}" b="{int(bold)}">{drawing.fill(colour)}</a:defRPr>'
    level = f'<a:lvl1pPr marL="0" indent="0" algn="{align}"><a:buNone/>{letters}</a:lvl1pPr>'
    frame = f'<a:bodyPr {drawing.NO_INSETS} anchor="{anchor}"><a:normAutofit/></a:bodyPr>'
    return f"{frame}<a:lstStyle>{level}</a:lstStyle>"


def _prompt(words: str) -> str:
    return f"<a:p><a:r><a:t>{words}</a:t></a:r></a:p>"
