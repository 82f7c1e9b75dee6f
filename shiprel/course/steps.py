"""The steps of a course, from its start to the marks. nbgrader is imported only when one needs it."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from shiprel.course.data_files import withhold_private_files
from shiprel.course.folder import Assignment, Course
from shiprel.course.records import Script, Student
from shiprel.course.setting.roster import keep_roster, may_have_lost_zeros, read_roster
from shiprel.errors import InputError, ReliabilityWarning
from shiprel.files.unpack import FilePath, as_path

LOST_ZEROS = "The IDs are numbers of different lengths. Check that the spreadsheet has not dropped leading zeros."


@dataclass(frozen=True, repr=False)
class Outcome:
    """What a step did. It prints as the command does.

    Attributes:
        path: The folder that it filled.
        summary: What is in it, and what to do next.
        remarks: Anything that needs a look, such as a file that belongs to no one.

    Examples:
        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     outcome = course.start(f"{scratch}/ships101")
        >>> outcome.path.name
        'ships101'
        >>> outcome.remarks[:2]
        ('1-waves', '2-extremes')
    """

    path: Path
    summary: str
    remarks: tuple[str, ...] = ()

    def __repr__(self) -> str:
        lines = [_printable(remark) for remark in self.remarks]
        return "\n  ".join([self.summary, *lines])


def _printable(remark: str) -> str:
    """Blank out control characters, since a remark may quote what a student wrote."""
    return "".join(character if character.isprintable() else " " for character in remark)


def start(folder: FilePath) -> Outcome:
    """Make a course in a new folder, with the eight assignments and a new secret.

    Args:
        folder: Where to make it. The folder must be new or empty. Keep it private, since it holds the secret.

    Returns:
        The course's folder, with the names of its assignments as the remarks.

    Examples:
        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     ships101 = course.start(f"{scratch}/ships101").path
        ...     sorted(path.name for path in ships101.iterdir())
        ['nbgrader_config.py', 'shiprel-course.json', 'source']
    """
    course = Course.create(as_path(folder))
    summary = f"The course is in {folder}. Keep it private. Its assignments are:"
    return Outcome(course.root, summary, tuple(course.names))


def kit(folder: FilePath) -> Outcome:
    """Write the file that students install: this version of the library without the masters, and JupyterLab.

    Args:
        folder: The course's folder, as :func:`start` made it. The kit holds nothing from it, and goes in ``handouts``.

    Returns:
        The folder that holds ``student-kit.zip``, with the command that installs it as the remark.

    Examples:
        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     ships101 = course.start(scratch).path
        ...     course.kit(ships101).remarks
        ('python -m pip install student-kit.zip',)
    """
    from shiprel.course.setting.student_kit import write_kit

    handouts = Course.open(as_path(folder)).root / "handouts"
    path = write_kit(handouts)

    summary = f"Post {path} for the whole class. A student installs it with:"
    return Outcome(handouts, summary, (f"python -m pip install {path.name}",))


def release(folder: FilePath, assignment: str, roster: FilePath | None = None, *, redraw: bool = False) -> Outcome:
    """Draw each student's numbers, and write the handouts.

    ``handouts/ASSIGNMENT.ipynb`` serves the whole class: a student types her ID into it to get her own numbers. It is
    a zip if the assignment has data files. The folder ``handouts/ASSIGNMENT`` has a personal notebook for each student.

    Args:
        folder: The course's folder, as :func:`start` made it.
        assignment: The assignment's name, or the number at the start of that.
        roster: A table of students to add to the class, such as a learning system's export. It is needed at first.
        redraw: Draw the numbers again, after a change to the master's data cell. Otherwise those issued are kept.

    Returns:
        The folder of the personal notebooks, with any doubts about the roster as the remarks.

    Examples:
        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     ships101 = course.start(scratch).path
        ...     roster = ships101 / "class.csv"
        ...     _ = roster.write_text("id,name\\n0042,Ann Lee\\n0043,Al Ito\\n")
        ...     handouts = course.release(ships101, "1", roster).path
        ...     sorted(path.name for path in handouts.iterdir())
        ['0042_1-waves.ipynb', '0043_1-waves.ipynb']
    """
    _require_nbgrader()
    from shiprel.course.grader import Grader
    from shiprel.course.setting.class_handout import class_handout
    from shiprel.course.setting.enrolment import possible_doubles
    from shiprel.course.setting.handouts import hand_out

    chosen = _open_assignment(folder, assignment)
    newcomers, doubts = _read_newcomers(roster)
    grader = Grader(chosen)
    doubts += possible_doubles(chosen.course, newcomers, grader.students())

    count = hand_out(grader, newcomers, redraw=redraw)
    if roster:
        keep_roster(chosen.course, roster, grader.students())

    path = chosen.folder("handouts")
    summary = f"Post {class_handout(chosen)} for the whole class.\n"
    summary += f"Or send each student their own notebook. They are in {path}, {count} in all."
    return Outcome(path, summary, tuple(doubts))


def _read_newcomers(roster: FilePath | None) -> tuple[list[Student], list[str]]:
    """Return the students on a roster, if there is one, and a line for each doubt about it."""
    if not roster:
        return [], []

    with warnings.catch_warnings(record=True, action="always", category=ReliabilityWarning) as caught:
        students = read_roster(roster)

    doubts = [str(warning.message) for warning in caught]
    if may_have_lost_zeros(students):
        doubts.append(LOST_ZEROS)
    return students, doubts


def due(
    folder: FilePath,
    assignment: str,
    when: str | None = None,
    *,
    penalty: str | None = None,
    student: str | None = None,
) -> Outcome:
    """Set an assignment's due date and its penalty for lateness, or give one student an extension.

    A change takes effect at the next :func:`mark`, which runs no notebook again for it. With nothing to change, this
    shows what is set.

    Args:
        folder: The course's folder, as :func:`start` made it.
        assignment: The assignment's name, or the number at the start of that.
        when: The due date on the learning system's clock, such as ``"2026-10-05 17:00"``. A day alone means its end,
            and ``"none"`` takes the date back. With ``student``, ``"came 2026-10-06 09:30"`` says when her work came.
        penalty: ``"5/day"`` or ``"10%/day"`` for each day or part of one, ``"5"`` or ``"20%"`` once, ``"zero"`` or
            ``"none"``. A percentage is of the marks available. Until one is given, nbgrader's own setting holds.
        student: The ID, username or email address of the one student whom ``when`` concerns.

    Returns:
        The course's folder, with what now holds as the summary, and each student's own dates among the remarks.

    Examples:
        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     ships101 = course.start(scratch).path
        ...     course.due(ships101, "1", "2026-10-05 17:00", penalty="zero")
        1-waves is due by Mon 5 Oct 2026 17:00. Late work gets zero.
    """
    _require_nbgrader()
    from shiprel.course.grader import Grader
    from shiprel.course.lateness.deadlines import set_due_date

    chosen = _open_assignment(folder, assignment)
    summary, *remarks = set_due_date(Grader(chosen), when, penalty=penalty, student=student)
    return Outcome(chosen.course.root, summary, tuple(remarks))


def mark(
    folder: FilePath,
    assignment: str,
    submissions: FilePath | None = None,
    *,
    again: bool = False,
    roster: FilePath | None = None,
    written: FilePath | None = None,
) -> Outcome:
    """Mark the class, and write ``marks.csv`` and each student's feedback in ``marks/ASSIGNMENT``.

    This runs the students' code with your rights, so use a throwaway account or a container.

    Args:
        folder: The course's folder, as :func:`start` made it.
        assignment: The assignment's name, or the number at the start of that.
        submissions: The zip file that the learning system gives, or a folder of files.
        again: Also run the submissions that have not changed since they were marked.
        roster: The learning system's export for this assignment. It helps to tell whose each file is, and the marks
            go back in its form. Without it, the last roster that was given serves.
        written: A spreadsheet of marks and comments for the written parts, filled in from ``written.csv``.

    Returns:
        The folder of the marks and the feedback, with a remark on each student or file that needs a look.

    Examples:
        Here the one student has handed in nothing.

        >>> import tempfile
        >>> from shiprel import course
        >>> with tempfile.TemporaryDirectory() as scratch:
        ...     ships101 = course.start(scratch).path
        ...     roster = ships101 / "class.csv"
        ...     _ = roster.write_text("id,name\\n0042,Ann Lee\\n")
        ...     _ = course.release(ships101, "1", roster)
        ...     downloads = ships101 / "downloads"
        ...     downloads.mkdir()
        ...     course.mark(ships101, "1", downloads).remarks
        ('0042: Nothing was handed in.',)
    """
    _require_nbgrader()
    from shiprel.course.grader import Grader
    from shiprel.course.handing_back.feedback import write_feedback
    from shiprel.course.handing_back.for_the_system import write_for_the_system
    from shiprel.course.handing_back.marks_table import write_marks_table
    from shiprel.course.handing_back.statistics import write_statistics
    from shiprel.course.handing_back.written_sheet import write_written_sheet
    from shiprel.course.marking.lateness import remarks_on_lateness
    from shiprel.course.marking.scripts import gather_scripts
    from shiprel.course.marking.whole_class import mark_class, prepare_to_mark
    from shiprel.course.marking.written_marks import enter_written_marks, read_written_marks
    from shiprel.course.taking_in.downloads import take_in

    chosen = _open_assignment(folder, assignment)
    downloads = None if submissions is None else as_path(submissions)
    export = None if roster is None else as_path(roster)
    grader = Grader(chosen)
    students = prepare_to_mark(grader)

    # Take in.
    written_marks = None if written is None else read_written_marks(as_path(written), chosen, students)
    taken_in, remarks = take_in(chosen, students, downloads, export)

    # Mark.
    failures = mark_class(grader, taken_in, again=again)
    if written_marks is not None:
        remarks += enter_written_marks(grader, written_marks)
    scripts = gather_scripts(grader, taken_in, failures)
    remarks += remarks_on_lateness(grader, taken_in)

    # Hand back.
    path = chosen.folder("marks")
    write_feedback(path, chosen.name, scripts)
    write_statistics(path, chosen.name, scripts)
    remarks += write_marks_table(path, scripts)
    remarks += write_written_sheet(chosen, scripts)
    remarks += write_for_the_system(chosen, scripts)

    return Outcome(path, _marking_summary(path, scripts), (*_student_remarks(scripts), *remarks))


def _marking_summary(path: Path, scripts: list[Script]) -> str:
    summary = f"Marks and feedback for the class of {len(scripts)} are in {path}."

    waiting = sum(script.total is None for script in scripts)
    if waiting:
        summary += f" Still to mark by hand: {waiting}."
    return summary


def _student_remarks(scripts: list[Script]) -> list[str]:
    """Return a line for each student whose work needs a look."""
    lines = []
    for script in scripts:
        if script.remarks:
            lines.append(f"{script.student.id}: {' '.join(script.remarks)}")
    return lines


def configure(config: Any, path: FilePath) -> None:
    """Make nbgrader's own commands mark each student on their own numbers. A course's configuration file calls this.

    Args:
        config: What ``get_config()`` gives there.
        path: The path of the configuration file. The folder that holds it is the course.

    Examples:
        In ``nbgrader_config.py`` the call is ``configure(c, __file__)``. Elsewhere, make a configuration first.

        >>> from traitlets.config import Config
        >>> from shiprel import course
        >>> c = Config()
        >>> course.configure(c, "ships101/nbgrader_config.py")
        >>> c.CourseDirectory.root.endswith("ships101")
        True
    """
    from shiprel.course.preprocessors import add_preprocessors

    root = as_path(path).resolve().parent
    config.CourseDirectory.root = str(root)
    config.CourseDirectory.course_id = "shiprel"
    add_preprocessors(config)
    withhold_private_files(config)


def _open_assignment(folder: FilePath, name: str) -> Assignment:
    course = Course.open(as_path(folder))
    return course.assignment(str(name))


def _require_nbgrader() -> None:
    if not find_spec("nbgrader"):
        raise InputError('This needs nbgrader. In a clone of the project, run: pip install ".[course]"')
