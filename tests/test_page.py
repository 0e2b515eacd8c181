"""The page of `tvar serve`, in headless Chromium."""

import os
import shutil

import pytest
from test_service import add_package_without_guesser, client_of, serving

pytest.importorskip("selenium")

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

CHROMIUM, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage"""

pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="Chromium is not installed")


class Page:
    def __init__(self, browser, url):
        self.browser = browser
        self.resize(1000)
        browser.get("about:blank")
        browser.get_log("browser")
        browser.get(url)
        self.wait_until(lambda: self.texts("option") and self.focused.tag_name == "textarea")

    @property
    def focused(self):
        return self.browser.switch_to.active_element

    def resize(self, width):
        metrics = {"width": width, "height": 700, "deviceScaleFactor": 1, "mobile": width < 600}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def value_of(self, expression, *arguments):
        return self.browser.execute_script(f"return {expression}", *arguments)

    def texts(self, selector):
        found = "[...document.querySelectorAll(arguments[0])].map((x) => x.textContent.trim())"
        return self.value_of(found, selector)

    def wait_until(self, condition):
        WebDriverWait(self.browser, 60, poll_frequency=0.05).until(lambda _: condition())

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, text):
        for _ in range(50):
            self.press(Keys.TAB)
            if self.focused.text == text:
                return
        pytest.fail(f"the keyboard does not reach {text!r}")

    def look_up(self, text):
        """The status that it leads to, which must differ from the last one."""
        before = self.texts("#status")
        field = self.browser.find_element(By.ID, "query")
        field.clear()
        field.send_keys(text, Keys.ENTER)
        self.wait_until(lambda: self.texts("#status") != before)
        return self.texts("#status")[0]


@pytest.fixture(scope="module")
def url():
    with serving("--workers", "1") as (_, url):
        yield url


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in [*FLAGS.split(), f"--user-data-dir={tmp_path_factory.mktemp('chromium')}"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as browser:
        yield browser


@pytest.fixture
def page(browser, url):
    return Page(browser, url)


def test_a_word_has_its_segments_tables_and_family(page):
    assert page.look_up("matek") == "1 reading of “matek”."
    assert page.texts("#readings li .segment") == ["mat", "ek", "∅"]
    assert page.texts("#paradigm thead th") == ["Sing", "Plur"]
    assert page.texts("#paradigm tbody tr:nth-child(3) > *") == ["Dat", "matce", "matkám"]
    assert page.texts("#paradigm mark") == ["matek"]
    assert page.texts("#family a[aria-current]") == ["matka"]
    assert "matčin" in page.texts("#family a[aria-current] ~ ul > li > a")


def test_a_sentence_is_tagged(page):
    assert page.look_up("Ženu stádo. Vidím ženu.") == "2 sentences."
    assert page.texts("#tagged .lemma") == ["hnát", "stádo", ".", "vidět", "žena", "."]
    assert page.texts("#tagged .pos")[:3] == ["VERB", "NOUN", "PUNCT"]


def test_the_keyboard_is_enough_and_back_goes_back(page):
    def wait_for_paradigm(lemma):
        page.wait_until(lambda: page.texts("#paradigm h3 [lang]")[:1] == [lemma])

    page.press("ženu", Keys.ENTER)
    wait_for_paradigm("žena")
    page.tab_to("hnát")
    page.press(Keys.ENTER)
    wait_for_paradigm("hnát")
    assert page.focused.get_attribute("id") == "answer"
    page.browser.back()
    wait_for_paradigm("žena")


def test_a_token_leads_to_the_word_that_the_tagger_chose(page):
    page.look_up("Ženu stádo.")
    page.browser.find_element(By.LINK_TEXT, "Ženu").click()
    page.wait_until(lambda: page.texts("#paradigm"))
    assert page.texts("#paradigm h3 [lang]")[0] == "hnát"


def test_words_that_are_not_in_the_dictionary_as_typed(page):
    assert "other diacritics" in page.look_up("medvedum")
    assert page.texts("#readings a") == ["medvěd"]
    assert "guesses" in page.look_up("glorperkami")
    assert "(guessed)" in page.texts("#paradigm h3")[0]


def test_another_language_and_a_bookmark(page, url):
    page.browser.get("about:blank")
    page.browser.get(f"{url}#lang=ru&q=пяти")
    page.wait_until(lambda: "пятью" in page.texts("#paradigm td"))
    assert page.browser.find_element(By.TAG_NAME, "select").get_attribute("value") == "ru"


def test_a_language_without_a_guesser(browser, tmp_path):
    add_package_without_guesser(tmp_path)
    with serving("--workers", "1", cwd=tmp_path) as (_, url):
        page = Page(browser, f"{url}#lang=xx&q=пяти")
        page.wait_until(lambda: "пятью" in page.texts("#paradigm td"))
        assert page.look_up("xqzt") == "No readings of “xqzt”."


def test_a_refusal_is_shown(page, url):
    page.browser.get(f"{url}#lang=xx&q=pes")
    page.wait_until(lambda: page.texts("#status.failed"))
    assert "unknown language 'xx'" in page.texts("#status")[0]


def test_typed_text_stays_text(page):
    typed = '<img src=x onerror="document.title=1"> <b>pes</b> &amp;'
    page.look_up(typed)
    assert "".join(page.texts("#tagged li > :first-child")) == typed.replace(" ", "")
    assert page.texts("main img, main b") == []


def test_nothing_comes_from_outside_and_nothing_fails(page, url):
    page.look_up("dobrý")
    loaded = page.value_of("performance.getEntriesByType('resource').map((x) => x.name)")
    assert loaded and all(name.startswith(url) for name in loaded)
    assert page.browser.get_log("browser") == []
    with client_of(url) as client:
        policy = client.get("").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


@pytest.mark.parametrize("text", ["nejneuvěřitelnějšími", "dělat", "a" * 200, "Byl pozdní večer."])
def test_it_fits_a_phone(page, text):
    page.resize(320)
    page.look_up(text)
    assert page.value_of("document.documentElement.scrollWidth") <= 320


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_colours_follow_the_system(page, scheme):
    def brightness(name):
        colour = page.value_of(f"getComputedStyle(document.body).{name}")
        return sum(map(int, colour.removeprefix("rgb(").removesuffix(")").split(","))) / 3

    features = [{"name": "prefers-color-scheme", "value": scheme}]
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
    dark, light = ("color", "backgroundColor")[:: 1 if scheme == "light" else -1]
    assert brightness(dark) < 64 and brightness(light) > 192
