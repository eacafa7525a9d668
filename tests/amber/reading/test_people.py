import pytest

from amber.wording import phrases
from tests.support.typed import case_file, marked

pytestmark = pytest.mark.usefixtures("clock")


def suspect(typed):
    facts = case_file(suspects=[typed if isinstance(typed, dict) else {"description": typed}]).facts
    return facts.suspects[0], marked(facts)


def child(**typed):
    facts = case_file([typed]).facts
    return facts.children[0], marked(facts)


@pytest.mark.parametrize(
    "typed",
    [
        "B/M 34 YOA 600 210 DREADS TAT ON NECK",
        "bm 34 6'0 210 locs, tat on neck",
        "Black male, 34 years old, 6 feet tall, 210 pounds, with dreadlocks and a tattoo on the neck.",
        "blk male, 34yo, 6-0, 210#, dreds, tatoo neck",
        "B/M DOB 01/15/1992 HGT 600 WGT 210 DREADS, TAT NCK",
        "Black male, 34, 6&#39;0&quot;, 210 lbs, dreads, **tattoo on neck**",
        {"sex": "M", "race": "B", "age": "34", "height_inches": "600", "weight_pounds": 210}
        | {"hair": "DREADS", "marks": "TAT NECK"},
    ],
)
def test_one_man_comes_out_the_same_however_he_is_typed(typed):
    person, left = suspect(typed)
    said = "a Black male, 34 years old, about 6 feet tall and 210 pounds, with dreadlocks and a tattoo on the neck"
    assert (phrases.suspect(person), left) == (said, "")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (
            "W/F 25-35 5'4-5'6 110-120 BRO/BLU",
            "25 to 35 years old, about 5 feet 4 inches to 5 feet 6 inches tall and 110 to 120",
        ),
        ("wm late 20s", "a white male, in his late 20s"),
        ("W/M 44 BAL/BLU", "a bald white male, 44 years old, with blue eyes"),
        (
            "older wite male, aprox 60 yrs, gry swtshrt",
            "an older white male, about 60 years old, last seen wearing a gray sweatshirt",
        ),
        ("3 bms with masks, armed", "three Black males, last seen wearing masks, and who are armed"),
        ("wm 36 blue FR work shirt", "a blue flame-resistant work shirt"),
        ({"relationship": "NCF"}, "the child's non-custodial father"),
        ({"relationship": "moms ex bf"}, "the mother's ex-boyfriend"),
        ({"relationship": "former nanny"}, "the child's former nanny"),
    ],
)
def test_ranges_codes_and_slips_are_read(typed, said):
    person, left = suspect(typed)
    assert (said in phrases.suspect(person), left) == (True, "")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ({"name": "NOBODY, MORGAN LEE JR"}, ("Morgan Lee", "Nobody Jr.", "")),
        ({"name": "mcnobody,morgan"}, ("Morgan", "McNobody", "")),
        ({"name": 'MORGAN "MO" NOBODY'}, ("Morgan", "Nobody", "Mo")),
        ({"name": "Morgan LNU"}, ("Morgan", "", "")),
        ({"name": "mother only knows him as Dre"}, ("", "", "Dre")),
        ({"name": "father"}, ("", "", "")),
        ({"name": "see above", "sex": "m"}, ("", "", "")),
        ({"description": "her dad morgan pierrelune 36 bm"}, ("Morgan", "Pierrelune", "")),
        ({"description": "tall thin man, 40"}, ("", "", "")),
    ],
)
def test_a_name_is_found_in_any_order_and_nothing_else_becomes_one(typed, name):
    person, _ = suspect(typed)
    assert (person.first_name, person.last_name, person.nickname) == name


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (True, "is armed"),
        ("Y", "is armed"),
        ("yes - 12 ga shotgun", "is armed with a shotgun"),
        ("A&D", "is armed and dangerous"),
        ("POSS", "may be armed"),
        ("owns several firearms", "may be armed with several firearms"),
        ("always has a gun", "is known to carry a gun"),
        *((no, "") for no in (False, "no", "NEG", "unk", "not believed to be armed", "unknown if armed", "no weapons")),
    ],
)
def test_a_doubt_or_a_denial_never_becomes_a_plain_warning(typed, said):
    assert suspect({"name": "Morgan", "armed": typed})[0].armed == said


@pytest.mark.parametrize(
    ("typed", "fact"),
    [
        ("49, tall. Please call Sgt. Sample at (225) 555-0109", "weight"),
        ({"name": "Morgan", "armed": ".38 REVOLVER"}, "age"),
        ("wm, seen at 21:14", "age"),
        ({"name": "Morgan", "age": "0"}, "age"),
        ("mother Keisha 32 and her boyfriend, hes 6ft and has a gun", "armed"),
        ("B/M/31 WANTED DOM ABUSE BATT", "armed"),
        ({"name": "Morgan", "relationship": "GMOTHERS BF"}, "race"),
        ({"name": "Morgan", "relationship": "older sister"}, "build"),
        ("wm 25. friend saw him pull her in the car", "relationship"),
        ("W/M 33 6'0 180 and W/F 31 5'5 130 blonde", "hair"),
        ("wm 40 red shirt CORRECTION shirt is orange", "clothing"),
        ("wm shaved his beard since the photo", "marks"),
        ("wm 40. The child was wearing a pink dress", "clothing"),
    ],
)
def test_a_number_or_a_word_about_something_else_does_not_become_a_fact(typed, fact):
    assert not getattr(suspect(typed)[0], fact)


@pytest.mark.parametrize(
    ("typed", "worn", "left"),
    [
        ("PNK SHIRT BLU JEANS WHI SHOES", ["a pink shirt", "blue jeans", "white shoes"], ""),
        ("Mbappe jersey", ["a mbappe jersey"], "a mbappe jersey"),
        ("Black hoodie and jeans", ["a black hoodie", "jeans"], ""),
        ("orange t-shirt, black dress shoes", ["an orange t-shirt", "black dress shoes"], ""),
        ("Riley was wearing a plaid jumper", ["a plaid jumper"], ""),
        ("SAINTS JERSEY #9 BLK SWEATS", ["a Saints jersey with number 9", "black sweatpants"], ""),
        ("mom thinks a pink or purple shirt", ["possibly a pink or purple shirt"], ""),
        ("NOT the pink jacket in the photo. jeans", ["jeans"], "not the pink jacket in the photo"),
        ("nightgown, window open", ["a nightgown"], "window open"),
    ],
)
def test_clothing_is_cut_into_things_and_the_rest_is_marked(typed, worn, left):
    person, found = child(first_name="Riley", clothing=typed)
    assert (list(person.clothing), found) == (worn, left)


@pytest.mark.parametrize(
    ("typed", "needs"),
    [
        ("Needs insulin", ["needs insulin"]),
        ("T1D/INSULIN PUMP", ["has type 1 diabetes", "uses an insulin pump"]),
        ("autistic, nonverbal, drawn to water", ["has autism", "is nonverbal", "is drawn to water"]),
        ("Epilepsy. Takes Keppra twice daily", ["has epilepsy", "takes Keppra twice daily"]),
        ("Cerebral palsy, uses wheelchair (chair was left behind)", ["has cerebral palsy", "uses a wheelchair"]),
        ("On oxygen. Portable tank has about 3 hours left.", ["needs oxygen"]),
        ("none known", []),
    ],
)
def test_a_medical_need_follows_the_name(typed, needs):
    assert list(child(first_name="Riley", medical_need=typed)[0].medical_need) == needs
