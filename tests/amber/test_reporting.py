from datetime import timedelta

import pytest
from django.utils import timezone

from alerts.officials.models import Agency, Official
from amber.facts.report import Report
from amber.models import Case
from amber.views.report_form import fields_of
from easportal.demo import cast
from tests.support import samples
from tests.support.samples import CHILD


def met(alert):
    return {criterion["key"]: criterion["met"] for criterion in alert["case"]["criteria"]}


def form(**changes):
    return {
        **cast.listed()["report"],
        "last_seen-date": "today",
        "last_seen-at": "1430",
        "submission": "one",
        "action": "send",
        **changes,
    }


def test_the_coordinator_sees_each_criterion_and_the_six_elements(portal):
    alert = portal.report()
    assert met(alert) == {"age": True, "danger": True, "law_enforcement": True, "signed": True}
    assert len(alert["case"]["elements"]) == 6
    page = portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    for shown in ("The child is under 17", "Reported 40 minutes after last seen.", "A librarian saw it happen."):
        assert shown in page


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"children": [CHILD | {"age_years": 17}]}, "age"),
        ({"children": [CHILD | {"age_years": None}]}, "age"),
        ({"abducted": False, "imminent_danger": None, "criminal_activity": False}, "danger"),
    ],
)
def test_an_unmet_criterion_needs_a_written_override(portal, changes, key):
    alert = portal.report(**changes)
    assert [name for name, is_met in met(alert).items() if not is_met] == [key]
    portal.call_back(alert)
    assert "needs a written override" in portal.try_approval(alert).json()["detail"]
    path = f"amber/cases/{alert['id']}/override"
    assert [
        portal.post(role, path, reason=reason).status_code
        for role, reason in (("police", "Please."), ("coordinator", " "))
    ] == [403, 400]
    portal.ok(portal.post("coordinator", path, reason="The child has a disability."))
    assert portal.try_approval(alert).status_code == 200


