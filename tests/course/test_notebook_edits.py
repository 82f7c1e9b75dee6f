"""What students do to a notebook. One that gives the right answers when it is run from top to bottom is right."""

import copy

import nbformat
import pytest
from desk import cell_named, mark, model_answer, place_of, released, rewrite
from nbformat.v4 import new_code_cell, new_markdown_cell

from shiprel.course import sealed_numbers
from shiprel.course.marking.findings import findings_in, fingerprint
from shiprel.course.master import grade_id, is_answer, is_test


@pytest.fixture
def waves(masters_course):
    return released(masters_course, "1-waves")


@pytest.fixture
def notebook(waves):
    return model_answer(waves)


def add_after(notebook, name, source):
    notebook.cells.insert(place_of(notebook, name) + 1, new_code_cell(source))


def remove(notebook, name):
    return notebook.cells.pop(place_of(notebook, name))


def retype(notebook, name, cell_type):
    cell = cell_named(notebook, name)
    cell.cell_type = cell_type
    cell.pop("outputs", None)
    cell.pop("execution_count", None)


def unanswered(waves, name):
    return cell_named(nbformat.read(waves.released, as_version=4), name)


def class_data_cell(typed):
    cell = sealed_numbers.class_data_cell("table", {"hs": "# m"})
    return cell.replace('MY_ID = ""', f'MY_ID = "{typed}"')


def assert_right(marked, *notes):
    assert marked.score == 40
    assert len(marked.runs) == 1
    assert all(note in marked.notes for note in notes)
    assert "did not finish" not in marked.notes


def test_the_model_has_no_notes(waves, notebook):
    marked = mark(waves, notebook)
    assert_right(marked)
    assert marked.notes == ""


def test_widgets_magics_and_a_flood_of_output_cost_nothing(waves, notebook):
    add_after(notebook, "spectrum", "from ipywidgets import interact\ninteract(lambda h: print(h), h=(1, 10))")
    rewrite(notebook, "setup", "import numpy", "%matplotlib widget\n%precision 3\nfrom math import tau\nimport numpy")
    rewrite(notebook, "response-answer", "def encounter", "%pip install numpy\ndef encounter")
    rewrite(notebook, "response-answer", "2 * np.pi", "tau")
    rewrite(notebook, "limit-answer", "def level", "%%time\ndef level")
    flood = "print(omega, density, omega**n * density)\n    return np.trapezoid"
    rewrite(notebook, "spectrum-answer", "return np.trapezoid", flood)
    add_after(notebook, "crests", "print('x' * 10**7)")

    assert_right(mark(waves, notebook, in_kernel=True), "its output was cut", "installs a package")


@pytest.mark.parametrize("place", ["spectrum-task", "spectrum", "advice"])
def test_an_unanswered_copy_is_left_out(waves, notebook, place):
    notebook.cells.insert(place_of(notebook, place), unanswered(waves, "spectrum-answer"))
    assert_right(mark(waves, notebook), "An unanswered copy of a cell was left out: spectrum-answer.")


def test_the_later_of_two_attempts_counts(waves, notebook):
    draft = copy.deepcopy(cell_named(notebook, "spectrum-answer"))
    draft.source = draft.source.replace("4 * omega**5", "omega")
    notebook.cells.insert(place_of(notebook, "spectrum-task"), draft)
    assert_right(mark(waves, notebook))


@pytest.mark.parametrize("locked", ["setup", "data", "given", "spectrum"])
def test_imports_and_helpers_in_a_locked_cell_are_kept(waves, notebook, locked):
    cell_named(notebook, locked).source += "\nfrom numpy import exp, log, trapezoid\ndef root(x):\n    return x**0.5"
    rewrite(notebook, "limit-answer", "np.sqrt(-2 * np.log(", "root(-2 * log(")
    if locked != "spectrum":
        rewrite(notebook, "spectrum-answer", "np.exp", "exp")
        rewrite(notebook, "spectrum-answer", "np.trapezoid", "trapezoid")

    assert_right(mark(waves, notebook), f"and run there. It was in a locked cell: {locked}.")


@pytest.mark.parametrize("keeps_jupyters_ids", [True, False])
def test_the_metadata_may_be_lost(waves, notebook, keeps_jupyters_ids):
    cell_named(notebook, "advice").source = "Slow down."
    for cell in notebook.cells:
        cell.metadata = {}
        if not keeps_jupyters_ids:
            del cell["id"]

    marked = mark(waves, notebook)
    assert_right(marked)
    assert marked.notes == ""
    assert cell_named(marked.notebook, "advice").source == "Slow down."


@pytest.mark.parametrize("cell_type", ["raw", "code"])
def test_a_written_answer_of_another_type_is_shown(waves, notebook, cell_type):
    cell_named(notebook, "advice").source = "Slow down."
    retype(notebook, "advice", cell_type)

    marked = mark(waves, notebook)
    assert_right(marked, "changed back: advice.")
    assert cell_named(marked.notebook, "advice").source == "Slow down."


@pytest.mark.parametrize("cell_type", ["raw", "markdown"])
@pytest.mark.parametrize("name", ["given", "spectrum-answer", "spectrum"])
def test_code_that_was_turned_into_text_is_run(waves, notebook, name, cell_type):
    retype(notebook, name, cell_type)
    assert_right(mark(waves, notebook))


def test_a_draft_that_was_turned_into_text_is_not_run(waves, notebook):
    add_after(notebook, "given", cell_named(notebook, "spectrum-answer").source)
    rewrite(notebook, "spectrum-answer", "4 * omega**5", "omega")
    retype(notebook, "spectrum-answer", "raw")
    assert_right(mark(waves, notebook), "were not run: spectrum-answer.")


