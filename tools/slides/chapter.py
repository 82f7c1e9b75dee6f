"""An executed notebook as a row of pieces, in which each caption and each question has joined what belongs to it."""

import re
from typing import Any

from slides import outputs, text
from slides.model import Piece
from slides.pandoc import Node

FOLD = re.compile(r"<details>.*?</details>", re.DOTALL)
LABEL = re.compile(r"(Figure|Table|Exercise|Checkpoint) \w+\.\d+")
STOP = re.compile(r"This is (a good|the) place to stop")


def read(notebook: dict[str, Any]) -> list[Piece]:
    """Return the pieces of a chapter, without its code, its hints and its solutions."""
    cells = notebook["cells"]

    # Pandoc reads the whole chapter at once. A listing that holds only its number stands for each code cell.
    sources = [
        FOLD.sub("", "".join(cell["source"])) if cell["cell_type"] == "markdown" else f"```cell\n{number}\n```"
        for number, cell in enumerate(cells)
        if cell["cell_type"] != "raw"
    ]

    pieces = []
    for block in text.parse("\n\n".join(sources)):
        if block["t"] == "CodeBlock" and block["c"][0][1] == ["cell"]:
            pieces += outputs.pieces(cells[int(block["c"][1])])
        else:
            pieces += _pieces(block)
    return _with_questions(_with_captions(pieces))


def label(piece: Piece) -> str:
    """Return the bold label with which a piece opens, such as "Figure 1.2", or else nothing."""
    found = LABEL.match(piece.text)
    return found[0] if found and piece.paragraphs[0].spans[0].bold else ""


def _pieces(block: Node) -> list[Piece]:
    match block["t"]:
        case "Header":
            return [Piece("heading", text.paragraphs(block), level=block["c"][0])]
        case "Table":
            return [Piece("table", rows=text.table_rows(block))]
        case "BulletList" | "OrderedList":
            return [Piece("list", text.paragraphs(block))]
        case "BlockQuote":
            title, *body = text.paragraphs(block)
            is_box = bool(body) and all(span.bold or span.omml for span in title.spans)
            return [Piece("box" if is_box else "prose", [title, *body])]
        case "CodeBlock":
            return []

    return [
        Piece("equation" if paragraph.tex else "stop" if STOP.match(paragraph.text) else "prose", [paragraph])
        for paragraph in text.paragraphs(block)
    ]


def _with_captions(pieces: list[Piece]) -> list[Piece]:
    """Give each figure the caption after it, and each table the one before it. Drop a table that has none."""
    kept: list[Piece] = []
    for piece in pieces:
        last = kept[-1] if kept else Piece("")

        if label(piece).startswith("Figure") and last.kind == "figure":
            last.paragraphs = piece.paragraphs
        elif piece.kind == "figure" and last.kind == "figure" and not last.paragraphs:
            last.stills += piece.stills
        elif piece.kind == "table" and last.kind == "prose" and label(last).startswith("Table"):
            kept[-1] = Piece("table", last.paragraphs, rows=piece.rows)
        elif piece.kind != "table":
            kept.append(piece)
    return kept


def _with_questions(pieces: list[Piece]) -> list[Piece]:
    """Gather each concept question into one piece, from its label to the replies."""
    kept: list[Piece] = []
    for piece in pieces:
        if piece.kind != "replies":
            kept.append(piece)
            continue

        start = max(i for i, earlier in enumerate(kept) if label(earlier).startswith(("Exercise", "Checkpoint")))
        exhibits = [part for part in kept[start:] if part.kind in ("figure", "table")]
        words = [paragraph for part in kept[start:] if part not in exhibits for paragraph in part.paragraphs]
        kept[start:] = [*exhibits, Piece("question", words, replies=piece.replies)]
    return kept
