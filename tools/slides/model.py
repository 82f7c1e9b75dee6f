"""What a chapter and a deck are made of, with no word of Markdown or of PowerPoint."""

from dataclasses import dataclass, field


class SlideError(Exception):
    """A chapter cannot be made into a sound deck."""


@dataclass(frozen=True)
class Span:
    """A word, a space or a formula.

    Attributes:
        shift: 1 in a superscript, and -1 in a subscript.
        omml: A formula in Office's own markup.
        linear: The same formula as ordinary text, on one line.
    """

    text: str = ""
    bold: bool = False
    italic: bool = False
    code: bool = False
    shift: int = 0
    omml: str = ""
    linear: tuple["Span", ...] = ()


@dataclass(frozen=True)
class Paragraph:
    """A paragraph, an item of a list, or a displayed equation.

    Attributes:
        marker: "bullet", "number" or "letter", for an item.
        number: An item's place in its list.
        depth: How many lists it lies within.
        tex: The source of a displayed equation.
    """

    spans: tuple[Span, ...]
    marker: str = ""
    number: int = 1
    depth: int = 0
    tex: str = ""

    @property
    def runs(self) -> list[Span]:
        """The spans, with each formula as ordinary text."""
        return [run for span in self.spans for run in span.linear or [span]]

    @property
    def text(self) -> str:
        """The words alone."""
        return "".join(run.text for run in self.runs)


def plain(text: str, *, bold: bool = False) -> Paragraph:
    """Return a paragraph in one style."""
    return Paragraph((Span(text, bold=bold),))


@dataclass(frozen=True)
class Still:
    """A figure, or one frame of it with the positions of its sliders. Its size is that at which it was drawn."""

    image: bytes = field(repr=False)
    alt: str
    width: float
    height: float
    settings: str = ""


@dataclass(frozen=True)
class Reply:
    """Why one option of a question is right or wrong."""

    correct: bool
    reason: str


@dataclass
class Piece:
    """One thing in a chapter: a heading, prose, a list, an equation, a box, a figure, a table or a question."""

    kind: str
    paragraphs: list[Paragraph] = field(default_factory=list)
    level: int = 0
    stills: list[Still] = field(default_factory=list)
    rows: list[list[Paragraph]] = field(default_factory=list)
    replies: list[Reply] = field(default_factory=list)

    @property
    def text(self) -> str:
        """The words of its first paragraph."""
        return self.paragraphs[0].text if self.paragraphs else ""


@dataclass(frozen=True)
class Slide:
    """One slide. The body of a figure or a table is its caption, and ``size`` is that of the body or of the cells."""

    layout: str
    title: Paragraph
    body: list[Paragraph]
    notes: list[Paragraph] = field(default_factory=list)
    still: Still | None = None
    rows: list[list[Paragraph]] = field(default_factory=list)
    size: int = 0
    title_size: int = 0
