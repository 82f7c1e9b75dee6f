import importlib
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

ROOT = Path(__file__).parents[2]
SITE = ROOT / "_build" / "html"
PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
each_page = pytest.mark.parametrize("name", PAGES)


def source(name):
    return next(ROOT.glob(f"{name}.*")).read_text(encoding="utf-8")


@each_page
def test_maths_and_figures_render(name, page, visit):
    visit(name)
    formulas = page.locator("article .math").count()
    assert formulas or "$" not in re.sub(r"```.*?```", "", source(name), flags=re.DOTALL)
    expect(page.locator("article .math mjx-container")).to_have_count(formulas)
    expect(page.locator("mjx-merror, mjx-mtext[style*=red]")).to_have_count(0)
    page.locator("article p code").evaluate_all("all => all.forEach(code => code.remove())")  # it may hold a backslash
    prose = "".join(page.locator("article p").all_inner_texts())
    assert not re.search(r"[$\\]", prose), "some maths was left as text"
    for image in page.locator("article img").all():
        assert image.evaluate("image => image.naturalWidth > 0 && image.alt.length > 30")
    assert (SITE / f"{name}.html").stat().st_size < 2.5e6


@pytest.mark.parametrize("name", [name for name in PAGES if re.match(r"book/(\d|[A-C]-|welcome)", name)])
def test_every_step_of_every_slider_changes_its_figure(name, page, visit):
    visit(name)
    boxes = page.locator(".shiprel-sliders").all()
    assert len(boxes) == source(name).count('"explore(') > 0
    for box in boxes:
        image = box.locator("img")
        for handle in box.get_by_role("slider").all():
            frames = []
            for key in ["Home"] + ["ArrowRight"] * int(handle.get_attribute("max")):
                handle.press(key)
                frames.append(image.get_attribute("src"))
                setting = f"{handle.get_attribute('aria-label')}: {handle.get_attribute('aria-valuetext')}"
                assert setting in image.get_attribute("alt")
            assert len(set(frames)) == len(frames) > 1


@each_page
def test_a_phone_shows_the_whole_width_of_every_equation_and_opens_the_menu(name, page, visit):
    page.set_viewport_size({"width": 390, "height": 700})
    visit(name)
    for fold in page.locator("article details > summary").all():
        fold.dispatch_event("click")
    page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")  # for the folds' events
    page.wait_for_selector("html[data-equations=fitted]", timeout=120_000)

    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    cut_off = "all => all.filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.textContent)"
    assert page.locator("article div.math, article div.math > mjx-container").evaluate_all(cut_off) == []
    expect(page.locator("mjx-merror")).to_have_count(0)

    menu = page.locator(".bd-sidebar-primary")
    expect(menu).not_to_be_in_viewport(ratio=0.01)
    page.locator(".primary-toggle:visible").click()
    expect(menu).to_be_in_viewport(ratio=0.99)  # it may open at its top, or scrolled to this page's entry
    menu.get_by_role("link", name="1. Safety as a probability").click()
    expect(page.locator("article h1")).to_contain_text("Safety as a probability")


@pytest.mark.parametrize(
    ("typed", "reply"),
    [
        ("36430,0 ft-ton", "Correct"),
        ("36,430", "Do you mean 36430 or 36.430?"),
        ("3.64e4", "Correct"),
        ("3.64 × 10⁴", "Correct"),
        ("36_430", "Correct"),
        ("182.2%", "safety factor"),
        ("34520", "grows with the mean"),
        ("<b>x</b>", "Type one number"),
    ],
)
def test_the_answer_box_replies(typed, reply, page, visit):
    visit("book/01-safety")
    box = page.locator(".shiprel-check", has_text="1.3")
    box.get_by_role("textbox").fill(typed)
    box.get_by_role("textbox").press("Enter")
    expect(box.get_by_role("status")).to_contain_text(reply)


def test_tables_follow_the_dark_theme(page, visit):
    page.emulate_media(color_scheme="dark")
    visit("book/reproductions")
    text_color = page.locator("article p").first.evaluate("element => getComputedStyle(element).color")
    expect(page.locator(".shiprel-table td").first).to_have_css("color", text_color)


def test_a_solution_is_folded_until_asked_for(page, visit):
    visit("book/01-safety")
    solution = page.locator("details", has_text="Solution to 1.2")
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").press("Enter")
    expect(solution.locator("pre")).to_be_visible()


def test_the_api_page_has_every_public_name(page, visit):
    visit("book/api")
    documented = set(page.locator("article dt[id]").evaluate_all("all => all.map(e => e.id)"))
    for package in "shiprel", *(f"shiprel.{path.parent.name}" for path in ROOT.glob("shiprel/*/__init__.py")):
        assert {f"{package}.{name}" for name in getattr(importlib.import_module(package), "__all__", [])} <= documented


@pytest.mark.parametrize(("words", "chapter"), [("Ditlevsen", "14. Systems"), ("brittle fracture", "16. Fatigue")])
def test_search_leads_to_the_chapter(words, chapter, page, visit):
    visit("book/welcome")
    page.keyboard.press("Control+k")
    page.keyboard.type(words)
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role("link", name=chapter).first.click()
    expect(page.locator("article h1")).to_contain_text(chapter)


def test_the_keyboard_reaches_every_control_and_shows_where_it_is(page, visit):
    visit("book/01-safety")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to main content")).to_be_focused()
    page.keyboard.press("Enter")
    controls = page.locator("article :is(input, summary, [class^=shiprel-] button), .header-article-items button")
    controls.evaluate_all("all => all.forEach(e => e.checkVisibility() && (e.dataset.unreached = ''))")
    note = (
        "e => e.matches(':focus-visible') && getComputedStyle(e).outlineStyle != 'none' && delete e.dataset.unreached"
    )
    for _ in range(page.locator("main :is(a, input, summary, button, pre)").count()):
        page.keyboard.press("Tab")
        page.evaluate(f"({note})(document.activeElement)")
    assert controls.count() > 12
    assert page.locator("[data-unreached]").evaluate_all("all => all.map(e => e.outerHTML)") == []


@pytest.mark.parametrize("name", [name for name in PAGES if (ROOT / f"{name}.ipynb").exists()])
def test_a_notebook_downloads_by_keyboard_as_the_one_that_is_tested(name, page, visit):
    visit(name)
    page.get_by_role("button", name="Download this page").press("Enter")
    with page.expect_download() as started:
        page.get_by_role("link", name=".ipynb").press("Enter")
    assert started.value.path().read_text(encoding="utf-8") == source(name)
