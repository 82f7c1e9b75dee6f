"""A program that was written against a release keeps working."""

import importlib
import json
import tomllib
from pathlib import Path

import public_surface
import pytest

from shiprel import cli
from shiprel.teaching import check

ROOT = Path(__file__).parents[2]


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_bytes())


def test_every_public_name_can_be_called_as_it_was(release):
    public = public_surface.library()
    faults = []

    for name, old in recorded(release, "names").items():
        if ".figures." in name:
            module, _, function = name.rpartition(".")
            public[name] = public_surface.describe(getattr(importlib.import_module(module), function))
        if name not in public:
            faults.append(f"{name} has left __all__")
            continue

        calls = {name: (old["call"], public[name]["call"])}
        for member, call in old["members"].items():
            if member in public[name]["members"]:
                calls[f"{name}.{member}"] = call, public[name]["members"][member]
            else:
                faults.append(f"{name}.{member} has gone")

        for label, (before, after) in calls.items():
            if before is not None:
                faults += [f"{label}: {fault}" for fault in public_surface.broken_calls(before, after)]

    assert faults == []


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda a, b=1, *, c=2: 0, False),
        (lambda a, b=1, c=2, *, d=3: 0, False),
        (lambda a=0, b=1, *, c=2, **more: 0, False),
        (lambda x, b=1, *, c=2: 0, True),
        (lambda a, d=3, b=1, *, c=2: 0, True),
        (lambda a, *, b=1, c=2: 0, True),
        (lambda a, /, b=1, *, c=2: 0, True),
        (lambda a, b=5, *, c=2: 0, True),
        (lambda a, b, *, c=2: 0, True),
        (lambda a, b=1: 0, True),
        (lambda a, b=1, *, c=2, d: 0, True),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(changed, breaks):
    old = public_surface.call_shape(lambda a, b=1, *, c=2: 0)
    assert bool(public_surface.broken_calls(old, public_surface.call_shape(changed))) == breaks


def test_every_command_takes_the_same_flags_and_arguments(release):
    commands = public_surface.commands(cli._parser())

    for name, old in recorded(release, "commands")["commands"].items():
        new = commands[name]
        assert old["flags"].items() <= new["flags"].items(), name

        kept, added = new["positionals"][: len(old["positionals"])], new["positionals"][len(old["positionals"]) :]
        assert not any(argument["required"] for argument in added), name
        for before, after in zip(old["positionals"], kept, strict=True):
            assert before["required"] or not after["required"], name
            assert set(before["choices"]) <= set(after["choices"]), name


def test_the_extras_and_the_make_targets_are_there(release):
    old = recorded(release, "commands")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

    assert set(old["extras"]) <= set(project["optional-dependencies"])
    assert set(old["make"]) <= set(public_surface.make_targets(ROOT / "Makefile"))


def test_every_exercise_asks_the_same_question(release):
    asked = public_surface.questions(ROOT.glob("book/*.ipynb"))
    old = {number: exercise["question"] for number, exercise in recorded(release, "exercises").items()}
    assert {number: asked.get(number) for number in old} == old


CORRECTED = ["21.1", "21.2", "21.3"]  # they rested on the closed form's wave moments, as the changelog says


def test_every_exercise_takes_the_same_answer_unless_that_was_wrong(release):
    answers = {number: exercise["answer"] for number, exercise in recorded(release, "exercises").items()}
    changed = [number for number, answer in answers.items() if answer is not None and not check(number, answer)]
    assert changed == CORRECTED
