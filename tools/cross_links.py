"""Turn the references in the chapters into links, and link each chapter to the glossary.

Usage: python tools/cross_links.py

An author writes "Figure 1.3" or "eq. 5.2" as plain text. This script writes the anchors and the links into the
notebooks themselves, as ordinary Markdown, so that they work in JupyterLab as well as on the site and in the PDF. It
first removes all that it wrote before, so it can be run any number of times.
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path

import nbformat
from glossary_links import Glossary
from prose import ANCHOR, LINK, anchor, outside_markup

BOOK = Path(__file__).resolve().parents[1] / "book"
GLOSSARY = "glossary.md"

NUMBER = r"(?:\d+|[A-C])\.\d+"
LABEL = re.compile(rf"\*\*(Figure|Table|Exercise|Checkpoint) ({NUMBER})(?: \(harder\))?\.\*\*")
EQUATION = re.compile(rf"^([> ]*)\$\$[^$]*?\\tag\{{({NUMBER})\}}", re.MULTILINE)

# "eq. 5.2", or a list such as "eqs. 5.2, 5.3 and 5.4". With an owner before it, it is a source's and not the book's.
GAP = r"\s+(?:>\s+)?"
REFERENCE = re.compile(
    rf"(?P<owner>(?:'s|\b[Ii]ts|\b[Tt]heir|\b[Hh]is|SSC-\d+){GAP})?"
    rf"\b(?P<kind>eq|equation|figure|table|exercise|checkpoint)(?P<plural>s?)(?P<gap>\.?{GAP})"
    rf"(?P<first>{NUMBER})(?P<more>(?:(?:,|,?{GAP}(?:and|or|to)){GAP}{NUMBER})*)",
    re.IGNORECASE,
)

Pages = dict[str, list[str]]  # the Markdown cells of each notebook, by its file name


def target_name(kind: str, number: str) -> str:
    """Return a name such as ``equation-5-2``."""
    kind = "equation" if kind.lower() == "eq" else kind.lower()
    return f"{kind}-{number.lower().replace('.', '-')}"


def plain(text: str) -> str:
    """Return Markdown as its author wrote it, with none of this script's anchors and links."""
    text = re.sub(rf"^[> ]*{ANCHOR.pattern}\n[> ]*\n", "", text, flags=re.MULTILINE)
    return LINK.sub(r"\1", ANCHOR.sub("", text))


def linked(pages: Pages, glossary_text: str) -> tuple[Pages, str, list[str]]:
    """Return the pages and the glossary with their anchors and links, and a list of whatever points nowhere."""
    pages = {name: [_with_anchors(plain(cell)) for cell in cells] for name, cells in pages.items()}
    homes, faults = _homes(pages)

    glossary = Glossary(plain(glossary_text))
    for name, cells in pages.items():
        with_references = [outside_markup(cell, _link_references(name, homes, faults)) for cell in cells]
        pages[name] = glossary.link_page(name, with_references)

    glossary_text = outside_markup(glossary.text(), _link_references(GLOSSARY, homes, faults))
    return pages, glossary_text, faults + glossary.faults()


def _with_anchors(text: str) -> str:
    def before_label(found: re.Match[str]) -> str:
        return anchor(target_name(found[1], found[2])) + found[0]

    def before_equation(found: re.Match[str]) -> str:
        indent = found[1]  # it may stand in a box or a list
        return f"{indent}{anchor(target_name('equation', found[2]))}\n{indent.rstrip()}\n{found[0]}"

    return EQUATION.sub(before_equation, LABEL.sub(before_label, text))


def _homes(pages: Pages) -> tuple[dict[str, str], list[str]]:
    """Return the page on which each anchor stands, and a fault for each that is out of sequence or comes twice."""
    homes: dict[str, str] = {}
    faults = []

    for name, cells in pages.items():
        counts: dict[str, int] = {}
        for target in ANCHOR.findall("\n".join(cells)):
            kind = target.split("-")[0]
            counts[kind] = counts.get(kind, 0) + 1
            expected = target_name(kind, f"{name.split('-')[0].lstrip('0')}.{counts[kind]}")

            if target in homes:
                faults.append(f"{name}: {target} is there twice")
            elif target != expected:
                faults.append(f"{name}: {target} stands where {expected} should")
            homes[target] = name

    return homes, faults


def _link_references(page: str, homes: dict[str, str], faults: list[str]) -> Callable[[str], str]:
    """Return a function that links the references in a piece of one page, and notes those that point nowhere."""

    def link(words: str, kind: str, number: str) -> str:
        target = target_name(kind, number)
        if target not in homes:
            faults.append(f"{page}: {kind} {number} points nowhere")
            return words
        return f"[{words}]({'' if homes[target] == page else homes[target]}#{target})"

    def replace(found: re.Match[str]) -> str:
        if found["owner"]:
            return found[0]

        kind = found["kind"]
        first = link(kind + found["plural"] + found["gap"] + found["first"], kind, found["first"])
        if not found["plural"]:  # so what follows is just a number
            return first + found["more"]
        return first + re.sub(NUMBER, lambda number: link(number[0], kind, number[0]), found["more"])

    return lambda text: REFERENCE.sub(replace, text)


def read_pages(book: Path = BOOK) -> Pages:
    """Return the Markdown of the welcome page, the chapters and the primers."""
    paths = [*sorted(book.glob("[0-9A-C]*.ipynb")), *book.glob("welcome.ipynb")]
    notebooks = {path.name: nbformat.read(path, as_version=4) for path in paths}
    return {name: [c.source for c in found.cells if c.cell_type == "markdown"] for name, found in notebooks.items()}


def main(book: Path = BOOK) -> int:
    """Rewrite the files that have changed, print the faults, and return 1 if there are any."""
    before = read_pages(book)
    after, glossary, faults = linked(before, (book / GLOSSARY).read_text(encoding="utf-8"))

    for name in (name for name in after if after[name] != before[name]):
        notebook = nbformat.read(book / name, as_version=4)
        markdown = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
        for cell, text in zip(markdown, after[name], strict=True):
            cell.source = text
        replace_file(book / name, nbformat.writes(notebook) + "\n")

    replace_file(book / GLOSSARY, glossary)
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


def replace_file(path: Path, text: str) -> None:
    """Give a file this text, if it differs, in such a way that it is never left half written."""
    if path.read_text(encoding="utf-8") != text:
        draft = path.with_suffix(".tmp")
        draft.write_text(text, encoding="utf-8", newline="\n")
        draft.replace(path)


if __name__ == "__main__":
    sys.exit(main())
