import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts.plans import loader
from alerts.speech import resemblance


@pytest.mark.parametrize("plan", loader.names())
def test_every_respelling_of_a_plan_would_be_accepted(plan):
    respellings = loader.load(plan).pronunciations
    assert [name for name, respelling in respellings.items() if resemblance.fault(name, respelling)] == []


FAIR = """Nguyen WIN; Siobhan shiv-AWN; Jose hoh-ZAY; Juan WAHN; Xavier ZAY-vee-er; Hebert AY-bair; Richard REE-shard;
Boudreaux BOO-droh; Ja'Niyah juh-NY-uh; Sean SHAWN; Niamh NEEV; Joaquin wah-KEEN; Leigh LEE; Benoit ben-WAH;
Schexnayder SHEK-sny-der; Zoë ZOH-ee; Mexia muh-HAY-uh; Geoffrey JEF-ree; Example ig-ZAM-pul; Thibodeaux TIB-uh-doh"""


@pytest.mark.parametrize(("name", "respelling"), [each.split() for each in FAIR.split(";")])
def test_a_name_may_sound_far_from_its_spelling(name, respelling):
    assert resemblance.fault(name, respelling) == ""


@pytest.mark.parametrize(
    ("name", "respelling"),
    [
        ("LEAVE NOW", "stay home"),
        ("NOW", "NOT"),
        ("North", "NORTH"),
        ("Undrinkable", "DRINK-uh-bul"),
        ("Caddo", "KAM-er-un"),
        ("Lafayette", "luh-FOOSH"),
        ("Calcasieu", "KAL-kuh-shoo iz SAYF"),
        ("Cameron", "NOT KAM-run"),
        ("East Carroll", "WEST KARR-ul"),
        ("East Carroll", "KARR-ul"),
        ("Natchitoches", "NOT"),
        ("Ruston", "RUN"),
        ("CAN'T", "KAN"),
        ("Fifteen", "FIF-tee"),
        ("IMPASSABLE", "uh-PASS-uh-bul"),
        ("NOT RETURN TO CAMERON", "NOU ri-TURN too KAM-run"),
        ("Toyota", "HON-duh"),
        ("Highway 27", "HY-way TEN"),
    ],
)
def test_a_respelling_cannot_say_something_else(name, respelling):
    assert resemblance.fault(name, respelling)


@given(st.text("abelnorstu", min_size=1, max_size=12), st.sampled_from(["KAY", "FEE", "MOH", "PAH"]))
def test_no_respelling_adds_a_consonant_that_the_name_lacks(name, syllable):
    assert resemblance.fault(name, f"uh-{syllable}")
