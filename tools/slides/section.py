"""The slides of one section. What is shown comes from its pieces, and the notes from the prose round each."""

import re
from dataclasses import replace
from itertools import dropwhile, takewhile
from string import ascii_lowercase

from slides.chapter import label
from slides.layouts import BOXES
from slides.model import Paragraph, Piece, Slide, SlideError, Span, plain
from slides.sentences import as_bullet, ending, joined, opening, sentences

LEAD_IN, FOLLOW_UP, POINT = 260, 200, 210  # the characters of prose that go on a slide, in whole sentences
LONGEST_LEAD_IN = 460
LOOKS_BACK = re.compile(r"(That|This|These|Those|It|Its|They|Their|So|Then|But|And|Both|Each)\b")
SET_UP_BEFORE = re.compile(r"(?<!Which of )\b(of the (two|three|four)|this|these|those)\b")
EQUATION_NUMBER = re.compile(r"\\text\{\((\w+\.\d+)\)\}$")
LOOKS_ELSEWHERE = re.compile(r"\b(Figure|Table|slider|library|cell|code|Python|Press|Here is|Here are)\b")


def slides(heading: Paragraph, pieces: list[Piece]) -> list[Slide]:
    """Return the slides for the pieces under one heading. A section of prose alone gives its main points."""
    groups = _groups(pieces)
    if not groups:
        prose = _words([piece for piece in pieces if piece.kind == "prose"])
        return [Slide("Text", heading, [as_bullet(opening(each, POINT)) for each in prose], prose)] if prose else []

    found = []
    for number, group in enumerate(groups):
        start = groups[number - 1].stop if number else 0
        stop = groups[number + 1].start if number + 1 < len(groups) else len(pieces)
        before, shown, after = pieces[start : group.start], pieces[group], pieces[group.stop : stop]

        # Of the prose between two slides, the last paragraph leads to the second and the rest explain the first.
        leading = before[-1:] if number else before
        trailing = after if stop == len(pieces) else after[:-1] or after
        spoken = shown if shown[0].kind in ("prose", "equation", "list") else []
        notes = _words([*leading, *spoken, *trailing]) or _words(shown)

        if shown[0].kind in ("equation", "list"):
            leads_on = len(after) == 1 and stop < len(pieces) and pieces[stop].kind in ("equation", "list")
            found.append(_argument(heading, before, shown, [] if leads_on else after, notes))
        elif shown[0].kind == "prose":
            points = [opening(piece.paragraphs[0], POINT) for piece in shown if _is_point(piece)]
            found.append(Slide("Text", heading, points, notes))
        elif shown[0].kind == "question":
            question, answer = _question_and_answer(shown[0], notes)
            found += [replace(question, body=[*_setting(shown[0], before), *question.body]), answer]
        else:
            found += slides_of(shown[0], heading, notes)
    return found


def slides_of(piece: Piece, heading: Paragraph, notes: list[Paragraph]) -> list[Slide]:
    """Return the slides of a box, a question, a table or a figure."""
    if piece.kind == "box":
        title, *body = piece.paragraphs
        kind = title.text.partition(":")[0]
        return [Slide(kind if kind in BOXES else "Text", title, body, notes)]
    if piece.kind == "question":
        return _question_and_answer(piece, notes)

    title = _titled(heading, label(piece))
    if piece.kind == "table":
        return [Slide("Table", title, piece.paragraphs, notes, rows=piece.rows)]

    found = []
    for still in piece.stills:
        settings = [plain(f"{still.settings}.", bold=True)] if still.settings else []
        caption = joined([*(piece.paragraphs or [plain(still.alt)]), *settings])
        found.append(Slide("Figure", title, [caption], notes or [plain(still.alt)], still=still))
    return found


def _words(pieces: list[Piece]) -> list[Paragraph]:
    return [paragraph for piece in pieces for paragraph in piece.paragraphs]


def _titled(heading: Paragraph, reference: str) -> Paragraph:
    return joined([heading, plain(f"({reference})".replace(" ", "\u00a0"))]) if reference else heading


def _is_point(piece: Piece) -> bool:
    """Tell whether a paragraph opens in bold, as a step or a warning does."""
    return piece.kind == "prose" and piece.paragraphs[0].spans[0].bold


