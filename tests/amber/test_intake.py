import pytest
from django.core import mail

from alerts.officials.models import Agency
from tests.support import judges, samples
from tests.support.samples import CHILD, FAXED


def key_in(portal, role="desk", **changes):
    case = portal.ok(portal.post(role, "amber/cases", **samples.report(**{"received": FAXED, **changes})))
    return {"id": case["alert"], "decider": "coordinator", "case": case}


def confirm(portal, alert, role="coordinator", **body):
    return portal.post(role, f"alerts/{alert['id']}/callback", **body or {"answered_by": "Chief Placeholder"})


def test_a_faxed_report_is_called_back_at_the_agencys_number_on_file(portal):
    alert = key_in(portal, officer={"phone": "318-555-0199"})
    assert (alert["case"]["callback_code"], alert["case"]["agency"]) == ("", "Example Police Department")
    assert portal.read(alert)["callback"]["number"] == "+13185550120"
    assert portal.try_approval(alert).status_code == 409
    assert [confirm(portal, alert, **body).status_code for body in ({"code": "123456"}, {"answered_by": "-"})] == [
        400
    ] * 2
    assert portal.ok(confirm(portal, alert))["callback"]["answered_by"] == "Chief Placeholder"
    assert portal.try_approval(alert).status_code == 200


def test_a_name_cannot_take_the_place_of_a_code(portal):
    assert "code" in confirm(portal, portal.report()).json()


def test_a_coordinator_who_keyed_it_in_can_neither_verify_nor_approve(portal):
    alert = key_in(portal, "coordinator")
    assert confirm(portal, alert).status_code == 403
    portal.ok(confirm(portal, alert, "designee"))
    assert [portal.try_approval(alert, role).status_code for role in ("coordinator", "designee")] == [403, 200]


def test_keying_in_a_change_voids_the_call_back_and_bars_whoever_keyed_it(portal):
    alert = portal.send(portal.report())
    path, change = f"amber/cases/{alert['id']}", {"children": [CHILD | {"hair": "black"}]}
    assert portal.patch("coordinator", path, **change).status_code == 403
    portal.ok(portal.patch("coordinator", path, received={"by": "phone"}, **change))
    assert portal.read(alert)["callback"]["status"] == "open"
    assert [confirm(portal, alert, role).status_code for role in ("coordinator", "designee")] == [403, 200]


def test_a_change_by_phone_leaves_a_signed_report_signed(portal):
    alert = portal.report()
    path = f"amber/cases/{alert['id']}"
    case = portal.ok(portal.patch("coordinator", path, received={"by": "phone"}, signature="", ncic_number="M1"))
    assert all(criterion["met"] for criterion in case["criteria"])


def test_a_report_by_phone_is_unsigned_and_needs_an_override(portal):
    alert = key_in(portal, received=FAXED | {"by": "phone"}, signature="")
    assert [each["key"] for each in alert["case"]["criteria"] if not each["met"]] == ["signed"]


@pytest.mark.parametrize(("role", "received"), [("police", FAXED), ("desk", None), ("official", FAXED)])
def test_only_the_desk_keys_in_and_only_an_agency_signs(portal, role, received):
    body = samples.report(received=received) if received else samples.report()
    assert portal.post(role, "amber/cases", **body).status_code == 403


def test_an_agency_with_no_number_on_file_cannot_be_keyed_in_for(portal):
    Agency.objects.filter(name=FAXED["agency"]).update(callback_number="")
    answer = portal.post("desk", "amber/cases", **samples.report(received=FAXED | {"by": "pigeon"}, children=[]))
    assert (answer.status_code, set(answer.json()), set(answer.json()["received"])) == (
        400,
        {"received", "children"},
        {"agency", "by"},
    )


def test_the_desk_attaches_the_original_and_records_the_confirming_call(portal):
    alert = key_in(portal)
    original = b"%PDF-1.4 a fax"
    added = portal.ok(portal.upload("desk", f"amber/cases/{alert['id']}/attachments", file=original, kind="original"))
    assert portal.fetch(added["url"], "police") == original
    portal.ok(portal.post("desk", f"amber/cases/{alert['id']}/confirming-call", caller="Sergeant Sample"))
    assert "From Sergeant Sample" in portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    assert portal.read(alert)["callback"]["status"] == "open"


def test_a_parent_is_referred_and_their_agency_is_told_without_details(portal):
    said = {"caller": "Terry Example", "phone": "(318) 555 0177", "summary": "Her son is not home."}
    portal.ok(portal.post("desk", "amber/referrals", agency="example police department", **said))
    portal.mail()
    assert [(each.to, "Terry" in each.body) for each in mail.outbox] == [(["police@example.org"], False)]
    assert "Her son is not home." in portal.browser("police").get("/cases/referrals/").text
    assert portal.get("official", "amber/referrals").status_code == 403
    assert portal.ok(portal.get("coordinator", "alerts"))["results"] == []


@pytest.mark.parametrize(
    ("changes", "is_duplicate"),
    [
        ({"children": [CHILD | {"first_name": "RYLEY"}]}, True),
        ({"children": [CHILD | {"first_name": "Example", "last_name": "Riley"}]}, True),
        ({"ncic_number": "m000000000"}, True),
        ({"vehicles": [{"plate": "715-tqm"}]}, True),
        ({"children": [CHILD | {"age_years": 15}]}, False),
        ({}, False),
    ],
)
def test_a_likely_duplicate_is_pointed_out_and_not_blocked(portal, changes, is_duplicate):
    first = portal.report(sections=())
    other = {"children": [{"first_name": "Quinn", "last_name": "Other"}], "ncic_number": "", "vehicles": []}
    second = portal.report(sections=(), **other | changes)
    assert second["case"]["may_be_duplicate"] is is_duplicate
    assert (
        first["id"] in portal.browser("lsp_commander").get(f"/cases/{second['id']}/").text.split("<h1>")[1]
    ) is is_duplicate


def test_the_form_shows_how_a_line_is_read_while_it_is_typed(portal):
    typed = {"submission": "one", "children-0-description": "B/F 7YO XQZT TAKEN BY W/M, LSW BLK hoodie"}
    page = judges.words_of(portal.browser("police").post("/cases/new/", typed, headers={"HX-Request": "true"}).text)
    assert [words in page for words in ("Race: Black", "Race: white", "Wearing: a black hoodie", "xqzt")] == [True] * 4
