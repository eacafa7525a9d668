"""Silver, endangered adult, Blue and Level II, judged by what reaches a phone or a radio."""

import re
from datetime import datetime, timedelta

import pytest

from alerts.audit import blobs
from alerts.mail.models import Letter
from alerts.plans import PlanError, loader
from alerts.relay.models import Message
from amber.outputs import notices
from tests.support import judges, samples
from tests.support.samples import ELDER

TO_LATE_EVENING = timedelta(hours=8)
BLUE = {"kind": "blue", "answers": {"officer_hurt": True}, "children": [{"first_name": "Quincy", "last_name": "Badge"}]}


@pytest.fixture
def plan(settings, tmp_path):
    def choose(*includes, changes=""):
        file = tmp_path / f"plan{len(list(tmp_path.iterdir()))}.toml"
        file.write_text(f"include = {['louisiana.toml', *includes]}\n{changes}")
        settings.PLAN = str(file)
        return loader.load(settings.PLAN)

    return choose


def silver(portal, sections=(), **changes):
    return portal.report(sections, **samples.SILVER | changes)


def step(portal, alert, path, role="coordinator", **body):
    return portal.post(role, f"amber/cases/{alert['id']}/{path}", **body)


def keys(portal, alert):
    return [check["key"] for check in portal.read(alert)["checks"]]


def test_a_silver_alert_says_plain_words_and_goes_to_a_circle(portal, ipaws, passing, html_for_pdf):
    alert = silver(portal)
    assert "dementia" not in str(portal.read(alert)).lower()
    portal.ok(step(portal, alert, "medical"))
    url = portal.send(alert)["case"]["public_url"]
    passing()
    notices.send_due()

    read = portal.read(alert)
    assert (
        read["phone_text"]["short"] == "Missing man, 78, with dementia, Ruston. Walter Example, plaid shirt. Call 911."
    )
    assert read["phone_text"]["short_es"].startswith("Hombre desaparecido, 78 años, con demencia, Ruston.")
    assert read["script"].startswith("Missing man, 78, with dementia. The Louisiana State Police need your help.")
    assert portal.sent(alert)[0]["header"].startswith("ZCZC-CIV-MEP-022061-")
    (shown,) = ipaws.shown()
    assert (shown.event, 20_000 < read["people"] < 80_000) == ("MEP", True)
    letter = Letter.objects.get(about=alert["id"])
    pages = [portal.fetch(each).decode() for each in (url, f"{url}es/", f"{url}poster.pdf")]
    outputs = portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/outputs"))
    said = [read["scripts"], read["phone_text"], letter.subject, letter.text, outputs, *map(judges.words_of, pages)]
    assert re.findall(r"(?i)child|niñ|menor|\bboy|amber alert", str(said)) == []


@pytest.mark.parametrize("age", ["78", ""])
def test_an_adult_is_never_a_child_under_any_kind(portal, age):
    adult = {"children": [ELDER | {"age": age}], "suspects": [{"name": "Sam Example", "relationship": "son"}]}
    for kind in ["silver", "endangered", *(["amber"] if age else [])]:
        read = portal.read(portal.report(["IV"], kind=kind, **adult))
        assert "Sam Example, Walter's son" in read["script"]
        assert "child" not in str([read["scripts"], read["phone_text"]]).lower()


def test_whoever_is_with_an_adult_is_no_suspect_unless_police_believe_in_an_abduction(portal):
    son = {"suspects": [{"name": "Sam Example"}]}
    assert "May be with: Sam Example" in portal.read(silver(portal, ["IV"], **son))["phone_text"]["long"]
    taken = portal.read(silver(portal, ["II", "IV"], abducted=True, **son))["phone_text"]["long"]
    assert "may have been abducted. Suspect: Sam Example" in taken


def test_a_medical_detail_stays_out_of_other_facts_and_a_later_one_is_private_again(portal):
    alert = silver(portal, last_seen={"place": "Elm Street, near the dementia clinic"})
    assert ("dementia" in portal.read(alert)["script"], "medical_private" in keys(portal, alert)) == (False, True)
    refused = step(portal, alert, "phone-text", short="Walter has dementia. Call 911.")
    assert "is a medical detail" in refused.json()["short"][0]
    assert step(portal, alert, "medical", role="police").status_code == 403

    portal.ok(step(portal, alert, "medical"))
    portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", people=[ELDER | {"medical_need": "dementia, CHF"}]))
    script = portal.read(alert)["script"]
    assert ("has dementia" in script, "heart" in script) == (True, False)