def _groups(pieces: list[Piece]) -> list[slice]:
    """Find what is shown. Points in a row share a slide, and so do equations with only a few words between them."""
    groups: list[slice] = []
    for i, piece in enumerate(pieces):
        introduces = i + 1 < len(pieces) and pieces[i + 1].kind in ("equation", "list")
        if piece.kind in ("prose", "stop") and (introduces or not _is_point(piece)):
            continue

        if groups and _continues(pieces[groups[-1].start], pieces[groups[-1].stop : i], piece):
            groups[-1] = slice(groups[-1].start, i + 1)
        else:
            groups.append(slice(i, i + 1))
    return groups


def _continues(first: Piece, between: list[Piece], piece: Piece) -> bool:
    if first.kind == piece.kind == "equation":
        return sum(len(prose.text) for prose in between) <= FOLLOW_UP
    return first.kind == piece.kind == "prose"


def _argument(
    heading: Paragraph, before: list[Piece], shown: list[Piece], after: list[Piece], notes: list[Paragraph]
) -> Slide:
    """Return equations or a list, with the sentences that lead to them and those that explain an equation."""
    body = _words(shown)
    numbers = [found[1] for paragraph in body if (found := EQUATION_NUMBER.search(paragraph.tex))]

    if before:
        body.insert(0, _lead_in(before[-1].paragraphs[-1]))
    if after and after[0].kind == "prose" and shown[-1].kind == "equation":
        explanation = sentences(opening(after[0].paragraphs[0], FOLLOW_UP))
        kept = list(takewhile(lambda sentence: not LOOKS_ELSEWHERE.search(sentence.text), explanation))
        body += [joined(kept)] if kept else []

    reference = f"{'eqs.' if len(numbers) > 1 else 'eq.'} {', '.join(numbers)}" if numbers else ""
    return Slide("Text", _titled(heading, reference), body, notes)


def _lead_in(paragraph: Paragraph) -> Paragraph:
    """Return the end of a paragraph. Start earlier if its first word would point at something that is not shown."""
    for length in range(LEAD_IN, LONGEST_LEAD_IN, 20):
        last = ending(paragraph, length)
        if not LOOKS_BACK.match(last.text):
            return last
    return ending(paragraph, LEAD_IN)


def _setting(question: Piece, before: list[Piece]) -> list[Paragraph]:
    """Return the prose before a question, if the question speaks of what that prose set up."""
    stem = opening(_stem(question), 0)
    return [_lead_in(before[-1].paragraphs[-1])] if before and SET_UP_BEFORE.search(stem.text) else []


def _stem(question: Piece) -> Paragraph:
    """Return a question's first paragraph without its label."""
    return Paragraph(tuple(dropwhile(lambda span: span.bold or span.text == " ", question.paragraphs[0].spans)))


def _question_and_answer(piece: Piece, notes: list[Paragraph]) -> list[Slide]:
    name = label(piece)
    stem = _stem(piece)
    rest = piece.paragraphs[1:]

    options = [paragraph for paragraph in rest if paragraph.marker == "letter"]
    if len(options) != len(piece.replies):
        raise SlideError(f"{name} has {len(options)} options in the text, and {len(piece.replies)} replies.")

    right, wrong, reasons = [], [], []
    for letter, option, reply in zip(ascii_lowercase, options, piece.replies, strict=False):
        if reply.correct:
            answer = letter
            right += [Paragraph((Span(f"({letter}) ", bold=True), *_emphasised(option))), plain(reply.reason)]
        else:
            wrong.append(as_bullet(Paragraph((Span(f"Not ({letter}). ", bold=True), Span(reply.reason)))))
        reasons.append(plain(f"({letter}) {'Right' if reply.correct else 'Wrong'}. {reply.reason}"))

    context = [] if notes == piece.paragraphs else notes
    return [
        Slide("Question", plain(name), [stem, *rest], [*reasons, *context]),
        Slide("Question", plain(f"{name}: the answer is ({answer})"), [*right, *wrong], [stem, *rest, *context]),
    ]


def _emphasised(option: Paragraph) -> list[Span]:
    """Return an option in bold, without the mark that joined it to the next."""
    *spans, last = (replace(span, bold=True) for span in option.spans)
    return [*spans, replace(last, text=last.text.rstrip(";"))]
