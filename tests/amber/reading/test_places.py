import pytest

from tests.support.typed import case_file, marked


@pytest.mark.parametrize(
    ("box", "typed", "said"),
    [
        ("city", "NOLA", "New Orleans"),
        ("city", "st martinville, LA 70582", "St. Martinville"),
        ("place", "1400 BLK PELICAN BEND DR", "the 1400 block of Pelican Bend Drive"),
        ("place", "IVO LEE ST / VANCOURT AVE @ 1520 HRS", "Lee Street and Vancourt Avenue"),
        ("place", "grandmas house on tallow ridge rd", "the grandmother's house on Tallow Ridge Road"),
        ("place", "Lucky Heron Market parking lot", "Lucky Heron Market parking lot"),
        ("place", "She was checked out of St. Odile Academy at about 1:15 this afternoon.", "St. Odile Academy"),
        ("place", "driveway on ave d, car was running", "a driveway on Avenue D"),
        ("direction", "POSS EB I-20 TWD MS", "possibly eastbound on I-20 toward Mississippi"),
        ("direction", "I-55 N", "north on I-55"),
        ("direction", "WESTBANK EXPY", "on Westbank Expressway"),
        ("direction", "Hwy 61 North, has family in Natchez", "north on Highway 61"),
        ("direction", "UNK DOT", ""),
        ("direction", "We do not know at this time.", ""),
    ],
)
def test_a_place_is_put_so_that_it_fits_its_sentence(box, typed, said):
    facts = case_file(last_seen={box: typed}).facts
    assert (getattr(facts.last_seen, box), "car" in typed or not marked(facts)) == (said, True)


def test_a_town_that_is_one_slip_from_a_known_one_is_mended_and_marked():
    facts = case_file(last_seen={"city": "Denham Spings"}).facts
    assert (facts.last_seen.city, marked(facts)) == ("Denham Springs", "denham springs")


def test_what_is_no_direction_is_marked_and_not_said():
    facts = case_file(last_seen={"direction": "BLUE TRUCK"}).facts
    assert (facts.last_seen.direction, marked(facts)) == ("", "blue truck")
