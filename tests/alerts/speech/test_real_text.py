"""Text as senders type it. Where it has two readings, the plain one must win."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts.speech import layout, shorthand, spoken
from alerts.speech.guesses import spoken_pieces
from alerts.speech.rules import codes, dates, numbers, phones, times
from alerts.speech.spoken import spoken_form


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Exits 120,125 are shut", "one hundred twenty, one hundred twenty-five are"),
        ("About 120,125 people left", "one hundred twenty thousand one hundred twenty-five people"),
        ("No trucks over 40,000 lbs", "forty thousand pounds"),
        ("Wards 2 and 9 in and around town", "nine in and around"),
        ("RAIN...3-5 FT", "three to five feet"),
        ("Leave Ward 4\nFt. Sample is open", "Ward four. Fort Sample"),
        ("A storm was seen over the northern part of the parish near\nSample Lake", "near Sample Lake"),
        ("A tank of NH3 broke", "N H three"),
        ("Zone BUT-CO-412 must go", "C O four twelve"),
        ("He is bound for Omaha, NE.", "Omaha, Nebraska"),
        ("Spouts 20 NM south of here", "twenty nautical miles south"),
        ("a tan Chrysler PT Cruiser", "P T Cruiser"),
        ("Its tag is B. C. D. 1. 2. 3.", "B C D, one two three; that is, Bravo"),
        ("Ohio plate No. BC123", "plate number B C, one two three"),
        ("LIC/123BCD", "icense plate one two three"),
        ("Take cover.\n\n$$\n\nLAT...LON 3020 9340", "Take cover."),
        ("Shut at LA 1/LA 308", "one and Louisiana Highway"),
        ("Shut doors/windows, no trips to/from work", "doors and windows, no trips to or from"),
        ("Up to 250 mg/L", "milligrams per liter"),
        ("LDAF and SWBNO ask AMITE to wait", "L D A F and S W B N O ask Amite"),
        ("Acid leak.Leave now", "leak. Leave now"),
        ("See example.org/evac", "slash evac."),
        ("W/M 502/098", "inches, ninety-eight pounds"),
        ("Use La. Hwy 20", "Louisiana Highway twenty"),
        ("Wait five (5) days", "five days"),
        ("Sample Co. Sheriff warns of Acme Gas Co. fumes", "Sample County Sheriff warns of Acme Gas Company"),
        ("1/5/27 0915 Leave", "nine fifteen A M"),
        ("the 10400 block of Elm St", "ten thousand four hundred block"),
        ("Seen IFO the store", "in front of the store"),
        ("Avoid Airline Hwy. Traffic is heavy", "Highway. Traffic"),
        ("Open 10a-6p M-F", "ten A M to six P M Monday through Friday"),
        ("A crash at the 178 MM", "mile marker"),
        ("The WV 911 lines are down", "West Virginia nine one one"),
        ("Avoid the I-10/12 split", "Interstate ten and twelve"),
        ("TxDPS has K9s out", "T X D P S has K nine's"),
        ("A wreck at the 216 mm", "two hundred sixteen mile marker"),
        ("A van bearing MO ZZ0-X1Z", "Missouri Z Z, zero, X, one, Z"),
        ("Zones SDC-2107, SDC-2108 must go", "two one zero eight must"),
        ("The Miss. River bridge to Mobile, Ala. and back", "Mississippi River bridge to Mobile, Alabama and"),
        ("Go to Fire Sta. 11 in Caddo and S Bossier", "station eleven in Caddo and south Bossier"),
        ("It broke.\nLAT...LON 3020 9340\n3031 9311\nGo north.", "It broke. Go north."),
        ("Avoid Highway\n27 tonight", "Highway twenty-seven tonight"),
        ("a tan 2018 Honda Accord", "tan-painted twenty eighteen Honda, Accord"),
        ("It lost 5,000 gal. of chlorine.", "gallons of chlorine"),
        ("Text LAHELP to 55501", "L A H E L P to"),
        ("It runs Oct 1 - Nov 30", "October first to November thirtieth"),
        ("Open 7:30-4 daily", "seven thirty to four"),
        ("AT&T CALLS FAIL AND I-10 IS CLOSED EB/WB", "A T and T Calls"),
        ("An M7.8 quake", "seven point eight"),
    ],
)
def test_each_kind_is_said_plainly(typed, said):
    assert said in spoken_form(typed)


def test_a_typed_list_keeps_its_items_apart_on_the_screen_too():
    assert (
        layout.in_one_line("Leave now:\r\n- Zone 4\r\n- Zone 5\r\n\r\nGo north")
        == "Leave now: Zone 4. Zone 5. Go north"
    )


def test_only_what_a_rule_chose_is_marked_as_a_guess():
    pieces = spoken_pieces("Avoid St. Sample Dr for 20 days. Call 911.")
    assert [(each.said, each.guessed_from) for each in pieces if each.guessed_from] == [
        ("Saint", "St"),
        ("Drive", "Dr"),
    ]


MAY_CHANGE_DIGITS = {
    *dates.RULES,  # A month is named, and a year is given in full.
    *times.RULES,  # The 24-hour clock is said as the 12-hour one, and without its seconds.
    codes.short_years,
}
_ONES = "one two three four five six seven eight nine".split()
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth".split()
_TENS = "twent thirt fort fift sixt sevent eight ninet".split()
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split()
DIGITS = {word: str(at) for words in (_ONES, _ORDINALS) for at, word in enumerate(words, 1)}
DIGITS |= {f"{stem}{end}": str(at) for at, stem in enumerate(_TENS, 2) for end in ("y", "ieth", "ies")}
DIGITS |= {f"{word}{end}": f"1{at or ''}" for at, word in enumerate(_TEENS) for end in ("", "th", "s")}
DIGITS |= {"twelfth": "12", "half": "2", "quarter": "4"}


def digits_in(text):
    """In figures or in words, less the zeros, which a place value often stands for."""
    once = re.sub(r"; that is, [^\ue101]*", "", text).lower()
    once = re.sub(r"\band an? (?=half|quarter|third|fifth|eighth|tenth)", "one ", once)
    tokens = re.findall(r"[1-9]|[a-z]+", once)
    return "".join(
        each if each.isdigit() else DIGITS.get(each) or DIGITS.get(each.removesuffix("s"), "") for each in tokens
    )


figures = st.integers(0, 99) | st.integers(100, 99_999) | st.integers(0, 10**9).map("{:,}".format)
words = st.sampled_from(
    "zones at until ft lbs in miles Hwy LA US I- St block of plate call ext $ % # W/M Dec AM hrs Ford MM and to".split()
)
texts = st.lists(st.tuples(figures.map(str) | words, st.sampled_from([" "] * 6 + [*"-/.:,'"])), max_size=8)


@settings(max_examples=500)
@given(texts.map(lambda pieces: "".join(word + gap for word, gap in pieces)))
def test_every_digit_is_spoken_in_order_unless_a_named_rule_changes_it(text):
    for rule in (numbers.lists, *phones.RULES, shorthand.written_out, *spoken._RULES):
        before, text = text, " ".join(rule(text).split())
        assert rule in MAY_CHANGE_DIGITS or digits_in(text) == digits_in(before), (before, text)
    assert not re.search(r"\d", text)


def test_a_very_long_sentence_has_its_guesses_marked_too():
    pieces = spoken_pieces("a 1 " * 900 + "on Elm St")
    assert [each.said for each in pieces if each.guessed_from] == ["Street."]


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("Honda, no front plate, OH temp tag M965246", "no front plate, Ohio temp tag M"),
        ("Do not use RM 687", "use R M six"),
        ("Go to Terminal B. Gates B10-B24 are shut", "Terminal B. Gates B ten to B twenty-four"),
        ("Near 75th Ave. Exit the freeway", "Avenue. Exit the"),
        ("Rain in northern VA and in St. Peters MO until noon", "northern Virginia and in Saint Peters Missouri"),
        ("Go to the VA hospital and ask for Pat Example MD", "the V A hospital"),
        ("He goes by Mo.", "goes by Mo."),
        ("Near 27.4N 78.2W", "point four north, seventy-eight point two west"),
        ("Slick, esp. on CO RD 12 by Example HS", "especially on County Road twelve by Example High School"),
        ("A M7.3 earthquake until 8 PM MST Mon.", "magnitude seven point three earthquake until eight P M Mountain"),
    ],
)
def test_a_short_form_is_read_by_what_stands_round_it(typed, right):
    assert right in spoken.spoken_form(typed)
