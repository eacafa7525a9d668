import pytest

from alerts.activation import general
from alerts.activation.composing import for_phones
from alerts.activation.general_form import Typed
from alerts.officials.models import Agency
from benchmarks import five_parts
from tests.support.samples import EVACUATION, GEISMAR, LEAK

CALCASIEU = {"areas": ["022019"], "actions": ""}


@pytest.fixture
def written(portal):
    by = portal.official("approver")
    return lambda *layers, **typed: general.compose(
        by, Typed(**{name: value for each in (EVACUATION, *layers, typed) for name, value in each.items()}).tidied()
    )


def keys(content):
    return [check["key"] for check in content.checks]


def test_a_leak_says_its_five_parts_in_both_languages_and_raises_no_check(written):
    content = written(LEAK)
    assert content.phone_text == {
        "short": "GOHSEP: Chlorine leak within 2 miles of Geismar. Go indoors now.",
        "long": "GOHSEP: Chlorine leak within 2 miles of Geismar. Go indoors now. Close all doors and windows. "
        f"As of 3:10 PM, until further notice. {content.web}",
        "short_es": "GOHSEP: Fuga de cloro a 2 millas o menos de Geismar. Entre a un edificio ya.",
        "long_es": "GOHSEP: Fuga de cloro a 2 millas o menos de Geismar. Entre a un edificio ya. "
        f"Cierre puertas y ventanas. Aviso de las 3:10 PM, vigente hasta nueva orden. {content.web}",
    }
    assert content.message.text.startswith("Chlorine leak within 2 miles of Geismar: Go indoors now. This is Avery")
    assert "This message is for people within 2 miles of Geismar, in Ascension Parish." in content.message.text
    assert (content.areas, content.checks) == (["022005"], [])


def test_every_hazard_keeps_its_parts_with_a_long_place_and_a_long_agency(portal):
    tally = five_parts.measure(portal.official("approver"), five_parts.AGENCIES[-1:], five_parts.PLACES[-1:], first=1)
    assert (tally.alerts >= 25, tally.lacking) == (True, [])


@pytest.mark.parametrize(
    "place", ["WITHIN 2 MILES OF GEISMAR", "within 2 miles of geismar.", "2 mile radius of Geismar"]
)
def test_a_place_is_the_same_however_it_is_typed(written, place):
    sloppy = written(LEAK, place=place, hazard=" chlorine leak.", action="go indoors now!")
    assert (sloppy.phone_text["short"], sloppy.checks) == (written(LEAK).phone_text["short"], [])


@pytest.mark.parametrize(
    ("situation", "instructions", "short"),
    [
        (
            "A gas line has ruptured.",
            "Only people within half a mile of Example Road must leave now.",
            "A gas line has ruptured. Only people within half a mile of Example Road must leave now.",
        ),
        (
            "A wildfire is burning near Sulphur.",
            "Do not leave yet, but be ready.",
            "GOHSEP: A wildfire is burning near Sulphur. Do not leave yet, but be ready.",
        ),
        (
            "A dangerous toxin has been found in the tap water supply after tests this morning.",
            "Do not drink tap water. Boiling will not make it safe.",
            "GOHSEP: Toxin in tap water in Calcasieu Parish. Do not drink tap water.",
        ),
        (
            "Calls to 911 are not going through.",
            "In an emergency, call 337-555-0100, or go to the nearest fire or police station.",
            "GOHSEP: 911 outage in Calcasieu Parish. In an emergency, call 337-555-0100.",
        ),
        (
            "Hurricane Example will reach the coast on Tuesday with a life-threatening storm surge of fifteen feet.",
            "Leave now.",
            "GOHSEP: Hurricane in Calcasieu Parish. Leave now.",
        ),
        (
            "Engineers have warned the parish this evening that the old levee could fail during the night.",
            "Move to higher ground.",
            "GOHSEP: Possible levee failure in Calcasieu Parish. Move to higher ground.",
        ),
    ],
)
def test_with_only_a_situation_and_instructions_the_hazard_and_the_action_stay(written, situation, instructions, short):
    assert written(CALCASIEU, situation=situation, instructions=instructions).phone_text["short"] == short


@pytest.mark.parametrize(
    ("situation", "instructions"),
    [
        ("A rail car is on fire.", "Leave now. This applies only to people between Example Road and Sample Street."),
        ("A rail car is on fire. Homes along the tracks from Example Road to the river are in danger.", "Leave now."),
        ("A rail car that carries several tons of propane is burning at the yard near Example Road now.", "Leave now."),
    ],
)
def test_an_order_never_goes_without_the_words_that_limit_it(written, situation, instructions):
    content = written(CALCASIEU, situation=situation, instructions=instructions)
    assert ("Leave" in content.phone_text["short"], "Example Road" in content.phone_text["long"]) == (False, True)
    assert "phone_text_cut" in keys(content)


def test_the_long_text_never_skips_a_step_and_says_what_it_dropped(written):
    routes = "You must be out by 6 PM, using " + " or ".join(f"Highway {number} north" for number in range(11, 27))
    content = written(CALCASIEU, instructions=f"Leave now. {routes}. Patients should stay where they are.")
    assert "stay where" not in content.phone_text["long"]
    assert all(words in content.checks[0]["text"] for words in ("no room", "out by 6 PM", "stay where they are"))