@pytest.mark.parametrize(
    ("person", "answers", "met", "likeliest"),
    [
        ({"age": "78", "medical_need": "dementia"}, {}, ["silver", "endangered"], "silver"),
        (
            {"age": "78", "medical_need": "dementia"},
            {"answers": {"lives_in_state": False}},
            ["endangered"],
            "endangered",
        ),
        ({"age": "34"}, {"disability": True}, ["silver", "endangered"], "silver"),
        ({"age": "34"}, {"imminent_danger": True}, ["endangered"], "endangered"),
        ({"age": "34"}, {"imminent_danger": True, "answers": {"fleeing_abuse": True}}, [], "endangered"),
        ({"age": "17"}, {"abducted": True}, ["advisory", "endangered"], "amber"),
        ({"age": "9"}, {"abducted": True}, ["amber", "advisory"], "amber"),
        ({}, {"imminent_danger": True}, [], "amber"),
    ],
)
def test_one_report_shows_the_kinds_that_it_meets(portal, person, answers, met, likeliest):
    case = silver(portal, kind="likeliest", children=[{"first_name": "Walter"} | person], **answers)["case"]
    assert ([each["key"] for each in case["kinds"] if each["met"]], case["kind"]) == (met, likeliest)


def test_the_kind_changes_with_nothing_retyped_until_it_has_aired(portal):
    alert = portal.report(children=[ELDER])
    portal.call_back(alert)
    case = portal.ok(step(portal, alert, "kind", kind="silver"))
    assert [each["key"] for each in case["sections"] if each["signed_off_by"]] == ["II", "IV"]
    assert "022000" not in case["areas"]
    assert "dementia" not in portal.read(alert)["script"]
    portal.ok(portal.try_approval(alert))
    assert "-MEP-" in portal.released(alert)["transmissions"][0]["header"]
    assert step(portal, alert, "kind", kind="amber").status_code == 409
    assert "silver or endangered" in step(portal, alert, "kind", kind="blue").json()["kind"][0]


def test_a_sign_off_for_less_does_not_release_more(portal):
    alert = silver(portal, ["IV"], suspects=[{"name": "Sam Example"}], vehicles=[{"plate": "715 TQM"}])
    portal.ok(step(portal, alert, "kind", kind="amber"))
    assert "715" not in portal.read(alert)["script"]


def test_it_is_for_the_state_police_and_not_for_whoever_may_send_its_code(portal):
    alert = silver(portal)
    assert portal.get("approver", f"alerts/{alert['id']}").status_code == 403
    assert portal.post("approver", f"alerts/{alert['id']}/callback", code=alert["code"]).status_code == 403
    general = portal.request("approver", event="MEP")
    assert portal.get("coordinator", f"alerts/{general['id']}").status_code == 403


def test_the_abuse_check_is_recorded_and_holds_nothing_back(portal):
    alert = silver(portal, kind="endangered")
    assert "not fleeing abuse" in portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    (duty,) = portal.ok(step(portal, portal.send(alert), "duties", duty="abuse_check"))["duties"]
    assert duty["done_by"] == portal.official("coordinator").name


def test_a_wider_circle_buzzes_only_the_ground_that_it_adds(portal, ipaws, passing):
    alert = portal.send(silver(portal))
    passing()
    before = portal.read(alert)
    assert "not shrink" in step(portal, alert, "circle", miles=5).json()["miles"][0]
    portal.ok(step(portal, alert, "circle", miles=40))
    portal.ok(portal.try_approval(alert))
    passing()

    after = portal.read(alert)
    assert set(before["areas"]) < set(after["areas"])
    assert ipaws.types() == ["Alert", "Alert"]
    first, added = (blobs.read(each.xml_id) for each in Message.objects.filter(medium="phones"))
    assert (b"<circle>" in first, b"<circle>" in added, b"<polygon>" in added) == (True, False, True)
    assert after["people"] > 3 * before["people"]


def test_the_circle_follows_the_sighting_and_keeps_what_has_aired(portal):
    def seen_in(alert, city, area):
        seen = samples.report({"city": city, "area": area})["last_seen"]
        return portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", last_seen=seen))["areas"]

    assert "022061" not in seen_in(silver(portal), "HOUMA", "Terrebonne")
    assert {"022061", "022109"} <= set(seen_in(portal.send(silver(portal)), "HOUMA", "Terrebonne"))
    unknown = silver(portal, last_seen={"city": "Exampleville"})
    assert (unknown["case"]["areas"], "no_circle" in keys(portal, unknown)) == (["022061"], True)


def test_at_night_the_approver_is_told_and_the_repeats_wait_for_the_morning(portal, clock):
    clock.shift(TO_LATE_EVENING)
    alert = silver(portal)
    assert "at_night" in keys(portal, alert)
    due = [datetime.fromisoformat(each["due_at"]) for each in portal.read(portal.send(alert))["transmissions"]]
    assert [f"{at:%H:%M}" for at in due] == ["23:10", "06:00", "07:10", "09:10", "11:10"]


