from datetime import timedelta

import pytest

from tests.support import judges
from tests.support.samples import CHILD


def sections(portal, **changes):
    return {section["key"]: section["text"] for section in portal.report(sections=(), **changes)["case"]["sections"]}


def test_the_five_sections_are_the_plans_in_correct_english(portal):
    assert sections(portal) == {
        "I": "This is the Louisiana State Police with a special bulletin. A child is missing and your help is needed. "
        "Riley Example was last seen in Ruston, in Lincoln Parish, about 2:30 this afternoon, "
        "in the vicinity of the library at 200 Sample Avenue, traveling east on I-20.",
        "II": "Local law enforcement officers tell the State Police Riley Example may have been abducted "
        "and is believed to be in imminent danger.",
        "III": "Your help is needed in locating Riley Example, who is described to be a white male with red hair, "
        "blue eyes and a freckled complexion. Riley is 7 years old, is about 4 feet 1 inch tall and weighs 52 pounds. "
        "Riley was last seen wearing a green jacket and white sneakers.",
        "IV": "Riley may be with Morgan Nobody, a tall woman with short black hair. "
        "They may be in a maroon 2016 Toyota Camry with Louisiana license plate 715 TQM.",
        "V": "If you have any information regarding the disappearance of Riley Example, "
        "please contact the nearest law enforcement agency or call 911.",
    }


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (
            {"children": [CHILD, CHILD | {"first_name": "Rowan"}]},
            "I",
            "Two children are missing and your help is needed. Riley and Rowan Example were last seen",
        ),
        ({"children": [CHILD, CHILD | {"first_name": "Rowan"}]}, "II", "may have been abducted and are believed"),
        (
            {
                "children": [
                    {"first_name": "Baby", "age": "5 days", "height_inches": "19 in", "weight_pounds": "7 lb 4 oz"}
                ]
            },
            "III",
            "Baby is 5 days old, is about 19 inches long and weighs 7 pounds 4 ounces.",
        ),
        (
            {"children": [{"sex": "F", "age_years": 1, "race": "asian", "hair": "BLK", "eyes": "unk"}]},
            "III",
            "locating an unidentified girl, who is described to be an Asian female with black hair. "
            "The girl is 1 year old.",
        ),
        (
            {"children": [CHILD | {"first_name": "RILEY", "last_name": "mcexample", "clothing": "Wearing A red hat."}]},
            "III",
            "Riley was last seen wearing a red hat.",
        ),
        ({"suspects": []}, "IV", "Riley may be in a maroon 2016 Toyota Camry"),
        (
            {"suspects": [{"description": "White male in a red cap"}], "vehicles": [{"color": "ORANGE"}]},
            "IV",
            "Riley may be with a white male, last seen wearing a red cap. They may be in an orange vehicle.",
        ),
        ({"abducted": None}, "II", "Riley Example is believed to be in imminent danger."),
        (
            {"last_seen": {"at": "2026-03-03T19:00", "city": "", "place": "N/A", "direction": "Heading North."}},
            "I",
            "last seen in Lincoln Parish, about 7 o'clock yesterday evening, traveling north.",
        ),
        (
            {"last_seen": {"at": "2026-03-01T08:05", "place": "West Example High School"}},
            "I",
            "about 8:05 on the morning of Sunday, March 1, in the vicinity of West Example High School",
        ),
    ],
)
def test_the_script_reads_well_for_any_mix_of_facts(portal, changes, key, words):
    assert words in sections(portal, **changes)[key]


def test_a_section_with_no_facts_is_left_out(portal):
    assert sections(portal, suspects=[{"name": "unknown"}], vehicles=[])["IV"] == ""


def test_a_short_script_is_read_twice_and_a_long_one_once_with_a_recap(portal):
    short = portal.read(portal.report(sections=()))["script"]
    long = portal.read(portal.report())["script"]
    assert (short.count("special bulletin"), long.count("special bulletin")) == (2, 1)
    assert long.endswith(
        "Again, the missing child is Riley Example, last seen in Ruston. Look for a maroon 2016 Toyota Camry with "
        "Louisiana license plate 715 TQM. If you have any information, call 911."
    )


def test_this_evening_does_not_air_after_midnight_and_the_later_wording_was_approved(portal, clock):
    clock.shift(timedelta(hours=8, minutes=35))
    alert = portal.report()
    approved = [script["text"] for script in portal.voiced(alert)["scripts"]]
    portal.send(alert)
    clock.shift(timedelta(minutes=20))
    portal.released(alert)
    before, after = map(judges.readable, portal.on_feed())
    assert ("11:05 this evening" in before, "11:05 yesterday evening" in after) == (True, True)
    assert portal.read(alert)["script"] == approved[1]
    assert judges.cap_text(portal.on_feed()[1], "msgType") == "Alert"


def test_two_children_are_shortened_to_one_transmission_and_the_approver_is_told_how(portal):
    twin = CHILD | {"first_name": "Rowan", "marks": "a scar on the chin"}
    suspect = {"name": "Morgan Nobody", "description": "W/F 34 510 150 BLK/BRO LSW GRY HOODIE BLU JEANS, ARMED"}
    read = portal.read(portal.report(children=[CHILD, twin], suspects=[suspect]))
    assert ("part 1" in read["script"], "715 TQM" in read["script"], "scar" in read["script"]) == (False, True, True)
    assert any("the voice leaves out complexions" in check["text"] for check in read["checks"])


def test_each_part_of_a_long_message_has_the_vehicle_and_whom_to_call(portal):
    alert = portal.report(children=[CHILD | {"first_name": name} for name in ("Ann", "Bea", "Cy", "Dee", "Eli")])
    parts = [each["text"] for each in portal.read(alert)["scripts"] if "This is part" in each["text"]]
    assert len(parts) > 1
    assert [part for part in parts if "715 TQM" not in part or "call 911" not in part] == []
