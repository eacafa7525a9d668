import pytest

from alerts.web import site
from amber.wording import script, short_texts
from tests.support.samples import CHILD
from tests.support.typed import case_file

ACCORD = {"description": "SIL 2018 HONDA ACCORD LA 482 XKD"}
ARMED = {"name": "NOBODY, MORGAN", "description": "W/M 34 600 210", "armed": "handgun"}


def phones(children=(CHILD,), **typed):
    file = case_file(children, {"city": "Ruston"}, **typed)
    return short_texts.for_phones(script.template_values(file, site.today()))


def test_the_most_useful_facts_fill_the_room_in_both_languages():
    said = phones(suspects=[ARMED], vehicles=[ACCORD])
    assert said["short"] == "AMBER Alert: child missing, Ruston. Silver Accord, LA 482 XKD. Suspect armed. Call 911."
    for words in ("Riley Example", "Morgan Nobody", "armed with a handgun", "green jacket", "Honda Accord", "482 XKD"):
        assert words in said["long"]
    for words in ("Alerta AMBER", "niño", "Ruston", "482 XKD", "911"):
        assert words in said["short_es"]
    for words in ("Riley Example", "Morgan Nobody", "armado", "chaqueta verde", "482 XKD", "/es/"):
        assert words in said["long_es"]


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"vehicles": [{"color": "blue", "make": "Kia"}, ACCORD]}, "482 XKD"),
        ({"vehicles": [{"color": "red", "details": "SUV with Texas plates"}]}, "red suv"),
        ({"children": [CHILD, CHILD | {"first_name": "Rowan"}]}, "riley and rowan"),
    ],
)
def test_both_texts_agree(typed, words):
    said = phones(**typed)
    assert [words.lower() in said[name].lower() for name in ("short", "long")] == [True, True]


def test_twins_are_two_children():
    assert "2 children feared abducted" in phones([CHILD, CHILD | {"first_name": "Rowan"}], vehicles=[ACCORD])["short"]


@pytest.mark.parametrize(
    ("typed", "lines"),
    [
        ("MAROON 2003 CHEVY MONTE CARLO LA 482 XKD", "MAROON CHEVROLET / MONTE CARLO 2003 / LA LIC 482 XKD"),
        ("red/silver ext cab Chevy Silverado p/u TX RKX4471", "RED AND SILVER / SILVERADO PICKUP / TX LIC RKX4471"),
        ("white van partial 47", "LOOK FOR / WHITE VAN / PARTIAL 47"),
    ],
)
def test_a_sign_drops_whole_facts(typed, lines):
    assert short_texts.signs(case_file(vehicles=[{"description": typed}]).facts.vehicles)[1] == lines.split(" / ")
