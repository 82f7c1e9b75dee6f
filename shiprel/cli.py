"""The ``shiprel`` command."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from shiprel import __version__, assessment, course
from shiprel.assessment.example_files import Example
from shiprel.assessment.presenting.summary import NOTIONAL
from shiprel.errors import ConvergenceError, InputError, ReliabilityWarning


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. The exit status is 0 for success, 2 for bad input, and 1 if a calculation finds no answer."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows has no β
            stream.reconfigure(errors="backslashreplace")

    given = _parser().parse_args(arguments)

    try:
        given.run(given)
        sys.stdout.flush()
    except (InputError, ConvergenceError) as error:
        print(f"shiprel: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, sys.stdout.fileno())
    except OSError as error:
        print(f"shiprel: {error.filename or 'a file'}: {error.strerror}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="shiprel", description="Ship structural reliability.")
    parser.add_argument("--version", action="version", version=f"shiprel {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    _add_example(commands.add_parser("example", help="print a ship file to start from"))
    _add_assess(commands.add_parser("assess", help="assess the hull girder of the ship in a file"))
    _add_course(commands.add_parser("course", help="set and mark coursework"))
    return parser


def _add_example(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", nargs="?", default="tanker", choices=get_args(Example), help="by default the tanker")
    parser.add_argument("--folder", type=Path, help="write it here instead; the tanker then has offsets and weights")
    parser.set_defaults(run=_example)


def _add_assess(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ship", type=Path, help="a ship file, as from: shiprel example > ship.toml")
    parser.add_argument("-o", "--output", type=Path, metavar="REPORT.html", help="write the report here")
    parser.add_argument("--json", action="store_true", help="print the numbers as JSON, in place of the summary")
    parser.set_defaults(run=_assess)


def _add_course(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(title="steps", required=True, metavar="STEP")
    start = steps.add_parser("start", help="make a course folder with the eight assignments and a new secret")
    kit = steps.add_parser("kit", help="write the file that students install, which has no solutions")
    release = steps.add_parser("release", help="write one handout for the class, and one for each student")
    due = steps.add_parser("due", help="set the due date and the penalty for lateness, or give an extension")
    mark = steps.add_parser("mark", help="run the students' code, and write the marks and the feedback")

    for step in start, kit, release, due, mark:
        step.add_argument("folder", type=Path, help="the course folder")
    for step in release, due, mark:
        step.add_argument("assignment", help="its name, such as 1-waves, or just its number")

    release.add_argument("--roster", type=Path, help="the learning system's export, or a table of id and name")
    release.add_argument("--redraw", action="store_true", help="replace numbers that were issued before")

    due.add_argument("when", nargs="?", help='such as "2026-10-05 17:00"; leave it out to see what is set')
    due.add_argument("--penalty", help="such as 5/day, 10%%/day, 20%%, zero or none")
    due.add_argument("--student", metavar="ID", help="set the date for this student alone")

    mark.add_argument("submissions", type=Path, nargs="?", help="the zip file as it was downloaded, or a folder")
    mark.add_argument("--roster", type=Path, help="the learning system's export for this assignment")
    mark.add_argument("--written", type=Path, help="a spreadsheet of marks for the written parts")
    mark.add_argument("--again", action="store_true", help="also run the submissions that have not changed")

    start.set_defaults(run=_start_course)
    kit.set_defaults(run=_write_kit)
    release.set_defaults(run=_release_assignment)
    due.set_defaults(run=_set_due_date)
    mark.set_defaults(run=_mark_assignment)


def _example(given: argparse.Namespace) -> None:
    if given.folder is None:
        print(assessment.example(given.kind), end="")
    else:
        ship_file = assessment.example(given.kind, folder=given.folder)
        print(f"The ship file is {ship_file}")


def _assess(given: argparse.Namespace) -> None:
    with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):  # the result has them
        result = assessment.assess(given.ship)

    if given.output:
        if given.output.exists() and given.output.samefile(given.ship):
            raise InputError(f"{given.output}: the report would replace the ship file. Give it another name.")
        result.save(given.output)

    for warning in result.warnings:
        print(f"warning: {warning}", file=sys.stderr)

    if given.json:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
    else:
        _print_summary(result, given.output)


def _print_summary(result: assessment.Assessment, report: Path | None) -> None:
    print(result)

    if result.defaults:
        print("Defaults")
    for key, default in result.defaults.items():
        value = f"{default.value:.4g}" if isinstance(default.value, float) else default.value
        print(f"  {key} = {value}")

    print(NOTIONAL)
    if report:
        print(f"The report is in {report}")


def _start_course(given: argparse.Namespace) -> None:
    print(course.start(given.folder))


def _write_kit(given: argparse.Namespace) -> None:
    print(course.kit(given.folder))


def _release_assignment(given: argparse.Namespace) -> None:
    print(course.release(given.folder, given.assignment, given.roster, redraw=given.redraw))


def _set_due_date(given: argparse.Namespace) -> None:
    print(course.due(given.folder, given.assignment, given.when, penalty=given.penalty, student=given.student))


def _mark_assignment(given: argparse.Namespace) -> None:
    outcome = course.mark(
        given.folder, given.assignment, given.submissions, again=given.again, roster=given.roster, written=given.written
    )
    print(outcome)
