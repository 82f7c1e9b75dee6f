"""A Sphinx extension that dresses the chapters' plain Markdown as boxes, captions and cross-references.

The chapters use no directives, since JupyterLab could not show them. So each piece is known by its opening words.
"""

import re
from typing import Any

from docutils import nodes
from prose import TARGET
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

BOXES = ("Aims", "Definition", "Key result", "Procedure", "Common mistake")


class Furniture(SphinxTransform):
    """Runs on each page as soon as it is parsed."""

    default_priority = 200  # before MyST tries to resolve the links itself

    def apply(self, **_: Any) -> None:
        """Change the page in place."""
        for quote in list(self.document.findall(nodes.block_quote)):
            _make_box(quote)
        for paragraph in self.document.findall(nodes.paragraph):
            _mark_label(paragraph)
        for items in self.document.findall(nodes.bullet_list):
            if items.astext().startswith("(a) "):
                items["classes"].append("shiprel-options")

        for raw in list(self.document.findall(nodes.raw)):
            if found := re.fullmatch(rf'<a id="({TARGET})">', raw.astext()):
                self._make_target(raw, found[1])
        for link in [*self.document.findall(nodes.reference), *self.document.findall(addnodes.pending_xref)]:
            self._make_reference(link)

    def _make_target(self, opening: nodes.raw, name: str) -> None:
        """Replace an HTML anchor by one that Sphinx knows, so that LaTeX has it too."""
        paragraph = opening.parent
        place = paragraph.index(opening)
        target = nodes.target("", "", ids=[name])
        paragraph[place : place + 2] = [target]  # with its closing tag
        self.env.domains["std"].note_hyperlink_target(name, self.env.docname, name)

        # An equation's anchor has a paragraph to itself, which would leave a gap.
        before = paragraph.previous_sibling()
        if len(paragraph) == 1 and isinstance(before, nodes.paragraph):
            paragraph.parent.remove(paragraph)
            before.append(target)

    def _make_reference(self, link: nodes.Element) -> None:
        name = link.get("reftargetid") or link.get("refuri", "").removeprefix("#")
        if re.fullmatch(TARGET, name):
            words = nodes.inline("", link.astext())
            options = {"refdomain": "std", "reftype": "ref", "refexplicit": True, "refwarn": True}
            link.replace_self(addnodes.pending_xref("", words, reftarget=name, refdoc=self.env.docname, **options))
        elif name.startswith("shiprel."):  # an entry on the API page
            words = nodes.inline("", "", nodes.literal("", link.astext()))
            options = {"refdomain": "py", "reftype": "obj", "refexplicit": True, "refwarn": True}
            link.replace_self(addnodes.pending_xref("", words, reftarget=name, refdoc=self.env.docname, **options))


def _make_box(quote: nodes.block_quote) -> None:
    """Turn a quotation whose first line is a title in bold into a box."""
    first, *body = quote.children
    title = first.next_node(nodes.strong)
    if title is None or title.astext() != first.astext():
        return

    kind = title.astext().partition(":")[0]
    if kind in BOXES:
        classes = ["shiprel-box", f"shiprel-{kind.lower().replace(' ', '-')}"]
        quote.replace_self(nodes.admonition("", nodes.title("", "", *title.children), *body, classes=classes))


def _mark_label(paragraph: nodes.paragraph) -> None:
    """Give a class to a caption or a question, which opens with its number in bold."""
    opening = next((child for child in paragraph if child.astext() and not isinstance(child, nodes.raw)), None)
    if isinstance(opening, nodes.strong):
        found = re.match(r"(Figure|Table|Exercise|Checkpoint) \w+\.\d", opening.astext())
        if found:
            paragraph["classes"].append(f"shiprel-{found[1].lower()}-label")


def setup(app: Sphinx) -> dict[str, bool]:
    """Add the transform, and the script that fits equations to a narrow screen."""
    app.add_transform(Furniture)
    app.add_js_file("fit_equations.js", loading_method="defer")
    return {"parallel_read_safe": True}
