import math
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shiprel as sr
from shiprel.reliability.systems.fault_tree import basic_events

CHANCES = {"a": 0.1, "b": 0.25, "c": 0.5, "d": 0.03, "e": 0.8}


def gates(inputs):
    return st.builds(
        lambda kind, some: kind("gate", *some),
        st.sampled_from([sr.AnyOf, sr.AllOf]),
        st.lists(inputs, min_size=2, max_size=3),
    )


def happens(event, occurred):
    if isinstance(event, str):
        return event in occurred
    return (any if isinstance(event, sr.AnyOf) else all)(happens(one, occurred) for one in event.inputs)


@given(top=gates(st.recursive(st.sampled_from(list(CHANCES)), gates, max_leaves=6)))
def test_a_fault_tree_against_its_truth_table(top):
    names = set(basic_events(top))
    states = [{name for name, on in zip(names, bits, strict=True) if on} for bits in product([0, 1], repeat=len(names))]
    failed = [state for state in states if happens(top, state)]

    def total(p):
        return sum(math.prod(p[name] if name in state else 1 - p[name] for name in names) for state in failed)

    tree = sr.FaultTree(top, {name: CHANCES[name] for name in names})
    assert tree.pf == pytest.approx(total(CHANCES))
    assert {frozenset(cut) for cut in tree.cut_sets} == {frozenset(s) for s in failed if not any(t < s for t in failed)}
    for name in names:
        without, certain = total(CHANCES | {name: 0}), total(CHANCES | {name: 1})
        assert (tree.birnbaum[name], tree.importance[name]) == pytest.approx((certain - without, 1 - without / tree.pf))


def test_a_large_tree_of_rare_events():
    pairs = [sr.AllOf(f"pair {i}", f"a{i}", f"b{i}") for i in range(40)]
    tree = sr.FaultTree(sr.AnyOf("top", *pairs), {name: 1e-10 for pair in pairs for name in pair.inputs})
    assert tree.pf == pytest.approx(4e-19, rel=1e-9, abs=0)


def test_an_event_tree_multiplies_along_each_path():
    tree = sr.EventTree("crack", 0.01, {"found": (0.9, {"mended": 0.99, "leak": 0.01}), "missed": (0.1, {"leak": 1})})
    assert tree.outcomes == pytest.approx(
        {("found", "mended"): 8.91e-3, ("found", "leak"): 9e-5, ("missed", "leak"): 1e-3}
    )
    assert tree.chance_of("leak") == pytest.approx(1.09e-3)


def test_names_stay_text():
    trees = sr.EventTree("<b>", 1, {"<b>": 1}), sr.FaultTree(sr.AnyOf("<b>", "<b>x", "y"), {"<b>x": 0.1, "y": 0.1})
    assert not any("<b>" in tree._repr_html_() for tree in trees)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.AnyOf("a", "b"), "its own name and then two or more"),
        (lambda: sr.AllOf("top", "a", 0.1), "name of a basic event"),
        (lambda: sr.FaultTree(sr.AllOf("top", sr.AnyOf("x", "a", "b"), "x"), {}), "both a gate and a basic event"),
        (lambda: sr.FaultTree("a", {"a": 0.1}), "must be a gate"),
        (lambda: sr.FaultTree(sr.AnyOf("top", "a", "b"), {"a": 0.1}), "just these keys: a, b"),
        (lambda: sr.FaultTree(sr.AnyOf("top", "a", "b"), {"a": 0.1, "b": 5}), r"probabilities\['b'\] is 5"),
        (lambda: sr.EventTree("x", 0.1, {"a": (1, {"b": 0.5, "c": 0.3})}), r"after 'a' add to 0\.8"),
        (lambda: sr.EventTree("x", 0.1, [0.5, 0.5]), "dictionary by name"),
        (lambda: sr.EventTree("x", 0.1, {"a": 1}).chance_of("b"), "branches are: a"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(sr.InputError, match=message):
        call()