def test_phones_that_are_held_get_it_in_the_morning_and_never_if_it_has_ended(portal, clock, ipaws, passing):
    assert step(portal, silver(portal), "hold-phones").status_code == 409
    clock.shift(TO_LATE_EVENING)
    held, found = silver(portal), silver(portal)
    for alert in (held, found):
        portal.ok(step(portal, alert, "hold-phones"))
        portal.send(alert)
    passing(60)
    portal.end(found, "all_clear")
    passing(60)
    assert (ipaws.shown(), len(portal.sent(held)), "phones" in portal.troubles().lower()) == ([], 1, False)
    clock.shift(timedelta(hours=6, minutes=50))
    passing(60)
    assert len(ipaws.shown()) == 1


def test_level_two_goes_to_phones_and_the_public_page_but_no_station_where_that_is_on(portal, plan, ipaws, passing):
    assert portal.try_approval(portal.report(kind="advisory")).status_code == 409
    plan("louisiana/level-two-on-phones.toml")
    alert = portal.send(portal.report(kind="advisory"))
    passing()
    assert ([each.event for each in ipaws.shown()], ipaws.shown("EAS"), portal.feed_links()) == (["MEP"], [], [])
    assert portal.read(alert)["phone_text"]["short"].startswith("Missing Child Alert: child")
    assert b"Riley" in portal.fetch(alert["case"]["public_url"])
    assert portal.browser("coordinator").get(f"/cases/{alert['id']}/").status_code == 200

    portal.end(alert, "false_alert")
    passing()
    assert (ipaws.types()[1:], ipaws.shown("EAS"), portal.feed_links()) == (["Cancel", "Alert"], [], [])
    assert portal.troubles() == ""


def test_silver_can_be_kept_off_phones(portal, plan, ipaws, passing):
    plan(changes='[kinds.silver]\nchannels = ["stations"]')
    alert = portal.send(silver(portal))
    passing()
    assert (ipaws.shown(), len(portal.feed_links())) == ([], 1)
    assert portal.browser("coordinator").get(f"/cases/{alert['id']}/").status_code == 200


def test_a_blue_alert_seeks_the_suspect_and_never_names_the_officer(portal, plan):
    plan("common/blue.toml")
    alert = portal.report([], **BLUE, last_seen={"place": "Elm Street, near Quincy Badge's car"})
    portal.ok(portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo()))
    url, read = portal.send(alert)["case"]["public_url"], portal.read(alert)
    assert read["script"].startswith("Police seek a dangerous suspect. An officer has been badly hurt.")
    assert "Suspect: Morgan Nobody" in read["phone_text"]["long"]
    assert "Do not approach" in read["phone_text"]["long"]
    page, poster = portal.fetch(url).decode(), judges.pdf_text(portal.fetch(f"{url}poster.pdf"))
    assert ("715 TQM" in poster, "Morgan Nobody" in poster, ".jpg" in page) == (True, True, False)
    assert not re.search("Quincy|Badge", f"{read['scripts']} {read['phone_text']} {page} {poster}")
    assert step(portal, portal.report([], **BLUE), "kind", kind="amber").status_code == 400
    form = portal.browser("police").get("/cases/new/?kind=blue").text
    assert ("Has an officer been killed?" in form, "was abducted" in form) == (True, False)


def test_todays_criteria_take_seventeen_and_ask_for_the_flag(portal, settings):
    settings.PLAN = "louisiana/today"
    teen = {"children": [samples.CHILD | {"age_years": 17}]}
    for answers, unmet in (({}, ["ncic"]), ({"ncic_flag": True}, [])):
        case = portal.report(**teen, answers=answers)["case"]
        assert [each["key"] for each in case["criteria"] if not each["met"]] == unmet
    assert "Child Abduction flag" in portal.browser("police").get("/cases/new/").text


def test_a_new_kind_takes_no_python_and_a_running_case_outlasts_its_kind(portal, plan):
    plan(changes='[kinds.camo]\nlike = "endangered"\nname = "Camo Alert"\nquestions.veteran = { text = "A veteran?" }')
    alert = portal.send(silver(portal, kind="camo", answers={"veteran": True}))
    assert "Camo Alert: Walter Example" in portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    plan()
    assert b"dementia" not in portal.fetch(alert["case"]["public_url"])
    assert portal.end(alert)["state"] == "ended"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ('[kinds.x]\nlike = "gold"', "no kind before this one"),
        ('[kinds.amber]\nlike = "silver"', "that name is taken"),
        ('[kinds.silver]\nareas = ["022000"]', "no areas of its own"),
        ('[kinds.silver]\ncriteria = [{ key = "a", text = "A", met_if = { yes = "b" } }]', "not among the questions"),
    ],
)
def test_a_mistake_in_a_kind_is_named(plan, changes, cause):
    with pytest.raises(PlanError, match=cause):
        plan(changes=changes)


