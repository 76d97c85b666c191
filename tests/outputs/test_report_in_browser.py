"""The report in a headless Chromium, opened from its file. The 3D view is judged by its pixels."""

import base64
import io
import shutil
import subprocess
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import cadquery as cq
import numpy as np
import paper_rigs
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

import drivewright as dw

SETTLE = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or pytest.fail("Chromium is missing: run `make test-programs`")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--enable-unsafe-swiftshader"])


@pytest.fixture
def opened(browser):
    """Opens a file. No test may leave an error, a dialog or a request for anything else behind."""
    page, complaints = browser.new_page(viewport={"width": 1200, "height": 700}, offline=True), []
    page.set_default_timeout(120_000)
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("dialog", lambda dialog: (complaints.append(dialog), dialog.dismiss()))

    def load(file):
        page.on("request", lambda request: request.url != file.as_uri() and complaints.append(request.url))
        page.goto(file.as_uri())
        page.wait_for_selector("#viewer:not([data-state=loading])")
        assert page.get_attribute("#viewer", "data-state") == "ready"
        return page

    yield load
    page.close()
    assert complaints == []


@pytest.fixture
def page(opened, drive):
    return opened(drive.folder / "report.html")


def pixels(page):
    page.evaluate(SETTLE)
    data = page.evaluate("document.getElementById('view').toDataURL()").partition(",")[2]
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(data))).convert("RGB"), dtype=float)


def inked(picture):
    return picture.min(axis=2) < 240


def tinted(picture, colour):
    """The pixels of a part's colour, however it is lit."""
    wanted = np.array(list(bytes.fromhex(colour[1:])), dtype=float)
    shares = picture / np.maximum(picture.sum(axis=2, keepdims=True), 1)
    return np.abs(shares - wanted / wanted.sum()).max(axis=2) < 0.04


def width_over_height(mask):
    rows, columns = np.nonzero(mask)
    return np.ptp(columns) / np.ptp(rows)


def changed(before, after):
    return (np.abs(before - after).max(axis=2) > 25).mean()


def click_on(page, mask):
    """In the middle of the longest level run of a mask."""
    row = mask.sum(axis=1).argmax()
    column = np.flatnonzero(mask[row])[mask[row].sum() // 4]
    page.click("#view", position={"x": int(column), "y": int(row)})


HOUSING, CRANK, FLAP, BEARING, RED = "#6f93b3", "#d9692f", "#7fa37a", "#8a7fb0", "#e11d1d"


def test_the_named_views_show_the_machine_in_proportion(page):
    """It is 190 by 160 by 142 mm."""
    first = pixels(page)
    assert all(tinted(first, colour).mean() > 0.002 for colour in (HOUSING, CRANK, FLAP))
    for view, proportion in (("front", 190 / 142), ("side", 160 / 142), ("top", 190 / 160)):
        page.click(f"[data-view={view}]")
        assert width_over_height(inked(pixels(page))) == pytest.approx(proportion, rel=0.02)
    page.click("[data-view=iso]")
    assert changed(first, pixels(page)) < 0.002


def test_orbit_zoom_and_enlarge(page):
    first, box = pixels(page), page.locator("#view").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 4, box["y"] + box["height"] / 2, steps=2)
    page.mouse.up()
    turned = pixels(page)
    assert changed(first, turned) > 0.02
    expect(page.locator("#card")).to_be_hidden()
    page.mouse.wheel(0, 600)
    assert inked(pixels(page)).mean() < 0.9 * inked(turned).mean()
    page.click("#enlarge")
    assert pixels(page).shape[1] > 1190


def test_the_sliders_give_the_true_motion_and_play_runs_it(page):
    page.click("[data-view=top]")
    middle = np.argwhere(tinted(pixels(page), HOUSING)).mean(axis=0)
    for angle in (0, 20, 160, 200):
        page.fill("[name=input_angle_deg]", str(angle))
        down, right = np.argwhere(tinted(pixels(page), CRANK)).mean(axis=0) - middle
        assert np.exp(1j * np.arctan2(-down, right)) == pytest.approx(
            np.exp(1j * np.radians(angle)), abs=0.06
        )
    flat = np.ptp(np.nonzero(tinted(pixels(page), FLAP))[0])
    page.fill("[name=lift_deg]", "60")
    lifted = np.ptp(np.nonzero(tinted(pixels(page), FLAP))[0])
    assert lifted / flat == pytest.approx((50 * np.cos(np.pi / 3) + 6 * np.sin(np.pi / 3)) / 50, abs=0.03)

    page.select_option("#speed", "4")
    page.click("#play")
    expect(page.locator("[name=input_angle_deg]")).not_to_have_value("200", timeout=60_000)
    page.click("#play")
    assert changed(pixels(page), pixels(page)) == 0


def test_a_section_is_capped_and_can_be_moved(page):
    """The bearing's cut face is two rectangles of 14 by 40 mm. Uncapped, it would not be hatched."""
    page.click("[data-view=front]")
    whole = pixels(page)
    mm = 142 / np.ptp(np.nonzero(inked(whole))[0])
    assert tinted(whole, BEARING).sum() * mm**2 < 30
    page.select_option("#section", "y")
    cut = pixels(page)
    assert tinted(cut, BEARING).sum() * mm**2 == pytest.approx(2 * 14 * 40, rel=0.12)
    shades = cut[tinted(cut, BEARING)].sum(axis=1)
    assert 0.1 < (shades < 0.8 * np.median(shades)).mean() < 0.35
    page.fill("#depth", "0.8")
    assert tinted(pixels(page), BEARING).sum() * mm**2 < 30
    page.select_option("#section", "")
    assert changed(whole, pixels(page)) == 0