def test_a_request_from_outside_law_enforcement_can_never_be_overridden(portal):
    Agency.objects.filter(name="Example Police Department").update(kind="government")
    alert = portal.report()
    portal.call_back(alert)
    assert portal.post("coordinator", f"amber/cases/{alert['id']}/override", reason="Urgent.").status_code == 403
    assert portal.try_approval(alert).status_code == 409


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"last_seen": {"at": "2026-03-04T16:00:00-06:00"}}, "last_seen.at", "in the future"),
        ({"last_seen": {"at": "soon"}}, "last_seen.at", "date and time"),
        ({"last_seen": {"at": "0001-01-01T00:00:00+05:00"}}, "last_seen.at", "date and time"),
        ({"last_seen": {"area": "022000"}}, "last_seen.area", "Choose the parish"),
        ({"children": []}, "children", "Name or describe"),
        ({"children": [CHILD] * 9}, "children", "limit here is 8"),
        ({"kind": "purple"}, "kind", "amber, advisory, silver or endangered"),
        ({"signature": " "}, "signature", "to sign the form"),
        ({"callback_number": "318-555-0199"}, "callback_number", "not a field"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(portal, changes, path, words):
    answer = portal.post("police", "amber/cases", **samples.report(**changes))
    messages = answer.json()
    for step in path.split("."):
        messages = messages[step]
    assert (answer.status_code, words in messages[0]) == (400, True)


@pytest.mark.parametrize(
    ("changes", "kept"),
    [
        ({"children": [CHILD | {"height_inches": 520}]}, "520"),
        ({"children": [CHILD | {"age": "13-14", "weight_pounds": "110-120"}]}, "110 to 120 pounds"),
        ({"children": [CHILD | {"age": "school age"}]}, "school age"),
        ({"vehicles": [{"year": "2010-2014", "make": "Ford"}]}, "2010 to 2014"),
        ({"officer": {"phone": "555-0122"}}, "555-0122"),
        ({"accepted_at": "last night"}, "last night"),
    ],
)
def test_no_optional_field_stops_a_report_and_none_is_lost(portal, changes, kept):
    assert kept in portal.browser("coordinator").get(f"/cases/{portal.report(**changes)['id']}/").text


def test_a_time_still_to_come_is_offered_as_yesterdays(portal):
    police = portal.browser("police")
    page = police.post("/cases/new/", form(**{"last_seen-at": "2345 HRS"}))
    assert (page.status_code, 'value="03/03/2026"' in page.text, "says yesterday" in page.text) == (400, True, True)


def test_a_draft_that_was_sent_is_gone_even_if_a_save_comes_after_it(portal):
    police, typed = portal.browser("police"), form(**{"children-0-first_name": "Zephyr"})
    saving = {"action": ""}, {"headers": {"HX-Request": "true"}}
    police.post("/cases/new/", typed | saving[0], **saving[1])
    assert "Zephyr" in police.get("/cases/new/").text
    police.post("/cases/new/", typed)
    police.post("/cases/new/", typed | saving[0], **saving[1])
    assert "Zephyr" not in police.get("/cases/new/").text


def test_waiting_cases_are_told_apart_by_name_age_town_and_minutes(portal, clock):
    portal.report()
    clock.shift(timedelta(minutes=7))
    portal.report(children=[CHILD | {"first_name": "Rowan", "age_years": 4}], last_seen={"city": "Choudrant"})
    page = portal.browser("coordinator").get("/", follow=True).text
    for words in ("Riley Example, age 7, Ruston", "Rowan Example, age 4, Choudrant", "7 minutes"):
        assert words in page


@pytest.mark.parametrize("role", ["official", "approver", "coordinator", "admin", "station"])
def test_only_a_commanding_officer_reports(portal, role):
    assert portal.post(role, "amber/cases", **samples.report()).status_code == 403


def test_a_case_is_seen_only_by_its_agency_and_the_amber_roles(portal):
    alert = portal.report()
    urls = [
        f"/api/v1/alerts/{alert['id']}/",
        f"/api/v1/amber/cases/{alert['id']}/",
        portal.voiced(alert)["scripts"][0]["voice_url"],
    ]
    seeing = {role for role in portal.accounts if any(portal.http("GET", url, role).status_code != 403 for url in urls)}
    assert seeing == {"police", "coordinator", "designee", "lsp_commander", "cid_commander"} | (
        {"desk"} & portal.accounts.keys()
    )
    Official.objects.filter(username="police").update(
        agency=Agency.objects.create(name="Other", kind="law_enforcement")
    )
    assert {portal.http("GET", url, "police").status_code for url in urls} == {403}
    assert portal.ok(portal.get("police", "amber/cases"))["results"] == []
    assert "Riley" not in portal.browser("admin").get("/record/").text


def test_the_form_lists_every_error_and_loses_nothing(portal):
    tomorrow = f"{timezone.localdate() + timedelta(days=1):%m/%d}"
    page = portal.browser("police").post("/cases/new/", form(**{"last_seen-date": tomorrow, "signature": ""}))
    assert page.status_code == 400
    for shown in (
        'href="#id_last_seen-at">That is in the future',
        'href="#id_signature"',
        'value="715 TQM"',
    ):
        assert shown in page.text


def test_a_double_click_files_one_report(portal):
    police = portal.browser("police")
    assert police.post("/cases/new/", form()).url == police.post("/cases/new/", form()).url
    assert Case.objects.count() == 1


def test_adding_a_child_works_without_javascript_and_keeps_the_first(portal):
    page = portal.browser("police").post("/cases/new/", form(action="add_children")).text
    assert ('name="children-1-first_name"' in page, 'value="Riley"' in page, Case.objects.count()) == (True, True, 0)


def test_a_report_reopened_and_signed_again_is_the_same_report(portal):
    infant = {"first_name": "Baby", "age_weeks": 3, "weight_pounds": 7.25, "height_inches": 20}
    alert = portal.report(children=[CHILD, infant], last_seen={"at": "2026-03-04T14:30"})
    before = portal.ok(portal.get("police", f"amber/cases/{alert['id']}"))
    with timezone.override("America/Chicago"):
        fields = fields_of(Report.model_validate(before["report"])).dict()
    answer = portal.browser("police").post(
        f"/cases/{alert['id']}/change/", {**fields, "signature": "Pat Placeholder", "action": "send"}
    )
    assert answer.status_code == 302
    assert portal.ok(portal.get("police", f"amber/cases/{alert['id']}")) == before
