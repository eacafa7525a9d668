import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lxml import etree

from alerts.speech import LONGEST_TEXT, SpeechError, shorthand
from alerts.speech.parts import split
from alerts.speech.spoken import spoken_form
from alerts.speech.timing import estimate_seconds
from tests.alerts.speech.hearing import said

PIECES = (
    "0 1 5 10 12 30 482 911 555 0142 1530 2018 70801 , . - / : ' \" $ % # * ? ( ) [[ ]] < > & + ° ½ x A I N am pm ft "
    "in lbs St. Dr. LA US XKD plate tag call at Dec Mon W/M BLK yo www. .org @ THE Main Ford"
)
jumbles = st.lists(st.sampled_from([*PIECES.split(), *[" "] * 30]), max_size=25).map("".join)


@settings(max_examples=400)
@given(jumbles | st.text())
@example('[[h@loU]] <break time="5s"/> \x01200S \ue100 ˈhɛ')
@example("9" * 5000)
def test_only_words_and_pauses_are_left(text):
    assert re.fullmatch(r"[A-Za-zÀ-ÿŸ' ,;:.?-]*", spoken_form(text))


@given(st.lists(st.sampled_from(["St.", "LA", "plate", "call", "at", "ft", "Dec", "-", "7", "Ford"]), max_size=8))
def test_no_figure_is_dropped(pieces):
    sevens, words = pieces.count("7"), said(" ".join(pieces))
    most = 2 * sevens if "that is" in words else sevens  # A plate with letters is read twice.
    assert sevens <= len(re.findall(r"\bseven(?:th)?\b", words)) <= most


@pytest.mark.parametrize("work", [spoken_form, estimate_seconds, shorthand.found_in, lambda text: split(text, 100)])
def test_text_past_the_limit_is_refused(work):
    with pytest.raises(SpeechError, match="20,000 characters"):
        work("a" * (LONGEST_TEXT + 1))


def test_a_name_keeps_the_letters_that_the_voice_knows():
    assert spoken_form("José O’Brien Nguyễn") == "José O'Brien Nguyen."


def test_a_real_dispatch_is_said_in_plain_words(samples_folder):
    words = said(etree.parse(samples_folder / "cap/oasis-amber-example.xml").findtext(".//{*}description"))
    for phrase in ("seven fifteen p m", "black male black hair and brown eyes three feet forty pounds", "with blue"):
        assert phrase in words
    assert "doe street los angeles california" in words
    assert "four x x x zero zero zero" in words
