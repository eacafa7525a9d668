import pytest

from tests.alerts.speech.hearing import cases, said


@pytest.mark.parametrize(
    ("typed", "words"),
    cases(r"""
        license plate 482 XKD | license plate four eight two x k d that is four eight two x ray kilo delta
        LA plate 482XKD | louisiana plate four eight two x k d that is four eight two x ray kilo delta
        la plate 482 xkd going | louisiana plate four eight two x k d that is four eight two x ray kilo delta going
        Plate: LA 482-XKD | plate louisiana four eight two x k d that is four eight two x ray kilo delta
        TX tag #482 XKD | texas tag four eight two x k d that is four eight two x ray kilo delta
        LIC# 482XKD | license four eight two x k d that is four eight two x ray kilo delta
        plate number is "482 XKD". | plate number is four eight two x k d that is four eight two x ray kilo delta
        plate 4 8 2 X K D | plate four eight two x k d that is four eight two x ray kilo delta
        PLATE 482 XKD LAST SEEN | plate four eight two x k d that is four eight two x ray kilo delta last seen
        plate 482 XKD I-10 | plate four eight two x k d that is four eight two x ray kilo delta interstate ten
        a red Ford, 482 XKD | a red ford four eight two x k d that is four eight two x ray kilo delta
        LA 482 XKD | louisiana four eight two x k d that is four eight two x ray kilo delta
        (7ABC123) | seven a b c one two three that is seven alpha bravo charlie one two three
    """),
)
def test_a_plate_is_spelled_however_it_is_introduced(typed, words):
    assert said(typed) == words


@pytest.mark.parametrize(
    ("typed", "words"),
    cases(r"""
        plate 123 THE | plate one two three t h e that is one two three tango hotel echo
        plate 911 LSW | plate nine one one l s w that is nine one one lima sierra whiskey
        plate BLK 123 | plate b l k one two three that is bravo lima kilo one two three
        plate 180 LBS | plate one eight zero l b s that is one eight zero lima bravo sierra
        plate N123456 | plate n one two three four five six that is november one two three four five six
        plate 2345678 | plate two three four five six seven eight
        plate ABC 555 1 | plate a b c five five five one that is alpha bravo charlie five five five one
        PLATE 482 TOP | plate four eight two t o p that is four eight two tango oscar papa
        plate GEAUX | plate g e a u x that is golf echo alpha uniform x ray
    """),
)
def test_the_letters_of_a_plate_mean_nothing_else(typed, words):
    assert said(typed) == words


@pytest.mark.parametrize(
    ("typed", "words"),
    cases(r"""
        partial plate 48? XKD | partial plate four eight blank x k d that is four eight blank x ray kilo delta
        plate ending in 42 | plate ending in four two
        plate beginning with XK | plate beginning with x k that is x ray kilo
    """),
)
def test_a_partial_plate_is_read_as_far_as_it_is_known(typed, words):
    assert said(typed) == words


@pytest.mark.parametrize(
    ("typed", "words"),
    cases(r"""
        The plate is unknown | the plate is unknown
        200 LSP troopers | two hundred l s p troopers
        TAG UNKNOWN | tag unknown
        Bring a license or ID | bring a license or i d
        Texas plates and a dent | texas plates and a dent
        100 ELM AVE | one hundred elm avenue
    """),
)
def test_prose_about_plates_stays_prose(typed, words):
    assert said(typed) == words
