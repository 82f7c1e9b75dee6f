"""What a reader finds when she asks for help on a public name, or follows a citation from the code to the book."""

import importlib
import inspect
import re
from pathlib import Path

import pytest
from public_surface import PACKAGES, call_shape

ROOT = Path(__file__).parents[1]
COMPUTING = ("shiprel", "shiprel.sea", "shiprel.loads", "shiprel.strength", "shiprel.fatigue", "shiprel.assessment")

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (importlib.import_module(f"shiprel{package}") for package in PACKAGES)
    for name in module.__all__
    if inspect.isroutine(getattr(module, name)) or inspect.isclass(getattr(module, name))
}
METHODS = {
    f"{member.__module__}.{member.__qualname__}": member
    for kind in filter(inspect.isclass, PUBLIC.values())
    for name, member in inspect.getmembers(kind, inspect.isroutine)
    if (name == "__call__" or not name.startswith("_")) and str(getattr(member, "__module__", "")).startswith("shiprel")
}


def section(thing, title):
    """The indented lines under a title of the docstring."""
    found = re.search(rf"^{title}:\n((?:    .*\n|\n)*)", (inspect.getdoc(thing) or "") + "\n", re.MULTILINE)
    return found[1] if found else ""


def parameters(thing):
    names = [re.match(r"\w+ (\w+)", parameter)[1] for parameter in call_shape(thing) or []]
    return [name for name in names if name not in ("self", "cls")]


@pytest.mark.parametrize("name", [*PUBLIC, *METHODS])
def test_every_parameter_and_the_result_are_described(name):
    thing = (PUBLIC | METHODS)[name]
    described = re.findall(r"^    \**(\w+): \S", section(thing, "Args") + section(thing, "Attributes"), re.MULTILINE)
    assert [parameter for parameter in parameters(thing) if parameter not in described] == []

    if inspect.isroutine(thing) and inspect.signature(thing).return_annotation not in (None, "None"):
        assert section(thing, "Returns").strip()


@pytest.mark.parametrize("name", PUBLIC)
def test_there_is_an_example_and_a_place_in_the_book(name):
    assert ">>>" in section(PUBLIC[name], "Examples")

    is_a_warning_or_error = inspect.isclass(PUBLIC[name]) and issubclass(PUBLIC[name], Exception)
    if name.rpartition(".")[0] in COMPUTING and not is_a_warning_or_error:
        assert re.search(r"[Cc]hapters?\s+\d+|Primer\s+[ABC]", PUBLIC[name].__doc__)


@pytest.mark.parametrize("name", [name for name, thing in PUBLIC.items() if call_shape(thing)])
def test_the_signature_takes_a_few_lines(name):
    assert "_SupportsArray" not in str(inspect.signature(PUBLIC[name]))


# A source's own equation has its owner just before it, as in "SSC-351 eq. 9.4" or "the report's eq. 4.41".
OWNER = r"(?P<owner>(?:SSC-\d+|report's|paper's|[Tt]heir|[Ii]ts|Huss|Zhao|\(\d{4}\)),?\s+)?"
NUMBER = r"[\dA-C]+\.\d+"
CITATION = re.compile(rf"{OWNER}\b[Ee]qs?\.\s+(?P<numbers>{NUMBER}(?:(?:,|\s+and|\s+to)\s+{NUMBER})*)")


def cited_equations(text):
    ours = [found["numbers"] for found in CITATION.finditer(text) if not found["owner"]]
    return set(re.findall(NUMBER, " ".join(ours)))


def test_a_citation_is_told_from_one_of_a_source():
    text = "By eqs. 5.2 and\n 99.1 (SSC-351 eq. 7.77), as in the report's eqs. 4.41, 4.42. Eq. A.3 too."
    assert cited_equations(text) == {"5.2", "99.1", "A.3"}


def test_every_equation_that_the_code_cites_is_in_the_book():
    chapters = " ".join(path.read_text(encoding="utf-8") for path in ROOT.glob("book/*.ipynb"))
    in_the_book = set(re.findall(rf"\\tag\{{({NUMBER})\}}", chapters))

    missing = {}
    for path in ROOT.glob("shiprel/**/*.py"):
        if unknown := cited_equations(path.read_text(encoding="utf-8")) - in_the_book:
            missing[path.relative_to(ROOT).as_posix()] = unknown
    assert missing == {}