def test_a_kind_can_be_turned_off_and_each_shipped_one_names_its_source(plan):
    assert list(plan(changes="[kinds.silver]\noffered = false").kinds) == ["endangered"]
    kinds = plan("common/blue.toml", "louisiana/level-two-on-phones.toml").kinds
    assert [key for key, kind in kinds.items() if kind.beyond_the_plan] == ["silver", "endangered", "blue", "level_two"]


@pytest.mark.parametrize(
    ("line", "kind", "lead"),
    [
        ("W/F 77 BLUE DRESS", "silver", "Missing woman, 77."),
        ("w/m 24 6ft 180", "endangered", "Missing man, 24."),
        ("ELDERLY B/M, AGE UNK, TAN JACKET", "silver", "Missing man."),
    ],
)
def test_an_adult_is_known_from_the_line_as_police_type_it(portal, line, kind, lead):
    alert = silver(portal, kind="likeliest", children=[{"description": line, "medical_need": "DIMENTIA"}])
    assert (alert["case"]["kind"], portal.read(alert)["script"].startswith(lead)) == (kind, True)


def test_a_child_who_is_with_an_adult_stays_a_child(portal):
    alert = portal.send(portal.report(children=[samples.CHILD, {"first_name": "Dana", "age": "26", "sex": "F"}]))
    assert portal.read(alert)["phone_text"]["short"].startswith("AMBER Alert: 1 child and 1 adult")
    assert "MISSING CHILD" in portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/outputs"))["sign"][0]


def test_nothing_but_a_release_publishes_a_medical_detail(portal):
    reworded, emptied, advised = (
        silver(portal, last_seen={"place": "Elm Street, near the dementia clinic"}) for _ in "123"
    )
    portal.ok(step(portal, reworded, "medical"))
    portal.ok(step(portal, reworded, "wording", sections={"III": "Walter has dementia."}))
    portal.ok(step(portal, reworded, "medical", released=False))
    portal.ok(step(portal, emptied, "facts", facts={"children.0.medical_need": ""}))
    portal.ok(portal.patch("police", f"amber/cases/{advised['id']}", kind="advisory"))
    preview = portal.ok(portal.get("coordinator", f"amber/cases/{advised['id']}/advisory/preview"))["text"]
    assert "dementia" not in " ".join([portal.read(reworded)["script"], portal.read(emptied)["script"], preview])
    assert "medical_hint" in keys(portal, silver(portal, last_seen={"place": "MAGNOLIA MANOR MEMORY CARE UNIT"}))


def test_whoever_has_heard_it_stays_in_its_area_whatever_is_chosen_since(portal):
    alert = portal.send(silver(portal))
    heard, seen = portal.read(alert)["areas"], samples.report({"city": "Houma", "area": "Terrebonne"})["last_seen"]
    portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", last_seen=seen))
    portal.ok(step(portal, alert, "areas", areas=[*heard, "022109"]))
    assert "phones_again" in keys(portal, alert)
    assert {*heard, "022109"} <= set(portal.ok(step(portal, alert, "circle", miles=20))["areas"])


def test_level_two_on_phones_can_become_an_amber_alert(portal, plan, ipaws, passing):
    plan("louisiana/level-two-on-phones.toml")
    alert = portal.send(portal.report(kind="advisory"))
    passing()
    portal.ok(step(portal, alert, "kind", kind="amber"))
    portal.ok(portal.try_approval(alert))
    passing()
    (aired,) = portal.on_feed()
    assert (b"<msgType>Alert<" in aired, portal.states(alert).count("scheduled")) == (True, 13)
    assert [[each.event for each in ipaws.shown(to)] for to in ("CMAS", "EAS")] == [["MEP", "CAE"], ["CAE"]]
    portal.end(alert)
    passing()
    assert portal.troubles() == ""


def test_a_search_whose_kind_is_turned_off_keeps_its_code(portal, plan):
    alert = portal.send(silver(portal))
    plan(changes="[kinds.silver]\noffered = false\n[kinds.endangered]\noffered = false")
    portal.ok(step(portal, alert, "facts", facts={"children.0.clothing": ""}))
    portal.ok(portal.try_approval(alert))
    portal.released(alert)
    assert ["-MEP-" in each["header"] for each in portal.sent(alert)] == [True, True]
