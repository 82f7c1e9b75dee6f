"""The decks, made from a small chapter whose outputs the library draws here, with no kernel."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import matplotlib.pyplot as plt
import nbformat
import pptx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from PIL import Image
from slides import chapter, check, equation_picture, executed, fitting, measure, text
from slides.__main__ import main
from slides.build import build
from slides.layouts import LAYOUTS
from slides.model import Slide, SlideError, plain
from slides.outline import outline
from slides.sentences import sentences

from shiprel import teaching
from shiprel.teaching import page

OPENING = r"""# 22. A new chapter

Is she <a id="taught-safe"></a>**[safe](glossary.md#term-safe)** if $R > Q$ & no more?

> **Aims**
>
> - find $\beta$.

## The margin

Look at the line."""

MIDDLE = r"""<a id="figure-22-1"></a>**Figure 22.1.** A line of slope $k_1$.

It rises without end.

> **Key result: the index $\beta$**
>
> For a normal margin,
>
> $$ p_f = \Phi(-\beta). \tag{22.1} $$

**Table 22.1.** Two beams.

| Beam | $R$ |
|---|---|
| weak | 245 |
| strong | 310 |

*This is a good place to stop.* The second sitting moves the line.

## Moving it"""

QUESTION = """**Figure 22.2.** It goes out and back.

**Checkpoint 1.2.** Doubling the index divides the probability by

- (a) 2;
- (b) 4;
- (c) 20;
- (d) 700."""

END = """## Summary

- Lines rise.

## Exercises

**Exercise 22.1.** Find it.

<details>
<summary>Solution to 22.1</summary>

It is a secret.

</details>"""


def prose(source):
    return {"cell_type": "markdown", "source": source}


def shown_by(action):
    """Return a code cell with the outputs that an action gives on the built page."""
    outputs = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(page.STATIC_FLAG, "1")
        patch.setattr(page, "display", lambda data, raw: outputs.append({"data": data}))
        action()
    return {"cell_type": "code", "source": "", "outputs": outputs}


def line(height=3):
    plt.figure(figsize=(6.6, height)).gca().plot([0, 1])
    teaching.show('A "rising" line.')


def out_and_back(time):
    """A bar that grows and shrinks."""
    plt.bar([0], [[1, 5, 9, 2][time]])
    plt.ylim(0, 10)


@pytest.fixture(scope="module")
def notebook():
    slider = teaching.slider("Time", range(4), play=True)
    cells = [
        prose(OPENING),
        shown_by(line),
        prose(MIDDLE),
        shown_by(lambda: teaching.explore(out_and_back, time=slider)),
        prose(QUESTION),
        shown_by(lambda: teaching.check("checkpoint 1.2")),
        prose(END),
    ]
    return {"cells": cells}


def built(notebook, folder):
    source = folder / "22-new.ipynb"
    source.write_text(json.dumps(notebook))
    build(source, folder)
    return folder / "22-new.pptx"


@pytest.fixture(scope="module")
def path(notebook, tmp_path_factory):
    return built(notebook, tmp_path_factory.mktemp("slides"))


@pytest.fixture
def deck(path):
    return pptx.Presentation(path)


def titled(deck, start):
    return [slide for slide in deck.slides if slide.shapes.title.text.startswith(start)]


def words(element):
    return "".join(run.text for run in element.iter("{*}t"))


def paragraph(markdown):
    (block,) = text.parse(markdown)
    (found,) = text.paragraphs(block)
    return found


def test_a_new_chapter_gets_its_slides_in_order(deck):
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    assert [slide.shapes.title.text.replace("\xa0", " ") for slide in deck.slides] == [
        "A new chapter",
        "The question",
        "Aims",
        "First sitting",
        "The margin (Figure 22.1)",
        "Key result: the index β",
        "The margin (Table 22.1)",
        "Second sitting",
        "Moving it (Figure 22.2)",
        "Moving it (Figure 22.2)",
        "Checkpoint 1.2",
        "Checkpoint 1.2: the answer is (d)",
        "Summary",
    ]


def test_a_figure_keeps_its_shape_and_has_a_description_and_notes(deck):
    slide = titled(deck, "The margin")[0]
    picture = slide.placeholders[2]

    assert picture.width / picture.height == pytest.approx(6.6 / 3, rel=0.001)
    assert picture.width.inches / 6.6 * 10.5 >= 16
    assert picture.element.xpath(".//@descr") == ['A "rising" line.']
    assert slide.notes_slide.notes_text_frame.text == "Look at the line.\nIt rises without end."


def test_a_slider_shows_its_start_and_the_frame_least_like_it(deck):
    captions = [slide.placeholders[1].text for slide in titled(deck, "Moving it")]

    assert [caption.rpartition("back. ")[2] for caption in captions] == ["Time: 0.", "Time: 2."]


def test_an_equation_is_editable_and_has_a_picture_to_fall_back_on(deck):
    (slide,) = titled(deck, "Key result")
    choice, fallback = slide.element.find(".//{*}AlternateContent")

    assert choice.nsmap[choice.get("Requires")] == "http://schemas.microsoft.com/office/drawing/2010/main"
    assert re.sub(r"\s", "", words(choice.find(".//{*}oMath"))) == "pf=Φ(−β).(22.1)"
    assert fallback.find(".//{*}oMath") is None
    assert fallback.find("{*}pic") is not None


def test_a_table_is_a_real_one(deck):
    table = titled(deck, "The margin")[1].placeholders[2].table

    assert [cell.text for cell in table.iter_cells()] == ["Beam", "R", "weak", "245", "strong", "310"]


def test_links_leave_their_words_and_solutions_leave_nothing(deck):
    (slide,) = titled(deck, "The question")

    assert words(slide.element.find(".//{*}Fallback")) == "Is she safe if R > Q & no more?"
    assert not any("secret" in words(slide.element) for slide in deck.slides)


@pytest.mark.parametrize(
    ("title", "fault"),
    [
        ("The margin (Figure", "Figure 22.1 is missing"),
        ("The margin (Table", "Table 22.1 is missing"),
        ("Key result", "Key result: the index"),
        ("Key result", "Equation 22.1 is missing"),
        ("Checkpoint 1.2: the answer", "not followed by its answer"),
        ("Summary", "Summary"),
    ],
)
def test_the_check_notices_a_lost_slide(notebook, deck, tmp_path, title, fault):
    listing = deck.element.sldIdLst
    listing.remove(listing[deck.slides.index(titled(deck, title)[0])])
    deck.save(tmp_path / "cut.pptx")

    assert fault in " ".join(check.faults(notebook, tmp_path / "cut.pptx"))


@pytest.mark.parametrize("markup", [r"\beta", "$x$", "**bold**", "[a](b.md)", '<a id="c">', "`d`"])
def test_the_check_notices_markup(notebook, deck, tmp_path, markup):
    deck.slides[0].placeholders[1].text = f"See {markup} here"
    deck.save(tmp_path / "raw.pptx")

    (fault,) = check.faults(notebook, tmp_path / "raw.pptx")
    assert fault.startswith("Slide 1 shows the markup")


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac{a}{b}c", "(a/b)c"),
        (r"\sqrt{1-\rho}", "√(1 − ρ)"),
        (r"x=-\beta", "x = −β"),
        (r"e^{-u^2/2}", "e−u²/2"),
    ],
)
def test_a_formula_keeps_its_meaning_as_text(tex, expected):
    assert paragraph(f"${tex}$").text == expected


