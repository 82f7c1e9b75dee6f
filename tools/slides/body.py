"""The body of a slide. One with formulas is written twice: for PowerPoint, and for programs that lack its equations."""

from collections.abc import Iterator
from io import BytesIO
from itertools import groupby
from typing import Any

from slides import drawing, equation_picture, measure, template
from slides.layouts import GAP, INDENT, LAYOUTS, Box
from slides.model import Paragraph, Slide

# PowerPoint's own prefix for this namespace is a14. LibreOffice looks at the prefix and not at the namespace, and on
# seeing a14 it takes the choice and drops the equations. Under any other prefix it takes the fallback.
CHOICE = '<mc:Choice xmlns:math="http://schemas.microsoft.com/office/drawing/2010/main" Requires="math">'
ALTERNATIVES = '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
BODY_ID, FIRST_EXTRA_ID = 3, 10


def markup(slide: Slide, page: Any, size: int) -> str:
    """Return the body's shapes, and add to the page any images that they need."""
    placeholder = template.body_placeholder(slide.layout)
    whole = drawing.shape(BODY_ID, "Text", placeholder, "", drawing.text_body(slide.body, size, equations=True))
    if not any(span.omml for paragraph in slide.body for span in paragraph.spans):
        return whole

    fallback = "".join(_stacked(slide, page, size))
    return f"{ALTERNATIVES}{CHOICE}{whole}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>"


def _picture_of(paragraph: Paragraph) -> equation_picture.EquationPicture | None:
    return equation_picture.draw(paragraph.tex) if paragraph.tex else None


def _stacked(slide: Slide, page: Any, size: int) -> Iterator[str]:
    """Yield text and pictures of equations, one below another. The first text has the placeholder."""
    room = LAYOUTS[slide.layout].body
    placeholder = template.body_placeholder(slide.layout)
    top = room.top

    for number, (picture, group) in enumerate(groupby(slide.body, _picture_of), FIRST_EXTRA_ID):
        paragraphs = list(group)
        height = measure.height(paragraphs, size, room.width)

        if picture:
            _, relation = page.part.get_or_add_image_part(BytesIO(picture.image))
            scale = size * measure.MATH_ALLOWANCE
            indent = INDENT * size * paragraphs[0].depth
            left = room.left + (indent + room.width - scale * picture.width) / 2
            box = Box(left, top + GAP * size / 2, scale * picture.width, scale * picture.height)
            yield drawing.picture(number, relation, paragraphs[0].text, box)
        else:
            place = drawing.outline(Box(room.left, top, room.width, height))
            yield drawing.shape(number, "Text", placeholder, place, drawing.text_body(paragraphs, size))
            placeholder = ""

        top += height + GAP * size
