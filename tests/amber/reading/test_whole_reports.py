import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts.activation import phone_texts
from alerts.web import site
from amber.facts.reading import vocabulary
from amber.wording import phrases, script, short_texts
from tests.support.typed import REPORTS, case_file, marked

SHORTHAND = re.compile(r"(?i)\b(?:[bwh]/[mf]|w/|yoa|lsw|unk|ivo|tats?|blk|wht|gry|bro|blu|twd|poss|pjs|[nsew]b)(?!\w)")
PASTED = (
    "NEVAEH EXAMPLE B/F 9YO LSW ORANGE TANK TAKEN BY DEMOND VARNADEAU B/M 41 BALD DRIVING GRY DODGE CHARGER LA 772HQX"
)


def texts(file):
    values = script.template_values(file, site.today())
    return {"script": " ".join(script.released_texts(file, site.today())), **short_texts.for_phones(values)}


@pytest.mark.parametrize("box", ["description", "first_name"])
def test_a_whole_report_pasted_in_one_box_is_sorted_into_its_rows(box):
    facts = case_file([{box: PASTED}]).facts
    assert (facts.children[0].name, facts.children[0].clothing) == ("Nevaeh Example", ("an orange tank top",))
    assert phrases.suspects(facts.suspects) == "Demond Varnadeau, a bald Black male, 41 years old"
    assert phrases.vehicles(facts.vehicles) == "a gray Dodge Charger with Louisiana license plate 772HQX"
    assert "varnadeau" in marked(facts)


def test_a_suspect_who_was_pasted_with_the_child_still_waits_for_the_sign_off():
    said = str(texts(case_file([{"description": PASTED}], signed=["II"])))
    assert ("Nevaeh" in said, re.search("Demond|Varnadeau|Dodge|772|bald", said)) == (True, None)


def test_a_log_that_corrects_itself_is_left_to_the_coordinator():
    facts = case_file([{"description": "B/F 5YO. VEH IS BLU KIA. CORRECTION VEH IS GRAY"}]).facts
    assert (facts.vehicles, "gray" in marked(facts)) == ((), True)


def test_twins_in_one_row_become_two_children():
    row = {"first_name": "Aiden and Kaiden", "age": "4 (twins)", "weight_pounds": "36 and 39"}
    row |= {"clothing": "Aiden red shirt, Kaiden blue shirt, both in jeans", "medical_need": "Kaiden has asthma"}
    assert [
        (each.name, each.age.low, each.weight.low, each.clothing, each.medical_need)
        for each in case_file([row]).facts.children
    ] == [("Aiden", 4, 36, ("a red shirt", "jeans"), ()), ("Kaiden", 4, 39, ("a blue shirt", "jeans"), ("has asthma",))]


def test_a_hundred_typed_reports_give_plain_words_that_fit_and_agree_on_the_plate(clock):
    for typed in REPORTS:
        file = case_file(**typed)
        said = texts(file)
        assert [word for text in said.values() for word in SHORTHAND.findall(text)] == [], typed
        assert phone_texts.faults({name: said[name] for name in phone_texts.LIMITS}) == {}, typed
        for car in short_texts.by_usefulness(file.facts.vehicles)[:1]:
            plate = car.plate.characters if car.plate else []
            assert [name for name, text in said.items() for each in plate if each not in text] == [], typed


words = st.sampled_from(sorted({each for kind in vocabulary.kinds() for each in vocabulary.spellings(kind)}))
marks = st.sampled_from([",", ".", "/", "-", "(", ")", '"', "'", "#", "&", "?", "and", "or", "with", "no", "a", "b/m"])
lines = st.lists(words | marks | st.integers(0, 700).map(str) | st.text(max_size=4), max_size=12).map(" ".join)


def rows(*boxes):
    return st.lists(st.dictionaries(st.sampled_from(boxes), lines, max_size=4), max_size=2)


@given(
    rows("description", "clothing", "marks", "hair", "eyes", "race", "age", "height_inches", "medical_need"),
    rows("description", "name", "armed", "relationship"),
    rows("description", "plate", "state", "year", "color", "make", "model", "body", "details"),
    st.dictionaries(st.sampled_from(["city", "place", "direction", "destination"]), lines),
)
def test_any_jumble_of_words_is_read_and_fits_on_phones(children, suspects, vehicles, last_seen):
    children = [{"first_name": "Riley"} | each for each in children or [{}]]
    said = texts(case_file(children, last_seen, suspects=suspects, vehicles=vehicles))
    assert all(0 < len(said[name]) <= most for name, most in phone_texts.LIMITS.items())


