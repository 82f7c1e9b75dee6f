import re
from typing import get_type_hints

import numpy as np
import pytest

import shiprel as sr
from shiprel.teaching import check
from shiprel.teaching.concept import Concept
from shiprel.teaching.exercise import Exercise
from shiprel.teaching.exercises import EXERCISES
from shiprel.teaching.function_task import FunctionTask


def of_kind(kind):
    return [number for number, exercise in EXERCISES.items() if get_type_hints(exercise)["return"] is kind]


@pytest.mark.parametrize("number", of_kind(Exercise))
def test_each_mistake_gets_its_own_hint_and_none_gives_the_answer(number):
    exercise = EXERCISES[number]()
    assert check(number, exercise.answer)
    assert check(number, float(f"{exercise.answer:.3g}")), "three figures should be enough"
    for hint, value in exercise.mistakes.items():
        reply = check(number, value)
        assert (reply.correct, reply.message) == (False, f"Not yet. {hint}")
        quoted = [float(text) for text in re.findall(r"\d+(?:\.\d+)?", hint)]
        assert exercise.answer != pytest.approx(min(quoted, key=lambda x: abs(x - exercise.answer), default=0), 0.02)


@pytest.mark.parametrize(
    ("answer", "reply"),
    [
        (2.47, "percentage"),
        (-0.0247, "sign"),
        (24.7, "unit"),
        (0.0255, "Close"),
        (0.3, "too high"),
        (0, "too low"),
        (0.02, "three figures"),
        (0.049, "both tails"),
    ],
)
def test_general_slips(answer, reply):
    feedback = check("1.2", answer)
    assert not feedback
    assert reply in repr(feedback)


def test_with_no_answer_it_asks_for_one(shown):
    assert check("1.1") is None
    assert "in place of None" in shown[0]["text/html"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1.1, 2), "in quotes"),
        (("1.3", (36, 430)), "no comma"),
        (("1.1", "two"), "must be one number"),
        (("1.1", len), "real number"),
        (("1.5", "z"), "one of 'a', 'b'"),
        (("1.5", 2), "in quotes"),
        (("1.9", 2.5), "your function itself"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(sr.InputError, match=message):
        check(*arguments)


@pytest.mark.parametrize("number", of_kind(Concept))
def test_each_option_has_its_own_reason_and_only_one_is_right(number):
    reasons = EXERCISES[number]().reasons
    replies = [check(number, f"({letter.upper()})") for letter in reasons]

    assert sum(map(bool, replies)) == 1
    assert len({reply.message for reply in replies}) == len(reasons) >= 3
    assert all(reason in reply.message for reason, reply in zip(reasons.values(), replies, strict=True))


@pytest.mark.parametrize("number", of_kind(FunctionTask))
def test_each_mistaken_function_gets_its_own_hint(number):
    task = EXERCISES[number]()
    assert check(number, task.answer)
    assert len(task.trials) >= 3

    for hint, mistaken in task.mistakes.items():
        reply = check(number, mistaken)
        assert not reply
        assert reply.message.endswith(hint)


SQUARES = FunctionTask(lambda x: np.square(x), [(2,), (-3,), (0,), ([1e-20, 2e-20],)])


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x: np.abs(x) * x, "1 of 4 inputs fail.\n  With x=-3, it gives -9 and should give 9."),
        (lambda x: x * x, "With x=[1e-20, 2e-20], it raises TypeError"),
        (lambda x: print(x), "it gives None. Does it end with return?"),
        (lambda x: np.square(x).round(10), "it gives [0, 0] and should give [1e-40, 4e-40]"),
        (lambda x: [np.square(x)], "4 of 4"),
        (lambda x: "four", "it gives 'four'"),
        (lambda: 4, "takes 0 positional arguments"),
    ],
)
def test_a_function_is_told_which_inputs_fail(function, message):
    reply = SQUARES.judge(function)
    assert not reply
    assert message in reply.message


def test_a_function_may_change_its_arguments_and_round_a_little():
    def squares(x):
        result = np.square(x) * (1 + 1e-6) + (1e-15 if x == 0 else 0)
        if isinstance(x, list):
            x.clear()
        return result

    assert SQUARES.judge(squares)
    assert SQUARES.judge(squares)
