"""Charging a slip once. A wrong answer is put right, the notebook is run again, and what is then right gets its marks.

So marks go only to code of the student's that gives the right result from the right inputs. A pasted number does not
change, and a second mistake still shows. The kernel is given only the model's code for answers that have been charged
already, with what those need. Nothing is kept from such a run but whether each value was right.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shiprel.course.answer_key import AnswerKey
from shiprel.course.marking.kernel import PROBE
from shiprel.course.marking.run_plan import Runner, Step, Verdicts, score_run
from shiprel.course.marking.statements import Statement, joined, names_behind, names_bound, names_used, statements_in
from shiprel.course.master import DATA, Master, grade_id, is_answer, source_of
from shiprel.course.records import Verdict

STILL_WRONG = " It is still wrong when the earlier answers that it uses are put right."


@dataclass(frozen=True)
class Check:
    """One marked expression.

    Attributes:
        test: The ID of its test cell.
        number: Its place among that cell's expressions.
        uses: The names in it.
        answers: Those that it marks. The student defines them, and no earlier check has them, unless it has them all.
        working: The names that the model solution defines on the way to those, and that no check marks.
        model_code: As much of the model solution as defines them all.
    """

    test: str
    number: int
    uses: frozenset[str]
    answers: frozenset[str]
    working: frozenset[str]
    model_code: str


def follow_through(
    verdicts: Verdicts, steps: Sequence[Step], master: Master, data: str, key: AnswerKey, run: Runner
) -> Verdicts:
    """Return the verdicts, with the marks given back for each value that is wrong only through an earlier one."""
    if sum(not verdict.earned for part in verdicts.values() for verdict in part) < 2:
        return verdicts

    wrong = [check for check in _checks(master, data, key) if not verdicts[check.test][check.number].earned]
    review = _Review(steps, key, run, wrong)
    charged = review.follow_answers()
    review.follow_working(charged)

    revised = {test: list(part) for test, part in verdicts.items()}
    for check in wrong:
        revised[check.test][check.number] = review.revised(check, verdicts[check.test][check.number])
    return {test: tuple(part) for test, part in revised.items()}


class _Review:
    """The second look at one notebook's wrong checks.

    Attributes:
        behind: The names on which the student's code for each check may depend.
        tried: The checks that have been run again with something put right.
        followed: For each that then came right, the names through which it had been wrong.
    """

    def __init__(self, steps: Sequence[Step], key: AnswerKey, run: Runner, wrong: list[Check]) -> None:
        self.steps = steps
        self.key = key
        self.run = run
        self.wrong = wrong

        code = _students_code(steps)
        self.behind = {check: names_behind(check.uses, code) - check.answers for check in wrong}
        self.tried: set[Check] = set()
        self.followed: dict[Check, set[str]] = {}

    def follow_answers(self) -> list[Check]:
        """Charge the checks that no other could explain, try the rest with those put right, and so on. Return them."""
        charged: list[Check] = []
        waiting = self.wrong
        while waiting:
            charged += [check for check in waiting if not self._may_follow(check, waiting)] or waiting[:1]

            # Once an answer is the model's, no other check of it could tell anything about the student's.
            put_right = _answers_of(charged)
            charged += [check for check in waiting if check not in charged and check.answers & put_right]

            waiting = [check for check in waiting if check not in charged]
            self._try(waiting, charged)
            waiting = [check for check in waiting if check not in self.followed]

        return [check for check in self.wrong if check in charged]

    def follow_working(self, charged: list[Check]) -> None:
        """Forgive the later uses of a wrong step that is not marked itself, if she gave it the model's name for it."""
        for place, first in enumerate(charged):
            if first in self.followed:
                continue

            working = first.working & self.behind[first]
            later = [check for check in charged[place + 1 :] if check not in self.followed]
            sharing = [check for check in later if working & self.behind[check]]

            others = [check for check in charged if check not in sharing and check not in self.followed]
            sharing = [check for check in sharing if not check.answers & _answers_of(others)]
            self._try(sharing, [*others, replace(first, answers=working)])

    def revised(self, check: Check, verdict: Verdict) -> Verdict:
        """Return the last word on a check, given its first verdict."""
        if check in self.followed:
            names = ", ".join(sorted(self.followed[check])) or "an earlier answer"
            comment = f"Your method is right. The value is wrong only through {names}, which is not charged again."
            return Verdict(verdict.expression, verdict.marks, verdict.marks, comment, followed_through=True)

        if check in self.tried:
            return replace(verdict, comment=verdict.comment + STILL_WRONG)
        return verdict

    def _may_follow(self, check: Check, others: list[Check]) -> bool:
        """Tell whether a check uses another's answer. If each uses the other's, the earlier is taken for the cause."""
        for other in others:
            is_earlier = others.index(other) < others.index(check)
            is_mutual = bool(check.answers & self.behind[other])
            if other.answers & self.behind[check] and (is_earlier or not is_mutual):
                return True
        return False

    def _try(self, checks: list[Check], charged: list[Check]) -> None:
        """Run the notebook with the charged answers put right, and record which of these checks are then right."""
        if not checks:
            return

        trial = _trial_steps(self.steps, charged, {check.test for check in checks})
        outputs = self.run([step.code for step in trial])
        verdicts = score_run(trial, outputs, self.key)

        for check in checks:
            causes = _answers_of(charged) & self.behind[check]
            if verdicts[check.test][check.number].earned:
                self.followed[check] = causes
            elif causes & _answers_of(self.wrong):
                self.tried.add(check)


