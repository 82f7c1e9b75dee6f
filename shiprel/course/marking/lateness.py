"""Judging whether work was late, and charging for it. No mark is taken off on a guess."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from nbgrader.api import Gradebook, MissingEntry, SubmittedNotebook

from shiprel.course.folder import Assignment
from shiprel.course.grader import Grader
from shiprel.course.lateness.penalties import NONE, counted
from shiprel.course.lateness.policy import LatePolicy
from shiprel.course.lateness.terms import store_terms
from shiprel.course.lateness.typed_dates import spelled
from shiprel.course.records import Script, Submission

ON_TIME = timedelta(0)
LEAST_LATENESS = timedelta(minutes=1)  # all that a bare flag proves
MOST_NAMED = 10  # students in one remark

FLAGGED = "The learning system calls it late, but gives no time."
KEPT = "The penalty for lateness is the one that nbgrader had stored."


@dataclass(frozen=True)
class Lateness:
    """What is known of how late one piece of work was.

    Attributes:
        late_by: The least that it can have been late by, or None if even that is unknown.
        note: The evidence, for the student and the instructor. It is empty if there is nothing to say.
    """

    late_by: timedelta | None
    note: str = ""


def charge_for_lateness(
    grader: Grader, book: Gradebook, submissions: list[Submission], scripts: list[Script]
) -> list[Script]:
    """Return the scripts with their penalties and the reasons, and store the penalties in the gradebook."""
    policy = LatePolicy(grader, book)
    if policy.terms.flags_due is None and any(submission.flagged_late for submission in submissions):
        policy.terms.flags_due = policy.due

    charged = []
    for submission, script in zip(submissions, scripts, strict=True):
        notebook = _notebook(book, grader.assignment, submission.student.id)
        if notebook is None or submission.is_held:
            charged.append(script)
        else:
            charged.append(_charge(policy, submission, script, notebook))

    store_terms(grader.assignment, policy.terms)
    book.db.commit()
    return charged


def remarks_on_lateness(grader: Grader, submissions: list[Submission]) -> list[str]:
    """Return a line for the instructor on each thing that keeps lateness from being judged with certainty."""
    with grader.gradebook() as book:
        policy = LatePolicy(grader, book)
    if policy.penalty == NONE:
        return []

    work = [submission for submission in submissions if not submission.is_blank and not submission.is_held]
    untimed = [submission for submission in work if _time_of(policy, submission) is None]
    flagged = [submission for submission in untimed if submission.flagged_late]

    remarks = []
    command = f'shiprel course due FOLDER {grader.assignment.name} "came 2026-10-06 09:30" --student ID'
    if flagged:
        remarks.append(f"Flagged as late, with no time: {_listed(flagged)}. To give a time: {command}")
    elif untimed and policy.due:
        remarks.append(f"No time is known, so no lateness was charged, for {_listed(untimed)}. To give one: {command}")

    has_times = any(submission.handed_in for submission in work)
    if has_times and policy.due is None:
        remarks.append("There is a penalty for lateness, but the class has no due date.")
    if has_times and policy.due and policy.due_is_from_nbgrader:
        remarks.append(
            f"The due date was set in nbgrader, which stores UTC, and was taken as {spelled(policy.due)} on the "
            "learning system's clock. If that is wrong, set it with: shiprel course due"
        )
    return remarks


def judge(policy: LatePolicy, submission: Submission) -> Lateness:
    """Weigh the evidence on one submission. A time and a due date count for more than a flag."""
    if submission.is_blank:
        return Lateness(None)

    student = submission.student.id
    came = _time_of(policy, submission)
    due = policy.due_for(student)
    if came and due:
        return _by_the_clock(came, due, is_extended=student in policy.extensions)

    if submission.flagged_late:
        return _by_the_flag(policy, student)
    return Lateness(None)


def _time_of(policy: LatePolicy, submission: Submission) -> datetime | None:
    """Return when work came: by the instructor's word, or else the learning system's, or else nbgrader's."""
    student = submission.student.id
    return policy.terms.arrivals.get(student) or submission.handed_in or policy.timestamps.get(student)


def _by_the_clock(came: datetime, due: datetime, *, is_extended: bool) -> Lateness:
    """Compare whole minutes, so that work due by 17:00 is on time at 17:00:40."""
    late_by = came.replace(second=0, microsecond=0) - due.replace(second=0, microsecond=0)
    if late_by <= ON_TIME:
        return Lateness(ON_TIME)

    date = "the extended date" if is_extended else "the due date"
    return Lateness(late_by, f"It came on {spelled(came)}, which is {_length(late_by)} after {date}, {spelled(due)}.")


def _by_the_flag(policy: LatePolicy, student: str) -> Lateness:
    """Trust a flag only while the date that it was raised against still holds for this student."""
    if student in policy.extensions:
        return Lateness(None, f"{FLAGGED} There is an extension, so it is taken as on time.")

    flags_due = policy.terms.flags_due
    if flags_due and policy.due and policy.due > flags_due:
        return Lateness(None, f"{FLAGGED} The due date has since been put back, so it is taken as on time.")

    if policy.penalty and policy.penalty.is_daily:
        return Lateness(LEAST_LATENESS, f"{FLAGGED} It counts as one day late, the least that it can be.")
    return Lateness(LEAST_LATENESS, FLAGGED)


def _charge(policy: LatePolicy, submission: Submission, script: Script, notebook: SubmittedNotebook) -> Script:
    """Work out one penalty, and put it where nbgrader's export finds it."""
    student = submission.student.id
    lateness = judge(policy, submission)

    stored = notebook.late_submission_penalty
    if stored and _stored_penalty_stands(policy, student, lateness):
        return replace(script, penalty=stored, notes=(*script.notes, KEPT))

    penalty = 0.0
    note = lateness.note
    if lateness.late_by:
        earned = sum(part.score or 0 for part in script.parts)
        penalty = policy.cost(student, lateness.late_by, earned, script.points)
        note += f" {policy.rule}"

    notebook.late_submission_penalty = penalty or None
    if penalty and student not in policy.terms.charged:
        policy.terms.charged.append(student)

    notes = (*script.notes, note) if note else script.notes
    return replace(script, penalty=penalty, notes=notes)


def _stored_penalty_stands(policy: LatePolicy, student: str, lateness: Lateness) -> bool:
    """Tell whether to keep a penalty that nbgrader worked out. It gives way only to what the instructor has said."""
    terms = policy.terms
    if student in terms.charged or student in terms.extensions or terms.penalty == NONE:
        return False
    if lateness.late_by is None:
        return True
    return lateness.late_by > ON_TIME and terms.penalty is None and student not in terms.arrivals


def _notebook(book: Gradebook, assignment: Assignment, student: str) -> SubmittedNotebook | None:
    try:
        return book.find_submission_notebook(assignment.name, assignment.name, student)
    except MissingEntry:
        return None


def _length(span: timedelta) -> str:
    """Write a span of time, such as ``1 day 5 minutes``."""
    hours, minutes = divmod(span.seconds // 60, 60)
    amounts = {"day": span.days, "hour": hours, "minute": minutes}
    return " ".join(counted(amount, unit) for unit, amount in amounts.items() if amount)


def _listed(submissions: list[Submission]) -> str:
    named = ", ".join(submission.student.id for submission in submissions[:MOST_NAMED])
    others = len(submissions) - MOST_NAMED
    return f"{named} and {others} more" if others > 0 else named