def test_indices_are_lowered_and_powers_raised():
    assert [(run.text, run.shift) for run in paragraph(r"$\sigma_G^2$").runs] == [("σ", 0), ("G", -1), ("2", 1)]


def test_tex_that_pandoc_cannot_read_is_refused():
    with pytest.raises(SlideError, match="nonesuch"):
        text.parse(r"$\nonesuch x$")


def test_braces_round_an_argument_make_no_difference_to_the_picture():
    bare = equation_picture.draw(r"\frac1\pi \sqrt2 \le \tfrac12")
    braced = equation_picture.draw(r"\frac{1}{\pi} \sqrt{2} \leq \tfrac{1}{2}")

    assert bare == braced
    assert Image.open(BytesIO(bare.image)).getextrema() == (0, 255)


def test_a_matrix_is_still_an_equation_though_it_has_no_picture(tmp_path):
    matrix = r"So $$ C = \begin{pmatrix} 1 & r \\ r & 1 \end{pmatrix} \tag{22.1} $$"
    deck = pptx.Presentation(built({"cells": [prose(OPENING), prose(matrix)]}, tmp_path))

    choice, fallback = deck.slides[-1].element.find(".//{*}AlternateContent")
    assert len(choice.findall(".//{*}mr")) == 2
    assert "C = (1, r; r, 1)" in words(fallback)


