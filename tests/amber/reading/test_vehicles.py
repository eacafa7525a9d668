import re
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amber.facts.reading import vocabulary
from amber.facts.reading.vehicle import plates, vehicles
from amber.facts.report import Vehicle
from amber.wording import phrases
from tests.support.typed import case_file, marked


def vehicle(typed):
    facts = case_file(vehicles=[typed if isinstance(typed, dict) else {"description": typed}]).facts
    return facts.vehicles[0], marked(facts)


@pytest.mark.parametrize(
    "typed",
    [
        "SIL 2014 CHEV SILVERADO PK LA C482917",
        "2014 chevy silverado p/u, silver, la plate c482917",
        "A silver 2014 Chevrolet Silverado pickup truck with Louisiana license plate C482917.",
        "Yr: 2014\tMake: Chevy\tModel: Silverado pickup\tColor: silver\tTag: LA C482917",
        "LIC/C482917.LIS/LA.VYR/2014.VMA/CHEV.VMO/SLV.VST/PK.VCO/SIL",
        {
            "year": "14",
            "color": "SIL",
            "make": "CHEV",
            "model": "SLV",
            "body": "PK",
            "plate": "c482917",
            "state": "La.",
        },
        {
            "year": "Chevorlet",
            "make": "Silverado pickup",
            "model": 2014,
            "color": "silvr",
            "plate": "LA",
            "state": "C482917",
        },
    ],
)
def test_one_truck_comes_out_the_same_however_it_is_typed(clock, typed):
    car, left = vehicle(typed)
    said = "a silver 2014 Chevrolet Silverado pickup with Louisiana license plate C482917"
    assert (phrases.vehicle(car), left) == (said, "")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"color": "red", "details": "SUV with Texas plates"}, "a red SUV with Texas plates"),
        ({"make": "Lexus", "model": "RX 350"}, "a Lexus RX 350"),
        ({"make": "JEEP", "model": "WRG", "color": "DBL"}, "a dark blue Jeep Wrangler"),
        ({"make": "Chevy or GMC", "model": "Tahoe/Yukon"}, "a Chevrolet or GMC Tahoe or Yukon"),
        ({"year": "2010-2014", "make": "Nisan", "color": "burgandy"}, "a burgundy 2010 to 2014 Nissan"),
        ("white van, poss Ford", "a white van, possibly a Ford"),
        ("black camaro 2016ish", "a black Camaro from about 2016"),
        ("GRY ALTIMA DMG TO R FRONT FENDER", "a gray Altima with damage to the right front fender"),
    ],
)
def test_codes_doubts_and_slips_are_read(clock, typed, said):
    car, left = vehicle(typed)
    assert (phrases.vehicle(car), left) == (said, "")


@pytest.mark.parametrize(
    ("typed", "said", "is_marked"),
    [
        ("482 xkd", "license plate 482 XKD", False),
        ("BONEDOC", "license plate BONEDOC", False),
        ("TX temp 48K27B9 exp 11/30", "temporary Texas license plate 48K27B9", False),
        ("paper tag", "a temporary license plate", False),
        ("no plate", "no license plate", False),
        ("partial 47", "a license plate containing 47", False),
        ("482", "a license plate containing 482", False),
        ("C31****", "a license plate starting with C31", False),
        ("last 3 are 882", "a license plate ending in 882", False),
        ("STARTS W/ 6 ENDS IN RT", "a license plate starting with 6 and ending in RT", False),
        ("1ST 3 X49", "a license plate starting with X49", False),
        ("poss 482XKD", "possibly license plate 482XKD", False),
        ("5 5 1 ADAM BOY X-RAY", "license plate 551ABX", False),
        ("187 BNM or 187 BMN", "a license plate starting with 187 B", True),
        ("starts with 7 or T", "", True),
        ("COVERED", "", True),
        ("28 PENDING", "", True),
    ],
)
def test_a_plate_says_no_more_than_was_typed(typed, said, is_marked):
    car, left = vehicle({"make": "Ford", "plate": typed})
    assert (phrases.plate(car), bool(left)) == (said, is_marked)


pieces = st.sampled_from(
    ["482", "xkd", "c31", "0", "o", "??", "*", "-", "or", "la", "temp", "partial", "ends in", "w/"]
)


@given(st.lists(pieces | st.text("abio019 ", max_size=7), max_size=6).map(" ".join))
def test_no_character_of_a_plate_is_ever_added_or_changed(typed):
    plate, _, _ = plates.read(typed)
    in_order = re.sub(r"[\W_]", "", typed.upper())
    assert all(re.search(".*".join(re.sub(r"\W", "", each)), in_order) for each in (plate.characters if plate else []))


@pytest.mark.parametrize(
    "typed",
    [
        {"plate": "428 KJB", "description": "Ford TX tag RTK-9921"},
        "either her Traverse or his Silverado",
        {"make": "Ford", "details": "FOUND ABANDONED on Hwy 80"},
    ],
)
def test_what_would_send_people_after_the_wrong_vehicle_is_marked(typed):
    assert vehicle(typed)[1]


def test_every_listed_model_comes_out_as_itself(clock):
    wrong = []
    for make in {term.english for term in vocabulary.spellings("make").values()}:
        for model in {term.english for term in vocabulary.spellings(make).values()}:
            for typed in (Vehicle(make=make, model=model), Vehicle(description=f"RED {make} {model}".upper())):
                car = vehicles.read(typed, "", date(2026, 3, 4), [])
                wrong += [] if (car.make, car.model) == (make, model) else [(make, model, car.make, car.model)]
    assert wrong == []
