"""The first or the last sentences of a paragraph, for a slide that has no room for them all."""

import re
from dataclasses import replace

from slides.model import Paragraph, Span

ENDS_SENTENCE = re.compile(r"[.?!][\"”)]?$")
ABBREVIATION = re.compile(r"\(?([Ee]qs?|[Ff]igs?|No|e\.g|i\.e|al|pp?|[A-Z])\.")


def sentences(paragraph: Paragraph) -> list[Paragraph]:
    """Split a paragraph at each space that follows a full stop."""
    found: list[list[Span]] = [[]]
    for span in paragraph.spans:
        last = found[-1][-1].text if found[-1] else ""
        if span.text == " " and ENDS_SENTENCE.search(last) and not ABBREVIATION.fullmatch(last):
            found.append([])
        else:
            found[-1].append(span)
    return [Paragraph(tuple(spans)) for spans in found if spans]


def joined(parts: list[Paragraph]) -> Paragraph:
    """Make one paragraph of several sentences."""
    spans = [span for part in parts for span in (Span(" "), *part.spans)]
    return Paragraph(tuple(spans[1:]))


def opening(paragraph: Paragraph, length: int) -> Paragraph:
    """Return the first sentence, and as many more as stay within a number of characters."""
    return joined(_within(sentences(paragraph), length))


def ending(paragraph: Paragraph, length: int) -> Paragraph:
    """Return the last sentence, and as many before it as stay within a number of characters."""
    return joined(_within(sentences(paragraph)[::-1], length)[::-1])


def as_bullet(paragraph: Paragraph) -> Paragraph:
    """Return a paragraph as an item of a list."""
    return replace(paragraph, marker="bullet", depth=1)


def _within(parts: list[Paragraph], length: int) -> list[Paragraph]:
    count = 1
    while count < len(parts) and len(joined(parts[: count + 1]).text) <= length:
        count += 1
    return parts[:count]
