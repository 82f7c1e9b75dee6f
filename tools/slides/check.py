"""Compare a written deck with its notebook. This reads both afresh, and shares no code with what made the deck."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import pptx

CAPTION = re.compile(r"\*\*((?:Figure|Table) \w+\.\d+)\.\*\*")
BOX = re.compile(r"^> \*\*((?:Aims|Definition|Key result|Procedure|Common mistake).*)\*\*$", re.MULTILINE)
QUESTION = re.compile(r'<ul hidden title="([^"]+)">.*?<li data-correct="true">(\(\w\))')
EQUATION = re.compile(r"\\tag\{([^}]+)\}")
RAW = re.compile(r"\\[a-zA-Z]+|\$[^$ ]+\$|\*\*\w.*\w\*\*|\]\(\S+(?:\.md|\.ipynb|#)|</?[a-z]+(?: [^<>]*=[^<>]*)?>|`")


def faults(notebook: dict[str, Any], path: Path) -> list[str]:
    """Return a sentence for each thing that the deck lacks, or should not show."""
    pages = list(pptx.Presentation(str(path)).slides)
    return [*_missing_text(notebook, pages), *_missing_questions(notebook, pages), *_blemishes(pages)]


def _words(element: Any) -> str:
    paragraphs = ("".join(text.text or "" for text in each.iter("{*}t")) for each in element.iter("{*}p"))
    return "\n".join(paragraphs)


def _title(page: Any) -> str:
    return page.shapes.title.text


def _missing_text(notebook: dict[str, Any], pages: list[Any]) -> Iterator[str]:
    source = "\n\n".join("".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "markdown")
    taught = source.partition("\n## Exercises")[0]

    for label in CAPTION.findall(source):
        if label.startswith("Table") and f"**{label}.**" not in taught:
            continue
        exhibit = "p:pic" if label.startswith("Figure") else "p:graphicFrame"
        showing = [page for page in pages if page.element.xpath(f"p:cSld/p:spTree/{exhibit}")]
        if not any(f"\n{label}." in _words(page.element) for page in showing):
            yield f"{label} is missing."

    titles = [_title(page) for page in pages]
    for box in [*BOX.findall(source), *re.findall(r"^## (Summary)$", source, re.MULTILINE)]:
        pattern = ".+".join(map(re.escape, re.split(r"\$[^$]*\$", box.replace("`", ""))))
        if not any(re.match(pattern, title) for title in titles):
            yield f'"{box}" is missing.'

    equations = ["".join(math.itertext()) for page in pages for math in page.element.iter("{*}oMathPara")]
    for number in EQUATION.findall(taught):
        if not any(equation.endswith(f"({number})") for equation in equations):
            yield f"Equation {number} is missing."


def _missing_questions(notebook: dict[str, Any], pages: list[Any]) -> Iterator[str]:
    outputs = [output for cell in notebook["cells"] for output in cell.get("outputs", [])]
    shown = "\n".join("".join(output.get("data", {}).get("text/html", "")) for output in outputs)
    titles = [re.sub(r" \(\d\sof\s\d\)$", "", _title(page)) for page in pages]

    for label, letter in QUESTION.findall(shown):
        name = label[0].upper() + label[1:]
        if (name, f"{name}: the answer is {letter}") not in pairwise(titles):
            yield f"{name} is missing, or is not followed by its answer."


def _blemishes(pages: list[Any]) -> Iterator[str]:
    for number, page in enumerate(pages, 1):
        notes = page.notes_slide.notes_text_frame.text
        if not _title(page).strip() or not notes.strip():
            yield f"Slide {number} lacks a title or notes."
        if not all(picture.get("descr") for picture in page.element.xpath(".//p:pic//p:cNvPr")):
            yield f"Slide {number} has a picture with no description."
        if raw := RAW.search(f"{_words(page.element)}\n{notes}"):
            yield f"Slide {number} shows the markup {raw[0]!r}."
