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
        model_code: As much of the model solution as defines those.
    """

    test: str
    number: int
    uses: frozenset[str]
    answers: frozenset[str]
    model_code: str


def follow_through(
    verdicts: Verdicts, steps: Sequence[Step], master: Master, data: str, key: AnswerKey, run: Runner
) -> Verdicts:
    """Return the verdicts, with the marks given back for each value that is wrong only through an earlier one."""
    if sum(not verdict.earned for part in verdicts.values() for verdict in part) < 2:
        return verdicts

    revised = {test: list(part) for test, part in verdicts.items()}
    wrong = [check for check in _checks(master, data, key) if not verdicts[check.test][check.number].earned]
    causes = _possible_causes(wrong, steps)

    # Each round charges the checks that no other could explain, and tries the rest with those put right.
    charged: list[Check] = []
    while wrong:
        charged += [check for check in wrong if not causes[check] & set(wrong)] or wrong[:1]
        put_right = {name for check in charged for name in check.answers}
        charged += [check for check in wrong if check not in charged and check.answers & put_right]

        wrong = [check for check in wrong if check not in charged]
        if not wrong:
            break

        trial = _trial_steps(steps, charged, {check.test for check in wrong})
        retried = score_run(trial, run([step.code for step in trial]), key)
        for check in wrong:
            first = verdicts[check.test][check.number]
            if retried[check.test][check.number].earned:
                revised[check.test][check.number] = _followed(first, causes[check] & set(charged))
            else:
                revised[check.test][check.number] = replace(first, comment=first.comment + STILL_WRONG)

        wrong = [check for check in wrong if not revised[check.test][check.number].earned]

    return {test: tuple(part) for test, part in revised.items()}


def _followed(verdict: Verdict, causes: set[Check]) -> Verdict:
    names = sorted({name for check in causes for name in check.answers})
    earlier = ", ".join(names) or "an earlier answer"
    comment = f"Your method is right. The value is wrong only through {earlier}, where the marks have been taken off."
    return Verdict(verdict.expression, verdict.marks, verdict.marks, comment, followed_through=True)


def _checks(master: Master, data: str, key: AnswerKey) -> list[Check]:
    """Read from a master which of the student's names each expression marks."""
    model: list[Statement] = []
    asked_for: set[str] = set()
    marked: set[str] = set()
    checks = []

    for cell in master.cells:
        name = str(grade_id(cell))
        if name not in key:
            statements = statements_in(data if name == DATA else source_of(cell))
            model += statements
            if is_answer(cell):
                asked_for |= names_bound(statement for statement in statements if not statement.is_import)
            continue

        for number, item in enumerate(key[name]):
            uses = names_used(statements_in(item.expression))
            answers = (uses & asked_for) - marked or uses & asked_for
            marked |= answers
            checks.append(Check(name, number, frozenset(uses), frozenset(answers), _code_for(answers, model)))
    return checks


def _code_for(names: set[str], model: list[Statement]) -> str:
    needed = names_behind(names, model)
    return joined(statement for statement in model if statement.sets & needed or statement.is_import)


def _possible_causes(wrong: list[Check], steps: Sequence[Step]) -> dict[Check, set[Check]]:
    """Return, for each wrong check, the others whose answers the student's code for it uses."""
    code = [statement for step in steps if not step.test for statement in statements_in(step.code)]

    # A call such as plt.plot(x) alters a module, and not an answer.
    modules = names_bound(statement for statement in code if statement.is_import)
    code = [replace(statement, alters=statement.alters - modules) for statement in code]
    behind = {check: names_behind(check.uses, code) - check.answers for check in wrong}

    causes: dict[Check, set[Check]] = {check: set() for check in wrong}
    for place, earlier in enumerate(wrong):
        for later in wrong[place + 1 :]:
            if earlier.answers & behind[later]:
                causes[later].add(earlier)
            elif later.answers & behind[earlier]:
                causes[earlier].add(later)
    return causes


def _trial_steps(steps: Sequence[Step], charged: list[Check], tests: set[str]) -> list[Step]:
    """Return the steps with each charged answer put right where it is set, and with only these tests looked at."""
    statements = [[] if step.test else statements_in(step.code) for step in steps]

    repairs: dict[tuple[int, int], list[Step]] = {}  # by the step and the statement that they follow
    for check in charged:
        look = next(place for place, step in enumerate(steps) if step.test == check.test)
        for name in sorted(check.answers):
            code = f"__import__({PROBE!r}).put_right({name!r}, {check.model_code!r}, __import__('builtins').globals())"
            for place in _where_set(name, statements, look):
                repairs.setdefault(place, []).append(Step(code))

    trial = []
    for place, step in enumerate(steps):
        cuts = sorted(number for repaired, number in repairs if repaired == place)
        if step.test or not cuts:
            trial += [step] if step.test is None or step.test in tests else []
            trial += repairs.get((place, 0), [])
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