def test_exploding_brings_out_what_is_inside(page):
    page.click("[data-view=front]")
    page.fill("#explode", "1")
    apart = pixels(page)
    assert width_over_height(inked(apart)) < 0.6 * 190 / 142
    assert tinted(apart, BEARING).sum() > 200


def test_a_click_shows_the_parts_row_and_parts_can_be_hidden(page):
    first = pixels(page)
    click_on(page, tinted(first, HOUSING))
    expect(page.locator("#card-name")).to_have_text("housing")
    expect(page.locator("#card-row")).to_contain_text("S355")
    expect(page.locator("#parts .selected")).to_have_attribute("data-part", "housing")
    page.click("#hide")
    assert tinted(pixels(page), BEARING).sum() > 10 * tinted(first, BEARING).sum() + 500
    page.click("#show-all")
    assert changed(first, pixels(page)) < 0.002
    page.uncheck("[data-part=crank] input")
    assert tinted(pixels(page), CRANK).sum() == 0
    page.click("[data-part=cover] button")
    page.click("#isolate")
    page.click("[data-view=front]")
    assert width_over_height(inked(pixels(page))) == pytest.approx(100 / 14, rel=0.05)


def test_each_link_leads_to_a_file(page, drive):
    links = page.eval_on_selector_all("#bom a", "links => links.map((link) => link.href)")
    files = {url2pathname(urlparse(link).path) for link in links}
    listed = {row[key] for row in drive.parts for key in ("step", "dxf", "drawing") if row[key]}
    assert {str(drive.folder / name) for name in [*listed, "drawings/drawings.pdf", "bom.csv"]} <= files
    assert all((drive.folder / file).is_file() for file in files)


def test_a_clash_is_red_and_a_users_text_stays_text(opened, awkward):
    page = opened(awkward.folder / "report.html")
    assert page.title() == page.text_content("h1") == paper_rigs.AWKWARD
    assert page.locator("img").count() == 0
    expect(page.locator("#verdict")).to_contain_text("Fails")
    expect(page.locator("#leading .remedy")).to_contain_text("Make room between")
    expect(page.locator("#leading .remedy")).to_be_in_viewport()
    both = pixels(page)
    assert 0.5 < tinted(both, RED).sum() / inked(both).sum() < 0.95
    page.click("[data-clash='0']")
    alone = pixels(page)
    assert tinted(alone, RED).sum() / inked(alone).sum() > tinted(both, RED).sum() / inked(both).sum()
    page.locator("#parts button").first.click()
    expect(page.locator("#card-row")).to_contain_text(paper_rigs.AWKWARD)
    for link in page.eval_on_selector_all(
        "#bom a", "links => links.map((link) => link.getAttribute('href'))"
    ):
        assert (awkward.folder / unquote(link)).is_file()


def test_the_view_of_anyones_assembly(opened, tmp_path):
    assembly = (
        cq.Assembly().add(cq.Workplane().box(10, 10, 10), name="a").add(cq.Workplane().sphere(6), name="b")
    )
    dw.check(assembly, view=tmp_path / "view.html")
    assert tinted(pixels(opened(tmp_path / "view.html")), RED).mean() > 0.05


def test_a_designs_report_shows_its_calculation_and_prints(opened, drum, tmp_path):
    page = opened(drum.folder / "report.html")
    for first_screen in ("#verdict", "#figures", "#leading tbody tr"):
        expect(page.locator(first_screen).first).to_be_in_viewport()
    used = [int(text.split()[0]) for text in page.locator("#checks .used").all_text_contents()]
    assert used == sorted((round(100 * check.utilisation) for check in drum.checks), reverse=True)
    expect(page.locator("#inputs tr", has_text="charge_m3").first).to_contain_text("given")
    expect(page.locator("#inputs tr", has_text="density_kg_m3").first).to_contain_text("assumed")
    expect(page.locator("#inputs tr", has_text="mouth_diameter_mm").first).to_contain_text("chosen")
    assert page.locator("#limits li").count() == len(drum.design.notes)
    assert page.locator("#plots svg").count() == len(drum.design.record.plots)
    fraction = page.locator("mfrac").first
    shown = fraction.is_visible()
    page.click("#unfold")
    assert fraction.is_visible() != shown
    page.pdf(path=tmp_path / "report.pdf")
    printed = subprocess.run(
        ["pdftotext", tmp_path / "report.pdf", "-"], capture_output=True, encoding="utf-8"
    )
    assert all(words in printed.stdout for words in ("Passes", "Mass of the mix", "hatch_cover", "Signature"))
    assert "Explode" not in printed.stdout


@pytest.mark.long
def test_the_report_of_the_1500_litre_mixer_is_under_10_mb(opened, tmp_path):
    dw.build(
        dw.design("planetary-mixer", {"capacity_l": 1500, "motor.power_kw": 37, "motor.speed_rpm": 980}),
        tmp_path,
        only=["report"],
    )
    assert (tmp_path / "report.html").stat().st_size < 10e6
    assert inked(pixels(opened(tmp_path / "report.html"))).mean() > 0.1
