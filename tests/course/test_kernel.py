"""What a student's notebook may do in its kernel, and what it cannot do to the next student's."""

import asyncio
import json

import psutil
import pytest

from shiprel.course.marking import spare_kernels
from shiprel.course.marking.cell_outputs import MOST_KEPT, CellOutputs
from shiprel.course.marking.in_kernel import TOO_LONG
from shiprel.course.marking.kernel import report_code, run_cells
from shiprel.course.marking.probe import MIME
from shiprel.course.marking.spare_kernels import FairClock, keeping_spares

SETUP = """\
import os, sys
import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import clear_output, display
"""
CHATTY = """\
def chatty(say):
    for _ in range(100_000):
        say(np.arange(500.0))
    return 42
"""
SLIDERS = """\
from shiprel.teaching import explore
def draw(h):
    '''A line.'''
    plt.plot([0, h])
explore(draw, h=[1, 2])
"""
HARMLESS = {
    "setup": SETUP + CHATTY,
    "interact": "ipywidgets.interact(lambda h: print('h is', h), h=(1, 9));",
    "caught by a widget": "ipywidgets.interact(lambda h: 1 / 0, h=(1, 9));",
    "output widget": "box = ipywidgets.Output()\nwith box:\n    clear_output()\n    print('boxed')\nbox",
    "cleared": "print('old')\nclear_output(wait=True)\nprint('new')\nclear_output(wait=True)",
    "handle": "print('a', flush=True)\nprint('b')\nhandle = display('first', display_id=True)",
    "update": "handle.update('second')",
    "sliders": SLIDERS,
    "figure": "plt.plot([1, 2])\nplt.show()",
    "bars": "import tqdm.notebook\nfor bar in tqdm.tqdm, tqdm.notebook.tqdm:\n    list(bar(range(9), disable=False))",
    "magics": "%%time\n%matplotlib inline\nx = 1",
    "invalid display": "display({'text/plain': 3}, raw=True)",
    "one long line": "print('x' * 900_000)",
    "prints": report_code(["chatty(print)"], ""),
    "displays": report_code(["chatty(display)"], ""),
    "writes": report_code(["chatty(lambda _: sys.stderr.write('x' * 10_000))"], ""),
    "to a file": "print('x' * 10**7)\nwith open('f', 'w') as f:\n    print(7, file=f)",
    "afterwards": "print(open('f').read(), end='')",
}


def text_of(outputs):
    return "".join(output.get("text", "") for output in outputs)


@pytest.fixture(scope="module")
def ran():
    outputs = run_cells(list(HARMLESS.values()), timeout=60)
    return dict(zip(HARMLESS, outputs, strict=True))


@pytest.mark.parametrize("name", HARMLESS)
def test_a_harmless_cell_finishes(ran, name):
    assert [output for output in ran[name] if output.output_type == "error"] == []


def test_the_marker_sees_what_the_student_saw(ran):
    assert text_of(ran["interact"]) == "h is 5\n"
    assert "ZeroDivisionError" in text_of(ran["caught by a widget"])
    assert text_of(ran["output widget"]) == "boxed\n"
    assert text_of(ran["cleared"]) == "new\n"
    assert ran["handle"][-1].data["text/plain"] == "'second'"
    assert "image/png" in ran["figure"][0].data


@pytest.mark.parametrize("name", ["prints", "displays", "writes"])
def test_a_chatty_function_is_cut_short_and_its_value_is_reported(ran, name):
    (report,) = (output.data[MIME] for output in ran[name] if MIME in output.get("data", {}))

    assert json.loads(report) == [[42]]
    assert text_of(ran[name]).count(TOO_LONG) == 1
    assert len(text_of(ran[name])) < MOST_KEPT


def test_the_limit_spares_files_and_later_cells(ran):
    assert text_of(ran["afterwards"]) == "7\n"


def test_output_that_goes_round_the_kernels_limit_crowds_out_no_report_and_no_error():
    outputs = CellOutputs({})
    for _ in range(3):
        content = {"name": "stdout", "text": "x" * (MOST_KEPT // 2 - 1)}
        outputs.add({"msg_type": "stream", "header": {"msg_type": "stream"}, "content": content})

    content = {"data": {MIME: "[[1]]"}, "metadata": {}}
    outputs.add({"msg_type": "display_data", "header": {"msg_type": "display_data"}, "content": content})
    outputs.add({"msg_type": "error", "content": {"ename": "E", "evalue": "x" * 10**7, "traceback": []}})

    text, report, notice, error = outputs.finish(failed=True)
    assert len(text.text) == MOST_KEPT - 2
    assert report.data[MIME] == "[[1]]"
    assert notice.text == TOO_LONG
    assert len(error.evalue) < 10**5


def test_a_student_leaves_nothing_to_the_next_and_no_kernel_outlives_an_interruption(tmp_path):
    (tmp_path / "table").write_text("as set")
    (tmp_path / "helper").write_text("g = 9.81")
    files = {"data/table.csv": tmp_path / "table", "helper.py": tmp_path / "helper"}

    spoil = "import numpy\nnumpy.pi = kept = 3\n%store kept\nopen('data/table.csv', 'w').write('spoilt')"
    look = "%store -r\nimport helper, numpy\n"
    look += "print(open('data/table.csv').read(), helper.g, numpy.pi > 3, 'kept' in dir(), 'np' in dir())"
    children_before = set(psutil.Process().children())
    seen = []

    async def mark_as_in_a_notebook():  # where an event loop is running already
        with keeping_spares(["import numpy as np"]) as spares:
            spares.students_to_come = 1
            seen.extend(run_cells([spoil], 60, files))
            seen.extend(run_cells([look], 60, files))
            raise InterruptedError

    with pytest.raises(InterruptedError):
        asyncio.run(mark_as_in_a_notebook())

    assert seen[0][-1].data["text/plain"] == "6"
    assert text_of(seen[1]) == "as set 9.81 True False False\n"
    assert (tmp_path / "table").read_text() == "as set"
    assert set(psutil.Process().children()) <= children_before


def test_a_students_clock_stands_still_while_other_kernels_start(monkeypatch):
    class Time:
        monotonic = iter([100, 103, 110, 112]).__next__

    class Spares:
        are_starting = iter([False, True, False]).__next__

    monkeypatch.setattr(spare_kernels, "time", Time)
    clock = FairClock(Spares)

    assert [clock.seconds() for _ in range(3)] == [3, 3, 5]
