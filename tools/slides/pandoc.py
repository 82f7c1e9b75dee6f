"""The two things that pandoc does here: it parses Markdown, and it turns TeX into PowerPoint's equations."""

import json
import subprocess
from io import BytesIO
from typing import Any
from zipfile import ZipFile

import pypandoc
from lxml import etree

from slides.model import SlideError

# Without these extensions, pandoc reads Markdown as JupyterLab does.
MARKDOWN = (
    "markdown-smart-fancy_lists-citations-subscript-superscript-raw_tex-implicit_figures-yaml_metadata_block"
    "-simple_tables-multiline_tables-blank_before_header+lists_without_preceding_blankline"
)

Node = dict[str, Any]  # of pandoc's tree: "t" is its type, and "c" its content


def parse(markdown: str) -> Node:
    """Return pandoc's tree of a text."""
    return json.loads(_run(markdown, "--from", MARKDOWN, "--to", "json"))


def to_omml(formulas: list[tuple[str, bool]], document: Node) -> list[str]:
    """Convert each formula, given as its TeX and whether it is displayed. The document lends its version."""
    if not formulas:
        return []

    maths = [{"t": "Math", "c": [{"t": "DisplayMath" if shown else "InlineMath"}, tex]} for tex, shown in formulas]
    blocks = [{"t": "Para", "c": [math]} for math in maths]
    deck = _run(json.dumps(document | {"blocks": blocks}), "--from", "json", "--to", "pptx", "--output", "-")

    slide = etree.fromstring(ZipFile(BytesIO(deck)).read("ppt/slides/slide1.xml"))
    return [etree.tostring(formula[0], encoding="unicode") for formula in slide.iter("{*}m") if _wraps(formula)]


def _wraps(element: Any) -> bool:
    """Tell the wrapper of a whole formula from a matrix, which is also called ``m``."""
    return etree.QName(element.getparent()).localname == "p"


def _run(text: str, *options: str) -> bytes:
    command = [pypandoc.get_pandoc_path(), "--fail-if-warnings", *options]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    if done.returncode:
        raise SlideError(f"pandoc says: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
