import pytest

from tests.support import judges
from tests.support.samples import CHILD


def tidy(portal, alert, **facts):
    return portal.post("coordinator", f"amber/cases/{alert['id']}/facts", facts=facts)


def reword(portal, alert, **sections):
    return portal.ok(portal.post("coordinator", f"amber/cases/{alert['id']}/wording", sections=sections))


def released(case):
    return [each["key"] for each in case["sections"] if each["signed_off_by"]]


def test_better_words_for_a_fact_reach_every_output_and_do_not_bar_the_coordinator(portal):
    alert = portal.report(children=[CHILD | {"clothing": "grn jkt w/ xqzt"}])
    assert "shorthand" in [check["key"] for check in portal.read(alert)["checks"]]
    case = portal.ok(tidy(portal, alert, **{"children.0.clothing": "a green parka", "vehicles.0.color": "dark red"}))
    assert (released(case), case["leftovers"]) == (["II", "IV"], [])
    read = portal.read(portal.send(alert))
    for text in (read["script"], read["phone_text"]["long"], judges.words_of(portal.fetch(case["public_url"]))):
        assert ("green parka" in text.lower(), "dark red" in text.lower(), "maroon" in text.lower()) == (
            True,
            True,
            False,
        )
    assert case["report"]["children"][0]["clothing"] == "grn jkt w/ xqzt"


@pytest.mark.parametrize(
    "facts",
    [{"vehicles.0.plate": "999 ZZZ"}, {"suspects.0.last_name": "Other"}, {"suspects.0.remarks": "is with Sam Other"}],
)
def test_a_new_name_or_plate_in_a_signed_section_needs_its_commander_again(portal, facts):
    alert = portal.report()
    assert released(portal.ok(tidy(portal, alert, **facts))) == ["II"]
    assert "Morgan" not in portal.read(portal.send(alert))["script"]


@pytest.mark.parametrize(
    "facts", [{"children.0.age": "9"}, {"children.0.first_name": "Rowan"}, {"last_seen.city": "Minden"}]
)
def test_a_new_name_or_number_elsewhere_needs_another_approver(portal, facts):
    alert = portal.report()
    portal.ok(tidy(portal, alert, **facts))
    portal.call_back(alert)
    assert [portal.try_approval(alert, role).status_code for role in ("coordinator", "designee")] == [403, 200]


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("facts", {"facts": {"children.0.age": "4"}}),
        ("facts", {"facts": {"suspects.0.armed": "is armed with a handgun"}}),
        ("facts", {"facts": {"suspects.1.relationship": "the child's father"}}),
        ("wording", {"sections": {"IV": "RILEY MAY BE WITH MARK BROWN."}}),
        ("wording", {"sections": {"IV": "Look for plate nine nine nine, z z z."}}),
        ("phone-text", {"short_es": "Alerta AMBER: sospechoso Carlos Otro."}),
    ],
)
def test_one_person_cannot_put_a_new_fact_on_the_air_even_with_a_spoken_sign_off(portal, path, body):
    alert = portal.report()
    portal.call_back(alert)
    portal.ok(portal.post("coordinator", f"amber/cases/{alert['id']}/{path}", **body))
    portal.ok(portal.post("coordinator", f"amber/cases/{alert['id']}/sections", section="IV", commander="Chris Mockup"))
    assert portal.try_approval(alert).status_code == 403


def test_a_child_whose_row_could_not_be_read_does_not_stop_other_mending(portal):
    alert = portal.report(children=[CHILD, {"description": "xqzt"}])
    assert tidy(portal, alert, **{"vehicles.0.color": "dark red"}).status_code == 200


def test_a_medical_need_is_published_unless_the_coordinator_keeps_it_back(portal):
    alert = portal.report(children=[CHILD | {"medical_need": "Needs insulin"}])
    read = portal.read(alert)
    assert ["needs insulin" in text for text in (read["script"], read["phone_text"]["long"])] == [True, True]
    portal.ok(tidy(portal, alert, **{"children.0.medical_need": ""}))
    read = portal.read(portal.send(alert))
    assert "insulin" not in f"{read['script']} {read['phone_text']} {portal.fetch(alert['case']['public_url'])}"


@pytest.mark.parametrize("facts", [{"children.3.age": "9"}, {"vehicles.0.plate": "who knows what it is"}, {"x": ""}])
def test_a_fact_that_cannot_be_is_refused(portal, facts):
    assert tidy(portal, portal.report(), **facts).status_code == 400


def test_rewording_a_section_changes_the_script_alone(portal):
    alert = portal.report()
    before = portal.read(alert)["phone_text"]
    case = reword(portal, alert, IV="Look for Morgan Nobody, in a maroon Toyota Camry, plate 715 TQM.")
    read = portal.read(portal.send(alert))
    assert (released(case), read["phone_text"], "Look for Morgan" in read["script"]) == (["II", "IV"], before, True)
    assert "715 TQM" in str(portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/outputs"))["sign"])
    assert "Look for Morgan" not in judges.words_of(portal.fetch(case["public_url"]))


def test_another_suspect_in_a_rewording_does_not_air_under_the_commanders_name(portal):
    alert = portal.report()
    assert released(reword(portal, alert, IV="Riley may be with Sam Other, in a car with plate 999 ZZZ.")) == ["II"]
    assert "999" not in portal.read(portal.send(alert))["script"]


def test_in_the_browser_what_was_not_read_must_be_accepted_before_it_is_sent(portal):
    alert = portal.report(suspects=[{"description": "W/M XQZT"}])
    portal.call_back(alert)
    coordinator, typed = portal.browser("coordinator"), {"action": "approve", "digest": portal.voiced(alert)["digest"]}
    coordinator.post(f"/cases/{alert['id']}/", typed)
    assert portal.read(alert)["state"] == "waiting"
    coordinator.post(f"/cases/{alert['id']}/", typed | {"accepted": "on"})
    assert portal.read(alert)["state"] == "live"
