"""Each row is one kind of wording that once aired wrongly: what was typed, what must be said, and what must not."""

import pytest

from amber.wording import phrases
from tests.support.typed import case_file


def said(**typed):
    facts = case_file(**typed).facts
    children = (" ".join(vars(phrases.child(each)).values()) for each in facts.children)
    return " | ".join(
        [*children, *vars(facts.last_seen).values(), phrases.suspects(facts.suspects), phrases.vehicles(facts.vehicles)]
    )


@pytest.mark.parametrize(
    ("box", "typed", "right", "wrong"),
    [
        ("description", "W/M LSW WHITE PFG SHIRT", "a white PFG shirt", "wearing a PFG"),
        ("description", "5'9, black Raising Cane's shirt", "a black Raising Cane's shirt", "Black"),
        ("description", "WM 3' 30# BRN/BRN BATMAN SHIRT", "brown hair and brown eyes", "brown and brown"),
        ("description", "5'2 / 105 / brn / grn / blk hoodie", "brown hair and green eyes", "green hoodie"),
        ("description", "B/M 3'4 small afro", "a small afro", "small Black"),
        ("description", "B/M newborn 2 days old", "is 2 days old", "newborn"),
        ("description", "white male toddler", "toddler", "unidentified"),
        ("description", "pink pjs asleep in backseat", "pink pajamas", "asleep"),
        ("description", "TAT R ANKLE ROSE", "a rose tattoo on the right ankle", "ankle rose"),
        ("description", "VICT: EXAMPLE, JAYLA B/F 15 YOA", "Jayla Example", "unidentified"),
        ("clothing", "no shirt, jeans", "jeans and no shirt", "no shirt and"),
        ("clothing", "pink sleeper, gray blanket", "wrapped in a gray blanket", "sleeper and a gray"),
        ("clothing", "Purple Northwestern State sweatshirt", "a purple Northwestern State sweatshirt", "unknown"),
        ("clothing", "UNIFORM RED #12 GRAY PANTS", "a red uniform with number 12 and gray pants", "12 gray"),
        ("clothing", "SHIRT THAT SAYS BIRTHDAY GIRL", 'a shirt with "Birthday Girl"', "female"),
        ("clothing", "Red headstart shirt", "a red Head Start shirt", "redhead"),
        ("description", "W/F. Small butterfly tattoo on wrist", "a small butterfly tattoo", "small white"),
        ("description", "brn hair dyed red at the ends", "brown hair with red ends", "dyed brown"),
        ("marks", "Missing both top front teeth", "missing both upper front teeth", "wearing"),
        ("hair", "2 puffs", "hair in two puffs", "with two"),
        ("medical_need", "has rsv needs breathing treatments", "RSV and needs breathing", "RSV needs"),
        ("medical_need", "Life threatening without meds within 12 hours", "needs medication within 12", "without"),
    ],
)
def test_a_child(box, typed, right, wrong):
    text = said(children=[{box: typed} | ({} if "VICT" in typed else {"first_name": "Riley"})])
    assert (right in text, wrong in text) == (True, False), text


@pytest.mark.parametrize(
    ("box", "typed", "right", "wrong"),
    [
        ("relationship", "mother's ex-bf", "the mother's ex-boyfriend", "female"),
        ("relationship", "Church van driver", "a church van driver", "unidentified"),
        ("relationship", "met on Discord", "an online contact", "Discord"),
        ("relationship", "Ex coworker", "a former coworker", "partner"),
        ("relationship", "Parent (non-custodial)", "non-custodial parent", "unidentified"),
        ("relationship", "Father of the baby", "the baby's father", "child's"),
        ("name", "Unidentified", "an unidentified person", "Unidentified"),
        ("name", "austin something", "Austin", "Something"),
        ("name", "Known only as Tony", "someone known as Tony", "only"),
        ("description", "Brother only saw a man in a ball cap", "a man, last seen wearing a baseball", "brother"),
        ("description", "Per witness heavyset male, 40s", "a heavyset man", "unidentified"),
        ("description", "white female had a small dog", "with a small dog", "small white"),
        ("description", "w/m 20s man bun", "a man bun", "white man"),
        ("description", "2 unk black males in masks", "two Black males", "a Black male"),
        ("description", "W/M 42 ESCAPED INMATE ORANGE PANTS", "wearing orange pants", "inmate"),
        ("armed", "Taser, possibly handgun", "a stun gun and possibly a handgun", "and a handgun"),
        ("armed", "Believed to have a 12-gauge shotgun", "is believed to be armed with a shotgun", "who is armed"),
        ("armed", "A revolver is missing from the home", "may be armed with a revolver", "is armed"),
        ("description", "she texted mom that a man wont let her out", "unidentified person", "woman"),
        ("description", "w/m tall skinny sleeve tattoos", "tall, thin white male", "skinny"),
        ("description", "B M 39", "a Black male, 39", "unidentified"),
        ("armed", "bat and poss a gun", "a baseball bat and possibly a gun", "may be"),
        ("armed", "AR style pistol", "an AR-style pistol", "rifle"),
        ("armed", "Believed armed, 9mm", "is believed to be armed", "who is armed"),
        ("armed", "AR style rifle", "an AR-style rifle", "15"),
        ("armed", "Owns a .380", "may be armed with a gun", "380"),
    ],
)
def test_a_suspect(box, typed, right, wrong):
    text = said(suspects=[{box: typed}])
    assert (right in text, wrong in text) == (True, False), text


