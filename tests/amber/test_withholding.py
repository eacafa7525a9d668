import pytest

from amber.facts import withholding
from tests.support.typed import case_file

ROBIN = {"suspects": [{"name": "Robin Lee Doe"}]}
TAHOE = {"vehicles": [{"make": "Chevrolet", "model": "Tahoe", "plate": "482 XKD"}]}


@pytest.mark.parametrize(
    ("withheld", "box", "typed", "said"),
    [
        (ROBIN, "place", "the home of Robin Doe", ""),
        (ROBIN, "place", "DOE'S TRAILER ON ELM ST", "Elm Street"),
        (TAHOE, "direction", "in a Chevrolet Tahoe", ""),
        (TAHOE, "direction", "NB I-49 IN A CHEVY", "northbound on I-49"),
        (TAHOE, "direction", "north, with plate 482-XKD", "north"),
        ({}, "direction", "north in a white pickup", "north"),
    ],
)
def test_a_withheld_fact_is_taken_out_of_any_other_and_the_cut_is_told(withheld, box, typed, said):
    unsigned = withholding.release(case_file(last_seen={box: typed}, signed=["II"], **withheld))
    assert (getattr(unsigned.facts.last_seen, box), len(unsigned.cut)) == (said, 1)
    assert withholding.release(case_file(last_seen={box: typed}, **withheld)).cut == []


@pytest.mark.parametrize(
    ("withheld", "child", "place"),
    [
        ({"suspects": [{"name": "James Brown"}]}, {"clothing": "a brown jacket, jeans and red boots"}, ""),
        ({"suspects": [{"name": "Pat Long"}]}, {"clothing": "LONG GREEN SKIRT"}, "Long Street"),
        ({"suspects": [{"name": "Sam Example"}]}, {"last_name": "Example"}, "the Example residence"),
        ({"vehicles": [{"make": "Ford", "color": "red"}]}, {"clothing": "red boots"}, "Ford Park"),
    ],
)
def test_a_word_that_only_looks_like_a_withheld_one_stays(withheld, child, place):
    file = case_file([{"first_name": "Riley"} | child], {"place": place}, signed=["II"], **withheld)
    public = withholding.release(file)
    assert (public.facts.children, public.facts.last_seen) == (file.facts.children, file.facts.last_seen)
    assert public.cut == []


def test_the_coordinator_sees_what_was_left_out(portal):
    alert = portal.report(sections=["II"], last_seen={"place": "the home of Morgan Nobody"})
    read = portal.read(alert)
    assert "Morgan" not in read["script"]
    assert [check["key"] for check in read["checks"] if "home of Morgan Nobody" in check["text"]] == ["left_out"]
