import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

XOR = "examples/coefficients.lcd"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        # Without a Chromium on the PATH, Playwright uses its own.
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield chromium
        chromium.close()


@pytest.fixture(scope="module")
def tab(browser):
    return browser.new_context(offline=True).new_page()


@pytest.fixture
def report(cohdiff, tab, tmp_path):
    """Writes a report and opens it. The page must raise no error, and ask for nothing but itself."""
    path = tmp_path / "page.html"
    errors, requests = [], []
    listeners = {
        "pageerror": lambda error: errors.append(error),
        "console": lambda message: errors.append(message.text),
        "request": lambda request: requests.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def write_and_open(*words, **settings):
        cohdiff("report", *words, "-o", path, **settings)
        assert path.stat().st_size < 8_000_000
        tab.goto(path.as_uri())
        return tab

    yield write_and_open
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert errors == []
    assert requests == [path.as_uri()]


def test_the_page_has_the_program_and_the_verdicts(cohdiff, report):
    page = report(XOR)
    assert page.locator("#program").text_content() == (cohdiff.root / XOR).read_text()
    expect(page.locator("#summary")).to_have_text(f"{cohdiff.json('check', XOR)['summary']['pass']} pass")
    expect(page.locator("#verdicts > .result")).to_contain_text("assert xor != ordered")


def test_the_heat_map_has_the_entries_of_denote(cohdiff, report):
    page = report(XOR)
    for name in ["ordered", "xor"]:
        page.get_by_role("tab", name=name).click()
        labels = page.locator(".heat button").evaluate_all("cells => cells.map(cell => cell.ariaLabel)")
        entries = cohdiff.json("denote", XOR, "--def", name)["entries"]
        assert sorted(labels) == sorted(f"{entry['text']}: {entry['coefficient']}" for entry in entries)
    expect(page.locator("#matrix .badge")).to_have_text("exact")


def test_a_click_shows_the_derivation(cohdiff, report):
    page = report(XOR)
    page.get_by_label("[0, 1] -> 1: 2").click()
    nodes = cohdiff.json("explain", XOR, "--point", "[0, 1] -> 1")["derivation"]["nodes"]
    expect(page.locator(".point")).to_have_text("[0, 1] -> 1")
    expect(page.locator(".coefficient")).to_have_text("2")
    assert sorted(page.locator(".tree .rule").all_text_contents()) == sorted(node["rule"] for node in nodes)


@pytest.mark.parametrize("machine", ["env", "det", "multiset"])
def test_the_stepper_follows_the_trace(cohdiff, report, machine):
    term = ("-e", r"lin (\x:nat. succ x) 4")
    trace = cohdiff.json("run", *term, "--machine", machine, "--trace")["trace"]
    page = report(*term)
    page.get_by_role("tab", name=machine).click()
    expect(page.locator(".outcome")).to_contain_text("Value 5")
    for button, state in [("Next", 1), ("Last", -1), ("Back", -2), ("First", 0)]:
        page.get_by_role("button", name=button).click()
        expect(page.locator(".term")).to_have_text(trace[state]["term"])
        expect(page.locator(".next-rule")).to_have_text(trace[state]["rule"])


def test_the_keyboard_is_enough(report):
    page = report("-e", r"def n = succ 1 def main = \x:nat. x")
    for key in ["Tab", "Tab", "Tab", "Tab", "ArrowDown", "ArrowRight"]:
        page.keyboard.press(key)
    expect(page.locator(".point")).to_have_text("[2] -> 2")
    for key in ["Shift+Tab", "ArrowLeft"]:
        page.keyboard.press(key)
    expect(page.locator(".typing")).to_have_text("n : nat")
    page.get_by_role("slider").press("ArrowRight")
    expect(page.locator(".step")).to_have_text("1")


def test_an_enclosure_does_not_pass_for_exact(report):
    page = report("examples/chance/square-root.lcd", "-e", "tree coin(1/2)", "--max-size", "1")
    expect(page.locator("#matrix .badge")).to_have_text("enclosed")
    expect(page.locator(".heat button").first).to_contain_text("≥ 0.292893")
    expect(page.locator(".coefficient")).to_contain_text("from")
    expect(page.locator(".outcome")).to_contain_text("one sample")


def test_running_out_of_fuel_is_said(report):
    page = report("-e", r"fix (\f !n. ifz mod n 254 then 0 else f (add n 2)) 1", "--fuel", "50000")
    expect(page.locator("#matrix .badge")).to_have_text("lower-bound")
    expect(page.locator(".outcome")).to_contain_text("Out of fuel")
    expect(page.locator("#machines .notice")).to_contain_text("Only the first 1,000 states")
    expect(page.locator("#summary")).to_contain_text("inconclusive")


def test_a_failure_is_shown_and_sets_the_exit_status(report):
    page = report("-e", "assert 1 = 2", status=1)
    expect(page.locator("#summary")).to_have_text("1 fail")
    expect(page.locator("#verdicts")).to_contain_text("expected")


def test_a_machine_says_why_it_refuses(report):
    page = report("-e", "proj0 (inj1 3) + proj1 (inj1 3)", "--model", "rel")
    page.get_by_role("tab", name="det").click()
    expect(page.locator("#machines .notice")).to_contain_text("outside the det machine")
    expect(page.locator(".heat button")).to_have_text("●")


def test_text_stays_text(report, tmp_path):
    source = "-- </script><!-- <script> <b id=bold>&amp; {{contents}} \u2028\ndef main = 1\n"
    path = tmp_path / "<" / "script><b id=bold>.lcd"
    path.parent.mkdir()
    path.write_text(source)
    page = report(path)
    assert page.locator("#program").text_content() == source
    assert page.title() == str(path)
    expect(page.locator("#bold")).to_have_count(0)


def test_a_large_program_is_cut_and_says_so(report):
    items = "".join(f"def n{i} = {i} assert n{i} = {i}\n" for i in range(5000))
    page = report("-", stdin=items + "def main = n7")
    expect(page.locator("#omissions")).to_contain_text("Only 40 of 5,001 definitions")
    expect(page.locator("#omissions")).to_contain_text("text is left out")
    expect(page.locator("#summary")).to_contain_text("9,861 items not checked")
    expect(page.locator(".typing")).to_have_text("main : nat")


def test_a_large_window_is_cut_and_says_so(report):
    page = report("-e", r"\x:nat. ifz x then 0 else 1", "--max-nat", "999", "--max-size", "1")
    expect(page.locator(".heat button")).to_have_count(300)
    expect(page.locator("#matrix")).to_contain_text("1,000 entries")
    expect(page.locator("#matrix .notice")).to_contain_text("a blank cell may not be zero")


def test_a_large_derivation_is_left_to_explain(report):
    page = report("examples/arithmetic.lcd", "-e", "fact 4", "--max-size", "1")
    expect(page.locator("#entry .notice")).to_contain_text("explain --def main --point '24'")


def test_the_page_suits_the_colour_scheme_and_a_phone(report):
    page = report("examples/twice.lcd", "--max-nat", "1", "--max-size", "3")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    for scheme, is_light in [("dark", False), ("light", True)]:
        page.emulate_media(color_scheme=scheme)
        red = page.evaluate("parseInt(getComputedStyle(document.body).backgroundColor.slice(4))")
        assert (red > 128) == is_light


@pytest.mark.parametrize(
    ("source", "message"), [("def main = (", "<stdin>:1:13: "), ("", "nothing to report")]
)
def test_bad_input_leaves_no_page(cohdiff, tmp_path, source, message):
    assert message in cohdiff("report", "-", "-o", tmp_path / "page.html", stdin=source, status=2).stderr
    assert list(tmp_path.iterdir()) == []
