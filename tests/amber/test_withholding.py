import pytest

from amber.facts import withholding
from tests.support import samples
from tests.support.typed import case_file

ROBIN = {"suspects": [{"name": "Robin Lee Doe"}]}
TAHOE = {"vehicles": [{"make": "Chevrolet", "model": "Tahoe", "plate": "482 XKD"}]}


@pytest.mark.parametrize(
    ("withheld", "box", "typed", "said"),
    [
        (ROBIN, "place", "the home of Robin Doe", ""),
        (ROBIN, "place", "DOE'S TRAILER ON ELM ST", "Elm Street"),
        (TAHOE, "direction", "in a Chevrolet Tahoe", ""),
        (TAHOE, "direction", "NB I-49 IN A GRN CHEVY", "northbound on I-49"),
        (TAHOE, "direction", "north, with plate 482-XKD", "north"),
        ({}, "direction", "north in a pickup", "north"),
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


def step(portal, role, alert, path, **body):
    return portal.ok(portal.post(role, f"amber/cases/{alert['id']}/{path}", **body))


def test_a_phone_text_does_not_outlive_the_sign_off_that_it_leaned_on(portal):
    alert = portal.report(vehicles=[{"make": "Toyota"}])
    step(portal, "coordinator", alert, "phone-text", long="Riley may be with Morgan Nobody. Call 911.")
    step(portal, "police", alert, "plate", plate="751 TQM")
    assert "Morgan" not in str(portal.read(alert)["phone_text"])
    portal.sign_off(alert, "IV")
    assert portal.read(alert)["phone_text"]["long"] == "Riley may be with Morgan Nobody. Call 911."


def test_a_new_fact_is_not_added_to_a_rewording_with_a_withheld_one_in_it(portal):
    alert = portal.report(sections=["II"], last_seen={"direction": ""})
    step(portal, "coordinator", alert, "wording", sections={"I": "Riley Example is missing from Ruston."})
    seen = samples.report(last_seen={"direction": "east toward the home of Morgan Nobody"})["last_seen"]
    portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", last_seen=seen))
    assert "Morgan" not in portal.read(alert)["script"]


def test_a_name_that_is_kept_back_stays_out_of_other_facts(portal):
    alert = portal.report(last_seen={"place": "the home of Morgan Nobody"})
    step(portal, "coordinator", alert, "facts", facts={"suspects.0.first_name": "", "suspects.0.last_name": ""})
    assert "Morgan" not in portal.read(alert)["script"]


def test_a_commander_does_not_sign_for_a_plate_that_changed_behind_a_rewording(portal):
    alert = portal.report(sections=["II"])
    shown = step(portal, "coordinator", alert, "wording", sections={"IV": "Look for Morgan Nobody."})["version"]
    step(portal, "coordinator", alert, "facts", facts={"vehicles.0.plate": "999 ZZZ"})
    signing = portal.post("cid_commander", f"amber/cases/{alert['id']}/sections", section="IV", version=shown)
    assert signing.status_code == 409
