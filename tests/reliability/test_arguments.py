"""The short cut for a plain function finds the same arguments as its signature does."""

import functools

import pytest

from shiprel import InputError
from shiprel.reliability.model.arguments import argument_names


def with_a_local(Q, R):
    k = 2
    return R - k * Q


@functools.wraps(with_a_local)
def decorated(R=0, Q=0, k=0):
    return with_a_local(Q, R)


@pytest.mark.parametrize(
    ("function", "names"),
    [
        (with_a_local, ["Q", "R"]),
        (decorated, ["Q", "R"]),
        (lambda R, other=1: 0, ["R"]),
        (lambda R, *, Q: 0, ["R", "Q"]),
        (lambda Q, **rest: 0, ["R", "Q", "k"]),
        (functools.partial(lambda other, R: 0, 1), ["R"]),
    ],
)
def test_the_variables_that_a_function_takes(function, names):
    assert argument_names("g", function, ["R", "Q", "k"]) == names


@pytest.mark.parametrize("function", [lambda R, other: 0, lambda R, /: 0, lambda R, *rest: 0])
def test_an_argument_that_cannot_be_given_by_keyword_is_refused(function):
    with pytest.raises(InputError, match="called with keywords from among: R, Q"):
        argument_names("g", function, ["R", "Q"])