def test_a_lone_paragraph_before_a_subsection_is_spoken_and_not_shown():
    pieces = chapter.read({"cells": [prose("# 22. New\n\n## Whole\n\nTwo parts.\n\n### Part\n\nIt is.\n\n- An item")]})

    _, slide = outline(pieces)

    assert [each.text for each in slide.body] == ["It is.", "An item"]
    assert slide.notes[0].text == "Two parts."


def test_a_sentence_does_not_end_at_an_abbreviation():
    found = sentences(paragraph("By eq. 1.2 it is 3.5. Is it? C. A. Cornell says so."))

    assert [each.text for each in found] == ["By eq. 1.2 it is 3.5.", "Is it?", "C. A. Cornell says so."]


def test_a_line_is_as_wide_as_matplotlib_sets_it_in_a_like_font():
    pangram = "The quick brown fox jumps over the lazy dog"
    width = TextPath((0, 0), pangram, size=20, prop=FontProperties(family="DejaVu Sans")).get_extents().width

    # DejaVu Sans is about an eighth wider than Arial.
    assert measure.height([plain(pangram)], 20, 0.92 * width) == 24
    assert measure.height([plain(pangram)], 20, 0.84 * width) == 48


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.integers(1, 60), min_size=1, max_size=9))
def test_splitting_keeps_every_paragraph_in_order_and_within_its_slide(lengths):
    body = [plain(f"{i} " + "word " * length) for i, length in enumerate(lengths)]
    room = LAYOUTS["Text"].body

    pages = fitting.fit(Slide("Text", plain("Long"), body))

    assert [each for page in pages for each in page.body] == body
    assert all(page.size >= 20 and measure.height(page.body, page.size, room.width) <= room.height for page in pages)


def test_a_long_table_is_split_with_its_headings_on_each_slide():
    head, *rows = ([plain(str(i)), plain("x")] for i in range(25))

    pages = fitting.fit(Slide("Table", plain("Long"), [plain("A caption")], rows=[head, *rows]))

    assert len(pages) > 1
    assert all(page.rows[0] == head for page in pages)
    assert [row for page in pages for row in page.rows[1:]] == rows


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        ("Lines rise.", "Lines rise. " * 200, "text"),
        ("p_f =", "p_f = " + "x + " * 60, "text"),
        ("A line of slope", "A line. " * 150, "caption"),
        ("weak", "weak" * 60, "table"),
        ("the index $", "the index " * 30 + "$", "title"),
    ],
    ids=["paragraph", "equation", "caption", "table", "title"],
)
def test_what_would_overflow_is_refused(notebook, tmp_path, old, new, part):
    cells = [cell | {"source": cell["source"].replace(old, new)} for cell in notebook["cells"]]

    with pytest.raises(SlideError, match=f"The {part} .* would overflow"):
        built({"cells": cells}, tmp_path)


def test_a_figure_too_tall_to_read_is_refused(notebook, tmp_path):
    changed = {"cells": list(notebook["cells"])}
    changed["cells"][1] = shown_by(lambda: line(height=8))

    with pytest.raises(SlideError, match=r"would be 9\.6 pt"):
        built(changed, tmp_path)


def test_an_image_in_markdown_is_refused_and_not_lost():
    with pytest.raises(SlideError, match="Image"):
        chapter.read({"cells": [prose("![A ship](ship.png)")]})


def test_one_bad_chapter_fails_the_build_and_leaves_no_old_deck(notebook, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("slides.__main__.ProcessPoolExecutor", lambda *_: ThreadPoolExecutor(1))  # quicker to start
    sources, decks = tmp_path / "_build/executed", tmp_path / "_build/slides"
    sources.mkdir(parents=True)
    decks.mkdir()
    (sources / "22-bad.ipynb").write_text(json.dumps({"cells": [prose("No title.")]}))
    (sources / "23-good.ipynb").write_text(json.dumps(notebook))
    (decks / "22-bad.pptx").write_text("old")

    assert main(tmp_path) == 1
    assert "22-bad.ipynb: A chapter must open with its title" in capsys.readouterr().err
    assert [path.name for path in decks.iterdir()] == ["23-good.pptx"]


def test_chapters_and_primers_are_found_by_their_names(tmp_path):
    (tmp_path / "book").mkdir()
    for name in "22-new", "D-primer", "welcome":
        nbformat.write(nbformat.v4.new_notebook(), tmp_path / f"book/{name}.ipynb")

    assert [path.stem for path in executed.chapters(tmp_path)] == ["22-new", "D-primer"]
    assert [path.stem for path in executed.chapters(tmp_path, "D")] == ["D-primer"]
    with pytest.raises(SlideError, match="CHAPTER is '5'"):
        executed.chapters(tmp_path, "5")