@pytest.mark.parametrize(
    ("typed", "right", "wrong"),
    [
        ("white work van ladder on top no plate info", "a white work van with a ladder on the top", "tag"),
        ("Suspect left in the mother's red 2017 Ford Escape", "a red 2017 Ford Escape", "mother"),
        ("LPR HIT KINDER 1432 HRS 2010 BLU MAZDA 3", "a blue 2010 Mazda 3", "1432"),
        ("not the red Ford Escape", "a vehicle", "Ford"),
        ("blk z71 silverado", "a black Silverado Z71", "vehicle"),
        ("red nissan rouge", "Nissan Rogue", "Rouge"),
        ("white Tundra, possibly Florida plates", "possibly Florida plates", "with Florida"),
        ("16 PETERBILT 579 RED TX APPORTIONED R418266", "Texas license plate R418266", "579 RED"),
        ("12 HONDA PILOT GRY LA/ZRM332 REG TO GIRLFRIEND", "license plate ZRM332", "girlfriend"),
        ("Ford F150, farm plate unk number", "Ford F-150", "FARM"),
        ("gray pickup, first 3 of plate Y62", "starting with Y62", "containing"),
        ("SUV POSS TAHOE OR YUKON 1 TAIL LIGHT OUT", "1 taillight out", "Yukon 1"),
        ("Kia Optima, back window busted out", "a broken back window", "broken out"),
        ("Toyota Camry R/F fender damage", "damage to the right front fender", "with damage and"),
        ("green chevy silverado ext cab primer on the tailgate", "extended cab with primer", "EXT"),
        ("either his black f150 or his moms silver camry", "a black F-150, or a silver Camry", "vehicle"),
        ("silver Caddy, LA 583 Adam Boy King", "plate 583ABK", "ADAM"),
        ("white Ford 15 passenger van", "passenger van", "2015"),
        ("RAM 2500 LIFTED TOOLBOX IN BED", "a lifted Ram", "lifted toolbox"),
        ("Buick lesabre 02 or 03", "2002 or 2003", "2002 to"),
    ],
)
def test_a_vehicle(typed, right, wrong):
    text = said(vehicles=[{"description": typed}])
    assert (right in text, wrong in text) == (True, False), text


@pytest.mark.parametrize(
    ("box", "typed", "right"),
    [
        ("place", "judge perez and paris rd", "Judge Perez and Paris Road"),
        ("place", "MLK Dr near the park", "Martin Luther King Drive near the park"),
        ("place", "Gen. DeGaulle Dr. & Holiday Dr.", "General DeGaulle Drive and Holiday Drive"),
        ("place", "Canal St. and N. Rampart", "Canal Street and North Rampart"),
        ("place", "Ball fields off Orice Roth Rd", "the ball fields off Orice Roth Road"),
        ("place", "CANEY LAKE SPILLWAY", "Caney Lake spillway"),
        ("place", "GOT OFF SCHOOL BUS HWY 4", "a school bus stop on Highway 4"),
        ("direction", "got on i10 east", "east on I-10"),
        ("direction", "DOT WB I-20", "westbound on I-20"),
        ("direction", "SB HIGH RATE OF SPEED", "southbound at a high rate of speed"),
        ("direction", "I-59 N per phone ping", "north on I-59"),
        ("direction", "Sunshine Bridge", "toward Sunshine Bridge"),
        ("destination", "EUDORA ARK OR GREENVILLE MISS", "Eudora, Arkansas or Greenville, Mississippi"),
        ("destination", "Suspect has family in Dallas", "Dallas"),
    ],
)
def test_a_place(box, typed, right):
    assert getattr(case_file(last_seen={box: typed}).facts.last_seen, box) == right


@pytest.mark.parametrize(
    ("typed", "right", "wrong"),
    [
        ({"last_seen": {"place": "MOTEL 6 MONKHOUSE DR"}}, "Motel 6 on Monkhouse Drive", "on 6"),
        ({"last_seen": {"place": "Walking home from school on Elm Dr"}}, "| Elm Drive", "school"),
        ({"last_seen": {"direction": "ran toward the railroad tracks"}}, "on foot toward the railroad", "Ran"),
        (
            {"suspects": [{"description": "white female carrying a large straw bag"}]},
            "a large straw bag",
            "large white",
        ),
        ({"suspects": [{"description": "W/M 32. May go by Ace. USE CAUTION"}]}, "known as Ace", "caution"),
        ({"suspects": [{"description": "B/M 40, may be using city bus"}]}, "may be using a city bus", "using city"),
        ({"children": [{"first_name": "Al", "medical_need": "HEART CONDITION REQ MEDS"}]}, "needs medication", "REQ"),
    ],
)
def test_words_about_one_thing_do_not_pass_to_another(typed, right, wrong):
    assert right in said(**typed)
    assert wrong not in said(**typed)
