import library_links
import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook


def test_every_chapter_names_what_it_introduces():
    stale = [path.name for path, text in library_links.updated_chapters().items() if text != path.read_text("utf-8")]
    assert stale == [], "Run: make notebooks"


def test_a_name_belongs_to_the_first_chapter_that_shows_it(tmp_path):
    hidden = new_code_cell("sr.sorm(x)", metadata={"tags": ["remove-input"]})
    ending = "## Summary\n\n- One thing.\n\n## Exercises\n\nUse `sr.mvfosm`."
    chapters = {
        "01-a.ipynb": [new_code_cell("sr.form(x), strength.mean, sea.FOOT"), hidden, new_markdown_cell(ending)],
        "02-b.ipynb": [new_code_cell("sr.form(x), sr.sorm(x)"), new_markdown_cell(ending)],
    }
    for name, cells in chapters.items():
        nbformat.write(new_notebook(cells=cells), tmp_path / name)

    first, second = library_links.updated_chapters(tmp_path).values()
    assert "introduced [`sr.form`](api.md#shiprel.form). " in first
    assert "introduced [`sr.sorm`](api.md#shiprel.sorm). " in second
    assert second.index("One thing") < second.index("In the library") < second.index("## Exercises")
