import csv
import io
import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdf import PdfReader

from alerts.audit import record, signed_head, verify
from alerts.audit.models import Entry
from alerts.committee import chores, urls
from alerts.mail.models import Letter
from alerts.officials import accounts

LISTS = ["/", "/officials/", "/agencies/", "/stations/", "/mailing-lists/media/", "/changes/", "/record/?q=added"]


def addresses(portal):
    values = {"pk": "1", "ending": "csv", "call_sign": "WWL", "key": "media", "alert_id": portal.request()["id"]}
    return ["/" + re.sub(r"<\w+:(\w+)>", lambda name: values[name[1]], str(each.pattern)) for each in urls.urlpatterns]


def names(page):
    return [official.username for official in page.context["page"]]


def test_every_page_is_for_administrators_alone(portal):
    browser = portal.browser("approver")
    assert {send(path).status_code for path in addresses(portal) for send in (browser.get, browser.post)} == {403}


def test_every_page_opens_and_takes_nonsense(desk, admin):
    desk.propose("role", **desk.role("official", "approver"))
    fields = "q page before since show role agency principal name phone last_day remove end revoke action terms url"
    for path in (each for each in addresses(desk.portal) if not each.endswith(".pdf")):
        assert admin.get(path).status_code == 200, path
        for nonsense in ("\0'\"²<b>%", "9" * 40):
            sent = dict.fromkeys(fields.split(), nonsense)
            for answer in (admin.get(path, sent), admin.post(path, sent)):
                assert answer.status_code < 500
                assert answer.streaming or b"<b>%" not in answer.content


def test_a_list_takes_as_many_queries_whatever_its_length(portal, desk, admin):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert [admin.get(path).status_code for path in LISTS] == [200] * len(LISTS)
        return len(made)

    def grow(numbers):
        for n in numbers:
            accounts.add_agency("Test", f"Agency {n}", "government")
            accounts.add_official("Test", f"p{n}", "unused", name=f"A {n}", agency=f"Agency {n}", role="desk")
            desk.agree("import_subscribers", rows=[{"name": "", "email": f"{n}@example.org"}], mailing_list="media")
            desk.propose("role", "second_admin", **desk.role(f"p{n}", "station"))

    grow([0, 1])
    few = queries()
    grow(range(2, 6))
    assert queries() == few


def test_officials_are_found_by_name_agency_and_role(admin):
    assert names(admin.get("/officials/?q=placeholder")) == ["police"]
    assert names(admin.get("/officials/?q=state+police+coordinator")) == ["coordinator", "designee"]


def test_details_that_nobody_has_confirmed_in_six_months_are_listed(portal, clock):
    clock.shift(timedelta(days=180))
    assert names(portal.browser("admin").get("/officials/?show=unconfirmed")) == []
    clock.shift(timedelta(days=10))
    admin, police = portal.browser("admin"), portal.browser("police")
    assert "Check your details" in police.get("/").text
    police.post("/account/", {"action": "confirm"})
    admin.post(portal.official("desk").get_absolute_url(), {"action": "confirm"})
    assert set(portal.accounts) - set(names(admin.get("/officials/?show=unconfirmed"))) == {"police", "desk"}


def test_the_printed_roster_has_those_who_hold_a_role_today(portal, admin):
    accounts.suspend("Test", portal.official("desk"))
    text = PdfReader(io.BytesIO(admin.get("/officials/roster.pdf").content)).pages[0].extract_text()
    assert [words in text for words in ("NEED TO KNOW", "(318) 555-0121", "Calcasieu", "Dana Dummy")] == [
        True,
        True,
        True,
        False,
    ]


def test_an_administrator_can_neither_see_nor_search_for_the_facts_of_a_case(portal, admin):
    entry = record.write("Someone", "alert.created", "a case", "Wrote the alert", script="Riley wore a green jacket")
    exported = b"".join(admin.get("/record/export.csv")).decode("utf-8-sig")
    assert ("Riley" in exported, "Riley" in admin.get("/record/").text) == (False, False)
    assert admin.get("/record/?q=riley").context["entries"] == []
    rows = list(csv.DictReader(io.StringIO(exported)))
    assert (len(rows), rows[1]["Hash"]) == (Entry.objects.count(), entry.hash)


def test_the_record_is_searched_by_day_in_the_plans_zone_and_paged(admin, clock, settings):
    settings.IDLE_MINUTES = 600
    clock.shift(timedelta(hours=6))  # Still March 4 in the plan's zone.
    written = [record.write("Someone", "test", "subject", "Late note") for _ in range(60)]
    first = admin.get("/record/?q=late&since=2026-03-04&through=3/4/2026").context
    second = admin.get(f"/record/?q=late&before={first['older']}").context
    assert (first["entries"] + second["entries"], second["older"]) == (written[::-1], None)
    assert admin.get("/record/?since=2026-03-05").context["entries"] == []


@pytest.mark.parametrize(("days", "letters"), [(6, 0), (8, 1)])
def test_the_signed_head_is_mailed_to_the_administrators_once_a_week(portal, clock, days, letters):
    clock.shift(timedelta(days=days))
    chores.mail_the_head()
    chores.mail_the_head()
    assert [(each.recipients, len(each.attachments)) for each in Letter.objects.all()] == [
        (["admin@example.org", "second_admin@example.org"], 1)
    ] * letters


def test_the_signed_head_can_be_downloaded(admin):
    head = signed_head.read(admin.get("/record/head.json").content)
    assert (head.number, list(verify.faults(head))) == (Entry.objects.count(), [])