def test_an_answer_under_its_question_is_shown(waves, notebook):
    cell_named(notebook, "advice-task").source += "\n\nSlow down."
    assert any("Slow down." in cell.source for cell in mark(waves, notebook).notebook.cells)


def test_an_answer_may_follow_its_test_and_its_name_be_reused(waves, notebook):
    functions, values = cell_named(notebook, "spectrum-answer").source.split("# peak_period")
    cell_named(notebook, "spectrum-answer").source = functions
    add_after(notebook, "spectrum", "# peak_period" + values)
    add_after(notebook, "advice", "peak_period = level = hs = OMEGA = None")
    assert_right(mark(waves, notebook))


def test_the_tests_may_all_come_first(waves, notebook):
    notebook.cells.sort(key=lambda cell: not is_test(cell))
    assert_right(mark(waves, notebook))


def test_a_part_may_be_moved_up_for_another_to_use(waves, notebook):
    rewrite(notebook, "record-answer", "def elevation", "check = level(1, 10, 3, 0.01)\ndef elevation")
    notebook.cells += [remove(notebook, "record-answer"), remove(notebook, "record")]
    assert_right(mark(waves, notebook))


def test_cells_that_work_only_in_the_assignments_order_are_run_in_it(waves, notebook):
    notebook.cells.reverse()
    marked = mark(waves, notebook)
    assert marked.score == 40
    assert "run in the order of the assignment" in marked.notes


@pytest.mark.parametrize("label", [None, "setup", "data", "spectrum-answer", "limit"])
def test_all_the_code_may_be_merged_into_one_cell(waves, notebook, label):
    code = "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    merged = cell_named(notebook, label) if label else new_code_cell()
    merged.source = code
    notebook.cells = [merged]
    assert_right(mark(waves, notebook))


def test_every_cell_may_be_split_with_its_label_on_each_piece(waves, notebook):
    pieces = []
    for cell in notebook.cells:
        pieces += [nbformat.from_dict(cell | {"source": piece}) for piece in cell.source.split("\n\n\n")]

    assert len(pieces) > len(notebook.cells)
    notebook.cells = pieces
    assert_right(mark(waves, notebook))


def test_all_but_the_answers_may_be_deleted(waves, notebook):
    notebook.cells = list(filter(is_answer, notebook.cells))
    marked = mark(waves, notebook)
    assert_right(marked, "restored: setup, data, given.", "restored: spectrum, record, response, crests, limit.")
    assert list(map(grade_id, marked.notebook.cells)) == list(map(grade_id, model_answer(waves).cells))


def test_a_name_that_a_quick_check_leaves_may_be_used(waves, notebook):
    rewrite(notebook, "limit-answer", "def level", "duration = t[-1]\ndef level")
    assert_right(mark(waves, notebook))


def test_windows_line_ends_are_no_edit(waves, notebook):
    for cell in notebook.cells:
        cell.source = cell.source.replace("\n", "\r\n")

    marked = mark(waves, notebook)
    assert_right(marked)
    assert marked.notes == ""


def test_changed_data_are_left_out(waves, notebook):
    cell_named(notebook, "data").source += "\ntz = 5"
    rewrite(notebook, "given", "561", "5")
    assert_right(mark(waves, notebook), "were left out: data, given.")


def test_data_changed_in_an_added_cell_earn_nothing(waves, notebook):
    add_after(notebook, "given", "allowed = 1")
    assert mark(waves, notebook).charged == ["[limit_head, limit_oblique]"]


def test_a_classmates_data_are_noticed_behind_an_added_line_and_no_labels(waves, notebook):
    cell_named(notebook, "data").source = waves.issued()["bo"] + "\nimport math"
    notebook.cells = [new_code_cell(cell.source) for cell in notebook.cells if cell.cell_type == "code"]

    marked = mark(waves, notebook)
    assert (marked.score, findings_in(marked.notebook).copied) == (0, "bo")


def test_a_forged_test_earns_nothing(waves, notebook):
    forged = "from IPython.display import display\ndisplay({'application/x-shiprel-values': '[[1, 1]]'}, raw=True)\n6"
    cell_named(notebook, "crests-answer").source = unanswered(waves, "crests-answer").source
    cell_named(notebook, "crests").source = forged
    assert mark(waves, notebook).score == 34


@pytest.mark.parametrize("typed", ["ana", "ANA", "", "no one"])
def test_the_data_cell_of_the_whole_class_is_as_issued(waves, notebook, typed):
    cell_named(notebook, "data").source = class_data_cell(typed)
    rewrite(notebook, "limit-answer", "def level", "print(MY_ID, MY_NUMBERS['hs'])\ndef level")

    marked = mark(waves, notebook)
    assert_right(marked)
    assert marked.notes == ""


def test_a_classmates_id_is_noted_and_accuses_no_one(waves, notebook):
    cell_named(notebook, "data").source = class_data_cell("BO") + "\nfrom numpy import exp"
    rewrite(notebook, "spectrum-answer", "np.exp", "exp")
    notebook.cells.append(new_markdown_cell("Done."))

    marked = mark(waves, notebook)
    assert_right(marked, "The ID typed in the data cell is a classmate's.")
    assert findings_in(marked.notebook).copied is None
    assert "bo" not in marked.notes.lower().replace(".", " ").split()


def test_a_changed_data_file_calls_for_marking_again(waves, notebook):
    mark(waves, notebook)
    table = waves.master.path.with_name("table.csv")
    digests = [fingerprint(waves, "ana")]
    for text in "1", "2":
        table.write_text(text)
        digests.append(fingerprint(waves, "ana"))

    table.unlink()
    assert len(set(digests)) == 3
    assert fingerprint(waves, "ana") == digests[0]
