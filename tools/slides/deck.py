"""Write fitted slides as a PowerPoint file."""

import re
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from typing import Any

from pptx.enum.text import MSO_ANCHOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Pt

from slides import body, drawing, fitting, measure, template
from slides.layouts import CELL_MARGIN, LAYOUTS, ROW_MARGIN
from slides.model import Paragraph, Slide, Span

TITLE_ID, PICTURE_ID, NUMBER_ID = 2, 4, 5
NUMERAL = re.compile(r"[-−+]?\d[\d.,e+−%-]*|[–—-]?")  # or a gap in a column of them


def write(slides: list[Slide], path: Path) -> None:
    """Write a deck, whose first slide is its title."""
    deck = template.blank()
    properties = deck.core_properties
    properties.title = slides[0].title.text
    properties.created = properties.modified = datetime.now(UTC)
    properties.author = properties.last_modified_by = properties.comments = ""

    for number, slide in enumerate(slides, 1):
        page = deck.slides.add_slide(deck.slide_layouts.get_by_name(slide.layout))
        _fill(page, slide, number)
        _set_paragraphs(page.notes_slide.notes_text_frame, [_spoken(paragraph) for paragraph in slide.notes])

    _list_notes_master(deck)
    deck.save(path)


def _fill(page: Any, slide: Slide, number: int) -> None:
    table = [_table(page, slide)] if slide.rows else []

    title = drawing.text_body([slide.title], slide.title_size)
    markup = drawing.shape(TITLE_ID, "Title", template.title_placeholder(slide.layout), "", title)

    if slide.still:
        _, relation = page.part.get_or_add_image_part(BytesIO(slide.still.image))
        box = fitting.picture_box(slide, slide.still)
        markup += drawing.picture(
            PICTURE_ID, relation, slide.still.alt, box, template.exhibit_placeholder(slide.layout)
        )

    markup += body.markup(slide, page, (fitting.caption_size(slide) or 0) if slide.rows else slide.size)
    footer = drawing.shape(NUMBER_ID, "Slide number", template.NUMBER, "", f"<a:bodyPr/>{drawing.slide_number(number)}")

    page.element.cSld.spTree[2:] = [*drawing.elements(markup), *table, *drawing.elements(footer)]


def _table(page: Any, slide: Slide) -> Any:
    room = LAYOUTS[slide.layout].exhibit
    assert room is not None
    widths = measure.column_widths(slide.rows, slide.size, room.width)
    heights = measure.row_heights(slide.rows, slide.size, widths)

    frame = page.placeholders[2].insert_table(len(heights), len(widths))
    frame.left, frame.top = Pt(room.left), Pt(room.top)
    for row, height in zip(frame.table.rows, heights, strict=True):
        row.height = Pt(height)

    for j, column in enumerate(zip(*measure.emboldened(slide.rows), strict=True)):
        frame.table.columns[j].width = Pt(widths[j])
        align = "r" if all(NUMERAL.fullmatch(content.text) for content in column[1:]) else "l"

        for i, content in enumerate(column):
            cell = frame.table.cell(i, j)
            cell.margin_left = cell.margin_right = Pt(CELL_MARGIN)
            cell.margin_top = cell.margin_bottom = Pt(ROW_MARGIN)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            words = drawing.runs(content, size=slide.size) if content.text else ""
            _set_paragraphs(cell.text_frame, [f'<a:pPr algn="{align}"/>{words}<a:endParaRPr sz="{100 * slide.size}"/>'])
    return frame.element


def _spoken(paragraph: Paragraph) -> str:
    """Return a paragraph of the notes. The presenter's view shows no list markers, so they are written out."""
    markers = {"": "", "bullet": "• ", "number": f"{paragraph.number}. ", "letter": f"({chr(96 + paragraph.number)}) "}
    marker = [Span(markers[paragraph.marker])] if paragraph.marker else []
    return drawing.runs(Paragraph((*marker, *paragraph.spans)))


def _set_paragraphs(frame: Any, contents: list[str]) -> None:
    text = frame._txBody  # python-pptx has no public way to add markup
    if contents:
        text.clear_content()
        text.extend(drawing.elements("".join(f"<a:p>{content}</a:p>" for content in contents)))


def _list_notes_master(deck: Any) -> None:
    """Name the master of the notes in the presentation. PowerPoint does so, and python-pptx does not."""
    relation = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    (listing,) = drawing.elements(f'<p:notesMasterIdLst><p:notesMasterId r:id="{relation}"/></p:notesMasterIdLst>')
    deck.element.sldMasterIdLst.addnext(listing)
