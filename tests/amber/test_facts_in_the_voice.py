"""A script writes each state and phone number in the one form that no rule of the voice can take for another thing."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts import states
from alerts.officials import phones
from alerts.speech.rules.numbers import digit_by_digit
from alerts.speech.spoken import spoken_sentences
from amber.wording import phrases, script, short_texts
from tests.support.typed import case_file


def heard(text, plates=()):
    return " ".join(word.text for sentence in spoken_sentences(text, known_plates=plates) for word in sentence)


@pytest.mark.parametrize("code", sorted(states.NAMES))
def test_a_plates_state_is_said_by_name_even_where_the_plate_looks_like_a_road(code):
    cars = case_file(vehicles=[{"make": "Ford", "plate": "LA 190", "state": code}]).facts.vehicles
    said = heard(f"Look for {phrases.vehicles(cars)}.", cars[0].plate.characters)

    assert f"{heard(states.NAMES[code])} license plate" in said
    assert "Highway" not in said


@given(
    st.from_regex(r"[2-9][1-8][2-9][2-9][0-9]{6}", fullmatch=True),
    st.sampled_from(["Example Police at", "Troop 911 at", "LA 1 at", "plate", "mile marker", "$", "Unit I-10"]),
)
def test_a_tip_line_is_said_digit_by_digit_whatever_stands_before_it(digits, before):
    said = heard(f"Call {before} {phones.for_reading(phones.to_e164(digits))}, or call 911.")

    assert digit_by_digit(digits) in re.sub(r"\s+", " ", said)


def test_the_approver_is_told_of_a_destination_that_the_plans_script_has_no_place_for(db):
    content = script.compose(case_file(last_seen={"destination": "houston tx"}))

    assert any("Houston" in check["text"] and check["key"] == "left_out" for check in content.checks)


def test_a_second_vehicle_keeps_its_plate_before_anyones_looks(db):
    cars = [
        {"description": f"{car} LA {plate}"}
        for car, plate in (("blue Ford Explorer", "275 EPL"), ("white Chevy Impala", "VKD 830"))
    ]
    looks = "W/M 34 600 210 brown hair, blue eyes, red hoodie, black jeans, white sneakers, tattoo on neck"
    file = case_file(vehicles=cars, suspects=[{"name": "Sam Example", "description": looks}])

    assert "VKD 830" in short_texts.for_phones(script.template_values(file, file.seen_at.date()))["long"]
