"""A slip is charged once, and nothing else is forgiven."""

import json

import pytest
from desk import cell_named, mark, model_answer, released, rewrite

from shiprel.course.marking.findings import findings_in

SPECTRUM = "spectrum(np.array([0.4, 0.6, 0.9]), hs, tz)"
LIMITS = "[limit_head, limit_oblique]"
SLIPS = [  # the assignment, the cell, the right text, the slip, and the start of the one check that is charged
    ("1", "spectrum-answer", "omega**n * density", "omega**n * densty", "[moment("),
    ("2", "cycles-answer", "365.25 * 86400", "365.25 * 3600", "n_cycles"),
    ("3", "section-answer", "yield_mean * modulus", "235 * modulus", "strength"),
    ("4", "transforms-answer", "np.sqrt(6)", "np.sqrt(3)", "gumbel("),
    ("5", "characteristic-answer", "ppf(0.05)", "ppf(0.5)", "characteristic(3 * wave, still)[0]"),
    ("6", "bounds-answer", "rho * t - beta_j", "rho * t + beta_j", "[both("),
    ("7", "lifetime-answer", "scf * moment_range", "moment_range", "largest_range"),
    ("8", "model-answer", "[0.9, 0.99]", "[0.9, 0.999]", "gumbel_through("),
]


@pytest.fixture
def waves(masters_course):
    return released(masters_course, "1-waves")


@pytest.fixture
def slipped(waves):
    notebook = model_answer(waves)
    rewrite(notebook, "spectrum-answer", "4 * omega**5", "8 * omega**5")
    return notebook


def test_a_slip_in_the_spectrum_costs_three_marks_and_shows_no_right_answer(waves, slipped):
    rewrite(slipped, "limit-answer", "# limit_head", "print(spectrum(0.6, hs, tz))\n# limit_head")
    cell_named(slipped, "limit-answer").source += "\nraise ValueError(limit_head)"
    marked = mark(waves, slipped, in_kernel=True)

    assert (marked.score, marked.charged, len(marked.runs)) == (37, [SPECTRUM], 2)
    followed = [verdict for verdict in marked.verdicts if verdict.followed_through]
    assert len(followed) == 4
    assert all("only through spectrum" in verdict.comment and not verdict.mistake for verdict in followed)

    key = waves.master.key(waves.issued()["ana"], "ana")
    shown = json.dumps(marked.notebook)
    for right in key["spectrum"][0].right[1], key["limit"][1].right[0]:
        assert str(right)[:6] not in shown
    assert str(key["spectrum"][0].right[1] / 2)[:6] in shown


@pytest.mark.parametrize(("number", "cell", "right", "slip", "check"), SLIPS, ids=[slip[0] for slip in SLIPS])
def test_a_slip_is_charged_once_in_each_assignment(masters_course, number, cell, right, slip, check):
    assignment = released(masters_course, number)
    notebook = model_answer(assignment)
    rewrite(notebook, cell, right, slip)
    marked = mark(assignment, notebook)

    (charged,) = marked.charged
    assert charged.startswith(check)
    assert any(verdict.followed_through for verdict in marked.verdicts)


def test_a_second_slip_is_charged_too_and_also_once(waves, slipped):
    rewrite(slipped, "response-answer", "return np.sqrt(m0),", "return m0,")
    marked = mark(waves, slipped)

    assert marked.charged == [SPECTRUM, "[response(hs, tz, h)[0] for h in (heading, 180)]"]
    assert marked.verdicts[-1].followed_through


def test_two_results_of_one_function_are_charged_separately_and_the_feedback_does_not_deny_it(waves):
    notebook = model_answer(waves)
    rewrite(notebook, "response-answer", "amplitude(heading_deg) ** 2", "amplitude(heading_deg)")
    marked = mark(waves, notebook)

    assert marked.score == 33
    assert marked.verdicts[-1].comment.endswith("only through response, which is not charged again.")


def test_a_pasted_number_is_not_followed_through(waves, slipped):
    right = waves.master.key(waves.issued()["ana"], "ana")["limit"][1].right
    from_the_slip = (right * 2**0.5).tolist()
    cell_named(slipped, "limit-answer").source += f"\nlimit_head, limit_oblique = {from_the_slip}"
    assert mark(waves, slipped).charged == [SPECTRUM, LIMITS]


@pytest.mark.parametrize("body", ["raise NotImplementedError()", "return short_crested", "return spectrum(1, hs, tz)"])
def test_work_that_is_missing_or_wrong_in_itself_gets_nothing(waves, slipped, body):
    cell_named(slipped, "crests-answer").source = f"def short_crested(hs, tz, heading_deg):\n    {body}"
    assert mark(waves, slipped).score == 31


def test_the_model_is_not_lent_for_an_answer_that_is_still_to_be_marked(waves, slipped):
    first, second = ("\n".join(run) for run in mark(waves, slipped).runs)
    assert "put_right" not in first
    assert second.count("def spectrum") == 2
    assert second.count("def response") == second.count("def level") == 1


def test_two_answers_cannot_each_borrow_the_other(waves):
    notebook = model_answer(waves)
    circular = "def spectrum(*given):\n    return moment(*given)\ndef moment(*given):\n    return spectrum(*given)"
    cell_named(notebook, "spectrum-answer").source = circular
    assert len(mark(waves, notebook).charged) == 3


def test_slips_that_have_nothing_to_do_with_each_other_cost_no_second_run(waves):
    notebook = model_answer(waves)
    rewrite(notebook, "record-answer", "2 * density", "density")
    rewrite(notebook, "crests-answer", "np.radians(psi)", "psi")
    marked = mark(waves, notebook)
    assert (marked.score, len(marked.runs)) == (30, 1)


def test_a_value_that_is_built_in_steps_is_put_right_only_when_it_is_whole(masters_course):
    assignment = released(masters_course, "7")
    notebook = model_answer(assignment)
    steps = "largest_range = moment_range\nlargest_range /= modulus"
    rewrite(notebook, "lifetime-answer", "largest_range = scf * moment_range / modulus", steps)
    assert mark(assignment, notebook).charged == ["largest_range"]


def test_a_slip_in_working_that_three_answers_share_is_charged_once(masters_course):
    assignment = released(masters_course, "7")
    notebook = model_answer(assignment)
    rewrite(notebook, "lifetime-answer", "shape, 3, log_k)", "shape, 3.1, log_k)")
    assert mark(assignment, notebook).charged == ["design_life"]

    rewrite(notebook, "design-answer", "** (1 / 3)", "** (1 / 2)")
    assert mark(assignment, notebook).charged == ["design_life", "allowed_scf"]


def test_a_mistake_is_named_in_the_same_words_whatever_the_numbers(waves):
    def first_verdict(slip):
        notebook = model_answer(waves)
        rewrite(notebook, "spectrum-answer", "4 * omega**5", slip)
        return mark(waves, notebook).verdicts[0]

    assert first_verdict("8 * omega**5").mistake == "That is a two-sided spectrum. Ours is one-sided."
    assert first_verdict("5 * omega**5").mistake == first_verdict("6 * omega**5").mistake == "It is too low."
    assert first_verdict("int('17 m')").mistake == "It raised ValueError."


def test_findings_from_before_follow_through_still_load():
    verdict = {"expression": "area", "earned": 0, "marks": 4, "comment": "That is too low."}
    stored = {"metadata": {"shiprel": {"notes": [], "copied": None, "parts": {"area": [verdict]}, "inputs": "digest"}}}
    (loaded,) = findings_in(stored).parts["area"]
    assert (loaded.mistake, loaded.followed_through) == ("", False)