@pytest.mark.parametrize(
    ("typed", "short"),
    [
        ({"situation": "A line has ruptured near Example Road."}, "Chlorine leak near Example Road. Leave now."),
        ({"instructions": "Only people within half a mile of Example Road must leave."}, "local radio or TV"),
        ({"instructions": "Leave now if you are under an evacuation order from the parish."}, "local radio or TV"),
    ],
)
def test_a_typed_action_for_some_is_never_sent_as_one_for_the_parish(written, typed, short):
    texts = written(LEAK, CALCASIEU, event="EVI", action="Leave now", circles=[], **typed).phone_text
    assert (short in texts["short"], "Calcasieu" in texts["short_es"]) == (True, False)


@pytest.mark.parametrize(
    "words", ["People within 2 miles of Geismar should close their windows.", "Run no fan within 20 feet of a door."]
)
def test_saying_the_place_again_limits_nothing(written, words):
    content = written(LEAK, instructions=words)
    assert (content.checks, "Fuga de cloro" in content.phone_text["short_es"]) == ([], True)


@pytest.mark.parametrize(
    "situation",
    [
        "Toxic fumes are rising from a barge that has sunk in the water beside the old grain elevator tonight.",
        "Police have closed the roads because of a man with a rifle who was last seen by the ice cream shop.",
    ],
)
def test_no_hazard_is_made_up_from_stray_words(written, situation):
    assert written(CALCASIEU, situation=situation).phone_text["short"].startswith("GOHSEP: Emergency in part of")


def test_a_town_in_small_letters_is_not_swapped_for_its_parish(written):
    content = written(
        CALCASIEU, situation="wildfire north of dequincy moving east fast now", instructions="Be ready. " * 2
    )
    assert "dequincy" in content.phone_text["short"]


def test_an_all_clear_says_what_is_over_and_keeps_a_typed_warning(written):
    assert "911 is working again." in written(situation="911 is not working.").phone_all_clear["short"]
    assert '"A barge is adrift" alert is over.' in written(situation="A barge is adrift.").phone_all_clear["long"]
    texts = written(
        LEAK, all_clear="You can go home, but do not light pilot lights until the gas company has checked your house."
    ).phone_all_clear
    assert (texts["short"].endswith("Check radio or TV first."), "pilot" in texts["long"], texts["long_es"]) == (
        True,
        True,
        "",
    )


@pytest.mark.parametrize(
    "typed",
    [
        {"instructions": "Only people south of the river need to."},
        {"instructions": "Pregnant women and people with asthma should leave."},
        {"place": "in Geismar, only south of the railroad tracks"},
    ],
)
def test_spanish_that_would_leave_out_a_limit_is_not_sent(written, typed):
    content = written(LEAK, **typed)
    assert (content.phone_text["short_es"], "Spanish" in " ".join(content.phone_notes)) == ("", True)


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        ({"instructions": "Go to [LOCATION]."}, "blank_left"),
        ({"instructions": "Go " + "🔥" * 69}, "characters"),
        ({"circles": [], "areas": ["022005"], "place": "within 2 miles of Geismar"}, "wider_than_place"),
        ({"circles": [], "areas": ["022005"], "place": "near Example Road"}, "wider_than_place"),
        ({"circles": [GEISMAR | {"miles": 20}], "place": "within 2 miles of Geismar"}, "wider_than_place"),
        ({"place": "within 5 miles of Geismar"}, "place_differs"),
        ({"place": "near Shreveport"}, "place_differs"),
        ({"instructions": "It is safe to go outside."}, "sounds_over"),
        ({"event": "EVI", "action": "Get ready to leave"}, "event_differs"),
        ({"action": "Leave now"}, "event_differs"),
        ({"place": "near Giesmar"}, "place_differs"),
        ({"place_es": "a 1 milla de Geismar"}, "translation_behind"),
        ({"circles": [], "areas": ["022005"], "situation": "TOXIN FOUND IN GONZALES CITY WATER"}, "wider_than_place"),
    ],
)
def test_each_pitfall_raises_its_own_check(written, typed, key):
    content = written(LEAK, **typed)
    assert keys(content) == [key]
    assert "🔥" not in content.phone_text["long"]


@pytest.mark.parametrize(
    ("name", "own", "short"),
    [
        ("Governor's Office of Homeland Security and Emergency Preparedness (GOHSEP)", "", "GOHSEP"),
        ("Calcasieu Parish Office of Homeland Security and Emergency Preparedness", "", "Calcasieu Parish OHSEP"),
        ("East Baton Rouge Parish Sheriff's Office", "", "East Baton Rouge Sheriff"),
        ("Example Regional Levee and Drainage District", "", "ERLDD"),
        ("Example Regional Levee and Drainage District", "Levee District", "Levee District"),
    ],
)
def test_an_agency_has_a_short_name(name, own, short):
    assert for_phones.short_name(Agency(name=name, short_name=own)) == short