def _answers_of(checks: list[Check]) -> set[str]:
    return {name for check in checks for name in check.answers}


def _students_code(steps: Sequence[Step]) -> list[Statement]:
    code = [statement for step in steps if not step.test for statement in statements_in(step.code)]

    # A call such as plt.plot(x) alters a module, and not an answer.
    modules = names_bound(statement for statement in code if statement.is_import)
    return [replace(statement, alters=statement.alters - modules) for statement in code]


def _checks(master: Master, data: str, key: AnswerKey) -> list[Check]:
    """Read from a master which of the student's names each expression marks."""
    uses = {item.expression: names_used(statements_in(item.expression)) for part in key.values() for item in part}
    ever_marked = set().union(*uses.values())

    model: list[Statement] = []
    in_answer_cells: set[str] = set()
    marked: set[str] = set()
    checks = []

    for cell in master.cells:
        name = str(grade_id(cell))
        if name not in key:
            statements = statements_in(data if name == DATA else source_of(cell))
            model += statements
            if is_answer(cell):
                in_answer_cells |= names_bound(statement for statement in statements if not statement.is_import)
            continue

        for number, item in enumerate(key[name]):
            theirs = uses[item.expression] & in_answer_cells
            answers = theirs - marked or theirs
            marked |= answers

            needed = names_behind(answers, model)
            check = Check(
                test=name,
                number=number,
                uses=frozenset(uses[item.expression]),
                answers=frozenset(answers),
                working=frozenset((needed & in_answer_cells) - ever_marked),
                model_code=joined(statement for statement in model if statement.sets & needed or statement.is_import),
            )
            checks.append(check)
    return checks


def _trial_steps(steps: Sequence[Step], charged: list[Check], tests: set[str]) -> list[Step]:
    """Return the steps with each charged answer put right where it is set, and with only these tests looked at."""
    statements = [[] if step.test else statements_in(step.code) for step in steps]

    repairs: dict[tuple[int, int], list[Step]] = {}  # by the step and the statement that they follow
    for check in charged:
        look = next(place for place, step in enumerate(steps) if step.test == check.test)
        for name in sorted(check.answers):
            code = f"__import__({PROBE!r}).put_right({name!r}, {check.model_code!r}, __import__('builtins').globals())"
            for position in _where_set(name, statements, look):
                repairs.setdefault(position, []).append(Step(code))

    trial = []
    for place, step in enumerate(steps):
        cuts = sorted(number for repaired, number in repairs if repaired == place)
        if step.test:
            trial += [step] if step.test in tests else []
            trial += repairs.get((place, 0), [])
            continue
        if not cuts:
            trial.append(step)
            continue

        # The cell is run in pieces, so that it goes on even if the slip raises an error.
        start = 0
        for cut in cuts:
            trial += [Step(joined(statements[place][start : cut + 1])), *repairs[place, cut]]
            start = cut + 1
        trial.append(Step(joined(statements[place][start:])))
    return trial


def _where_set(name: str, statements: list[list[Statement]], look: int) -> list[tuple[int, int]]:
    """Return the step and the statement after which an answer is complete. ``look`` is the step of its test."""
    before = []
    after = []
    for place, cell in enumerate(statements):
        for number, statement in enumerate(cell):
            if name in statement.sets and place < look:
                before.append((place, number))
            elif name in statement.sets and (statement.is_definition or not before):
                after.append((place, number))  # any other is taken for a reuse of the name

    return before[-1:] + after or [(look, 0)]