@pytest.mark.parametrize(
    ("typed", "fate", "text"),
    [
        ({"last_seen": {"city": "Walmart on Airline"}}, "doubtful", "Walmart on Airline"),
        ({"last_seen": {"place": "snuck out, ring cam shows her"}}, "unusual", "snuck out"),
        ({"last_seen": {"direction": "I-49 noth"}}, "unusual", "noth"),
        ({"vehicles": [{"make": "Nissan", "model": "Tiger"}]}, "unusual", "Nissan Tiger"),
        ({"vehicles": [{"plate": "Z 21O884"}]}, "doubtful", "Z 21O884"),
        ({"children": [{"first_name": "Riley", "marks": "TAT L WRS BIG OLD BIRD"}]}, "unusual", "bird"),
        ({"children": [{"first_name": "Doe", "last_name": "Jo"}], "suspects": [{"name": "Doe Al"}]}, "doubtful", "Doe"),
        ({"suspects": [{"description": "he is 32 6ft beard, she is short w pink hair"}]}, "unread", "pink hair"),
    ],
)
def test_what_is_not_of_a_usual_shape_is_marked(typed, fate, text):
    leftovers = case_file(**typed).facts.leftovers
    assert any(each.fate == fate and text.lower() in each.text.lower() for each in leftovers), leftovers


def test_a_plain_report_has_nothing_marked():
    child = {"first_name": "Riley", "clothing": "navy school polo, khaki pants, black Nikes", "marks": "SC L KNEE"}
    seen = {"city": "Ruston", "place": "Bus stop at Plank Rd and Evangeline St", "direction": "NB I-20 TWD MS"}
    car = {"description": "WHI 2014 CHEV SILVERADO LA C804417, dent in drivers door"}
    assert case_file([child], seen, vehicles=[car]).facts.leftovers == ()


def test_words_keep_their_sense():
    armed = {"armed": "He is known to keep a handgun in the glove box."}
    facts = case_file(
        [{"first_name": "Jo", "hair": "white blond"}], {"place": "OFF POST HOUSING"}, suspects=[armed]
    ).facts
    assert (facts.suspects[0].clothing, "blond" in facts.children[0].hair) == ((), True)
    assert facts.last_seen.place.lower().startswith("off post")


@pytest.mark.parametrize(("place", "is_asked"), [("412 Sample Ave", True), ("400 blk Sample Ave", False)])
def test_the_coordinator_is_asked_before_a_house_number_airs(db, place, is_asked):
    checks = script.compose(case_file(last_seen={"place": place})).checks
    assert ("private_address" in [check["key"] for check in checks]) == is_asked


@pytest.mark.parametrize(
    ("typed", "said", "unsaid"),
    [
        ({"suspects": [{"description": "W/M 40 BALD GLASSES"}]}, "a bald white male", "bald glasses"),
        ({"suspects": [{"description": "W/F 30 THIN MISSING TEETH"}]}, "a thin white female", "thin missing"),
        ({"suspects": [{"description": "W/M 6FT HEAVY FLANNEL SHIRT"}]}, "a flannel shirt", "heavy flannel"),
        ({"suspects": [{"description": "B/M 22 goes by Man Man"}]}, "Man Man", "Man,"),
        ({"vehicles": [{"description": "white Ford van, no plate info"}]}, "white Ford van", "no license plate"),
        ({"vehicles": [{"make": "Kia", "plate": "TX BUYER TAG"}]}, "temporary", "BUYER"),
        ({"vehicles": [{"make": "Kia", "plate": "partial - 22G"}]}, "containing 22G", "- 22G"),
        ({"last_seen": {"direction": "WB I20 POSS DALLAS"}}, "possibly toward Dallas", "possibly Dallas"),
        ({"last_seen": {"direction": "NB 425 TOWARD ARK"}}, "toward Arkansas", "Ark."),
    ],
)
def test_a_word_is_not_joined_to_the_wrong_neighbor(typed, said, unsaid):
    text = texts(case_file(**typed))["script"]
    assert (said in text, unsaid in text.replace("Man Man", "")) == (True, False), text
