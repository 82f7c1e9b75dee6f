"""Which slides a chapter gets, and in what order."""

from slides import section
from slides.model import Paragraph, Piece, Slide, SlideError, plain
from slides.sentences import as_bullet

BOOK = "Ship Structural Reliability"
ORDINALS = ("First", "Second", "Third", "Fourth", "Fifth", "Sixth")
END_MATTER = ("Summary", "Further reading", "Exercises")


def outline(pieces: list[Piece]) -> list[Slide]:
    """Return the slides: the opening, each sitting, the concept exercises and the summary."""
    if not pieces or pieces[0].level != 1:
        raise SlideError("A chapter must open with its title, as a heading of the first level.")

    front, *parts = _split(pieces, level=2)
    body = [piece for part in parts if part[0].text not in END_MATTER for piece in part]
    end_matter = {part[0].text: part for part in parts}

    return [
        *_opening(front),
        *_sittings(body),
        *_exercises(end_matter.get("Exercises", [])),
        *_summary(end_matter.get("Summary", []), front),
    ]


def _split(pieces: list[Piece], level: int) -> list[list[Piece]]:
    """Start a new group at each heading of this level or above."""
    groups: list[list[Piece]] = []
    for piece in pieces:
        if not groups or (piece.kind == "heading" and piece.level <= level):
            groups.append([])
        groups[-1].append(piece)
    return groups


def _sections(pieces: list[Piece]) -> list[list[Piece]]:
    """Split at every heading. A lone paragraph that only introduces subsections goes to the first of them."""
    sections: list[list[Piece]] = []
    for group in _split(pieces, level=6):
        last = sections[-1] if sections else []
        if [piece.kind for piece in last] == ["heading", "prose"] and last[0].level < group[0].level:
            group.insert(1, sections.pop()[1])
        sections.append(group)
    return sections


def _prose(pieces: list[Piece]) -> list[Paragraph]:
    return [paragraph for piece in pieces if piece.kind in ("prose", "stop") for paragraph in piece.paragraphs]


def _opening(front: list[Piece]) -> list[Slide]:
    """Return the title, the engineer's question and the aims."""
    number, _, title = front[0].text.partition(". ")
    subtitle = f"{BOOK}, {'chapter' if number.isdigit() else 'primer'} {number}"
    prose = _prose(front)

    slides = [Slide("Title", plain(title), [plain(subtitle)], prose)]
    if prose:
        slides.append(Slide("Text", plain("The question"), prose[:1], prose[1:] or prose))

    exhibits = [piece for piece in front if piece.kind in ("box", "figure", "table", "question")]
    return slides + [
        slide for piece in exhibits for slide in section.slides_of(piece, plain(title), prose[1:] or prose)
    ]


def _sittings(body: list[Piece]) -> list[Slide]:
    """Return the chapter's sections, with a divider before each sitting if there are several."""
    sittings: list[list[Piece]] = [[]]
    for piece in body:
        sittings[-1].append(piece)
        if piece.kind == "stop":
            sittings.append([])

    slides = []
    heading = plain("")
    for number, sitting in enumerate(sittings):
        if len(sittings) > 1:
            contents = [as_bullet(piece.paragraphs[0]) for piece in sitting if piece.level == 2]
            bridge = _prose(sittings[number - 1])[-1:] if number else _prose(sitting)[:1]
            slides.append(Slide("Sitting", plain(f"{ORDINALS[number]} sitting"), contents, bridge))

        for group in _sections(sitting):
            if group[0].kind == "heading":  # a sitting may start within a section
                heading = group.pop(0).paragraphs[0]
            slides += section.slides(heading, group)
    return slides


def _exercises(pieces: list[Piece]) -> list[Slide]:
    """Return the concept questions, with any figure or box among the exercises."""
    chosen = [piece for piece in pieces if piece.kind in ("question", "figure", "box")]
    return [slide for piece in chosen for slide in section.slides_of(piece, plain("Exercises"), piece.paragraphs)]


def _summary(pieces: list[Piece], front: list[Piece]) -> list[Slide]:
    """Return the summary. Its notes go back to the opening question."""
    if not pieces:
        return []

    last = max((i for i, piece in enumerate(pieces) if piece.kind in ("list", "equation")), default=len(pieces))
    points = [paragraph for piece in pieces[1 : last + 1] if not piece.rows for paragraph in piece.paragraphs]
    notes = [plain("The opening question was:"), *_prose(front)[:1], *_prose(pieces[last + 1 :])]

    heading = pieces[0].paragraphs[0]
    tables = [slide for piece in pieces if piece.rows for slide in section.slides_of(piece, heading, notes)]
    return [Slide("Text", heading, points, notes), *tables]
