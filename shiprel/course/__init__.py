"""Coursework on nbgrader, in which each student has a ship of their own. The steps need the ``course`` extra."""

# An assignment passes through four subpackages, and none of them imports another:
#
#     setting        a roster and a master          ->  a handout for each Student
#     taking_in      the files that were handed in  ->  a Submission for each student
#     marking        each Submission                ->  a Script, which holds its marks
#     handing_back   the Scripts                    ->  a table of marks, and pages of feedback
#
# steps.py calls them in that order, and records.py defines what passes between them. They share three more:
#
#     systems        the forms of each learning system's downloads, exports and imports
#     lateness       due dates, extensions and penalties
#     running        the magics and the data files with which a notebook runs
#
# Of the modules beside this one, authoring.py is what a master calls, and sealed_numbers.py what the class's handout
# calls. preprocessors.py and grader.py join the course to nbgrader. The rest serve several stages: chiefly the course
# folder (folder.py), a master (master.py), and who is in the class (class_list.py).

import importlib
from typing import TYPE_CHECKING

__all__ = [
    "Outcome",
    "StudentShip",
    "configure",
    "due",
    "expect",
    "kit",
    "mark",
    "own_numbers",
    "release",
    "start",
    "student_rng",
    "student_ship",
]

# The module of each name that is not one of the steps
_HOMES = {
    "StudentShip": "authoring",
    "expect": "authoring",
    "student_rng": "authoring",
    "student_ship": "authoring",
    "own_numbers": "sealed_numbers",
}

if TYPE_CHECKING:  # so that an editor knows them too
    from shiprel.course.authoring import StudentShip, expect, student_rng, student_ship
    from shiprel.course.sealed_numbers import own_numbers
    from shiprel.course.steps import Outcome, configure, due, kit, mark, release, start
else:

    def __getattr__(name: str) -> object:
        """Import a public name when it is first used, so that each inner module loads only what it needs."""
        if name not in __all__:
            raise AttributeError(f"module 'shiprel.course' has no attribute {name!r}")

        home = _HOMES.get(name, "steps")
        module = importlib.import_module(f"shiprel.course.{home}")
        return getattr(module, name)


def __dir__() -> list[str]:
    """List the names that Tab should offer."""
    return list(__all__)
