from types import SimpleNamespace

import book_build
import check_print
import pytest


def test_the_print_check_finds_what_is_cut_off_or_lost():
    harmless = "Overfull \\hbox (0.4pt too wide) in paragraph\nUnderfull \\hbox (badness 10000)\n"
    harmful = ["Overfull \\hbox (31.2pt too wide) detected at line 7", "Missing character: There is no β in font x!"]
    assert check_print.faults(harmless) == []
    assert check_print.faults(harmless + "\n".join(harmful)) == harmful


@pytest.mark.parametrize(
    ("configured", "given"), [("", ""), ("https://example.org/a", ""), ("", "https://example.org/a")]
)
def test_binder_is_offered_only_with_an_address(monkeypatch, configured, given):
    monkeypatch.setenv("REPOSITORY", given)
    options = {"repository_url": configured, "launch_buttons": {"binderhub_url": ""}}
    book_build.link_repository(None, SimpleNamespace(html_theme_options=options))
    assert options["repository_url"] == configured + given
    assert bool(options["launch_buttons"]["binderhub_url"]) == bool(configured + given)
