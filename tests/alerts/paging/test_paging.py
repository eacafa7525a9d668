import json
from datetime import timedelta

import pytest
from django.core import mail
from django.test import Client
from django.utils import timezone

from alerts.audit.models import Entry
from alerts.committee import changes, night_shift
from alerts.committee.models import Change
from alerts.officials import accounts, pagers, paging_urls
from alerts.officials.models import Official, Pager, PagingService
from alerts.refusals import BadInput, NotAllowed
from alerts.relay import health, outbox, stations
from alerts.relay.models import Station
from easportal import chores
from tests.support.servers import WebhookReceiver

PAGED = ("coordinator", "designee", "lsp_commander", "cid_commander", "approver", "admin")
TWILIO = f"twilio://AC{'a' * 32}:{'b' * 32}@+12255550100/{{to}}"


@pytest.fixture
def paged(portal, receiver):
    """Lets the workers page, and gives each page that reached the service since the last call: whose, and its text."""
    pagers.set_service(accounts.OPERATOR, "Push", f"json://127.0.0.1:{receiver.server_port}/{{to}}")
    for name in PAGED:
        pagers.set_pager(accounts.OPERATOR, portal.official(name), PagingService.objects.get(), name)

    def since_last(silent=()):
        health.beat(*(part for part in health.PARTS if part not in silent))
        chores.page_about_decisions()
        chores.page_about_trouble()
        outbox.deliver_due()
        new = {path.strip("/"): json.loads(body)["message"] for path, _, body in receiver.received}
        receiver.received.clear()
        return new

    return since_last


def go_on_duty(portal, name):
    assert portal.browser(name).post("/account/paging/", {"hours": "12"}).status_code == 302


def test_a_report_pages_those_who_can_decide_it_with_a_link_and_nothing_of_the_case(portal, paged):
    case = portal.report(sections=())
    portal.voiced(case)
    pages, link = paged(), f"http://testserver/cases/{case['id']}/"

    assert pages == {
        "coordinator": f"An AMBER Alert is waiting for approval. {link}",
        "designee": f"An AMBER Alert is waiting for approval. {link}",
        "lsp_commander": f"Section II of an AMBER Alert needs a sign-off. {link}",
        "cid_commander": f"Section IV of an AMBER Alert needs a sign-off. {link}",
    }
    letters = [f"{each.subject} {each.body}" for each in mail.outbox]
    assert len(letters) == 4
    assert not any(word in letter for letter in letters for word in ("Jamie", "Honda", case["code"]))
    assert paged() == {}
    assert Client().get(link).url == f"/sign-in/?next=/cases/{case['id']}/"


def test_whoever_is_on_duty_is_paged_first_and_the_rest_if_nobody_opens_it(portal, paged, clock):
    go_on_duty(portal, "designee")
    portal.voiced(portal.report())
    assert paged().keys() == {"designee"}
    rounds = []
    for _ in range(5):
        clock.shift(timedelta(minutes=2, seconds=1))
        rounds.append(len(paged()))
    assert rounds == [2, 2, 2, 0, 0]


def test_a_page_that_was_opened_wakes_nobody_else_unless_it_is_then_left(portal, paged, clock):
    go_on_duty(portal, "coordinator")
    case = portal.report()
    portal.voiced(case)
    paged()
    page, browser, officer = f"/cases/{case['id']}/", portal.browser("coordinator"), portal.browser("police")
    browser.get(page, headers={"X-Live-Regions": ""})
    assert "Opened it at" not in officer.get(page).text
    browser.get(page)
    assert "Opened it at 3:10 PM" in officer.get(page).text

    clock.shift(timedelta(minutes=9))
    assert paged() == {}
    clock.shift(timedelta(minutes=2))
    assert paged().keys() == {"coordinator", "designee"}


def test_someone_on_duty_whom_no_pager_can_wake_holds_nobody_back(portal, paged):
    Pager.objects.filter(official__username="designee").delete()
    go_on_duty(portal, "designee")
    portal.voiced(portal.report())
    assert paged().keys() == {"coordinator"}


def test_a_fault_that_comes_back_and_stays_pages_again(portal, paged, clock):
    for seconds, silent in ((31, ["voice"]), (60, ["voice"]), (60, [])):
        paged(silent)
        clock.shift(seconds)
    assert paged(["voice"]) == {}
    clock.shift(timedelta(minutes=5, seconds=1))
    assert "admin" in paged(["voice"])


def test_a_small_warning_on_an_alert_does_not_silence_a_grave_one(portal, paged, clock):
    with WebhookReceiver() as station:
        station.answers = [400] * 9
        stations.set_webhook("A test", Station.objects.get(call_sign="WFMF"), station.url)
        portal.send(portal.report())
        for _ in range(6):
            paged()
            clock.shift(121)
    clock.shift(timedelta(minutes=10))
    assert ("has not gone out" in portal.troubles(), "coordinator" in paged()) == (True, True)


def test_a_pager_whose_last_page_failed_is_no_cover(portal, paged, receiver):
    assert "AMBER" not in night_shift.shortfalls()[0]
    receiver.answers = [500]
    pagers.send_test(portal.official("designee"))
    paged()
    assert night_shift.shortfalls()[0].startswith("Only one person who can be paged may approve these: AMBER Alert,")
    assert "Its last page failed" in portal.browser("admin").get("/paging/").text


def test_a_page_is_tried_again_until_its_matter_is_settled(portal, paged, receiver, clock):
    alert, receiver.answers = portal.request(), [503] * 9
    portal.voiced(alert)
    for _ in range(3):
        assert paged().keys() == {"approver"}
        clock.shift(16)
    Official.objects.exclude(username="approver").update(email="")
    assert "Pager failed, e-mailed" in portal.browser("official").get(f"/alerts/{alert['id']}/").text
    portal.send(alert)
    clock.shift(60)
    assert paged() == {}


def test_when_no_page_gets_through_it_shows_in_red(portal, paged, receiver, clock):
    Official.objects.filter(username="second_approver").update(is_active=False)
    receiver.answers = [503] * 9
    portal.voiced(portal.request())
    for _ in range(3):
        paged()
        clock.shift(16)
    assert "No page has reached anyone" in portal.troubles()


def test_a_child_found_pages_those_who_can_end_the_alert(portal, paged):
    case = portal.send(portal.report())
    portal.ok(portal.post("police", f"amber/cases/{case['id']}/found"))
    assert "have been found" in paged()["coordinator"]


def test_a_drill_and_an_approvers_own_change_page_nobody(portal, paged):
    portal.voiced(portal.request(drill=True))
    case = portal.send(portal.report())
    portal.ok(portal.post("coordinator", f"amber/cases/{case['id']}/facts", facts={"children.0.eyes": ""}))
    portal.voiced(case)
    assert paged() == {}


def test_a_stopped_part_pages_once_it_has_had_the_time_to_restart_and_only_once(portal, paged, clock):
    assert paged(silent=["voice"]) == {}
    clock.shift(31)
    assert paged(silent=["voice"])["admin"] == "The voice worker has stopped. http://testserver/"
    paged()
    clock.shift(31)
    assert paged(silent=["voice"]) == {}


def test_a_person_can_send_themselves_a_test_and_see_how_it_went(portal, paged):
    browser = portal.browser("coordinator")
    browser.post("/account/paging/", {"action": "test"})
    assert list(paged()) == ["coordinator"]
    assert browser.get("/account/paging/").text.count(">Sent<") == 2
    assert browser.post("/account/paging/", {"action": "test"}).status_code == 409


def test_a_service_and_a_pager_each_take_two_administrators_and_the_secret_shows_nowhere(portal):
    admin, second = portal.browser("admin"), portal.official("second_admin")
    admin.post("/paging/", {"name": "Text", "url": f" {TWILIO} "})
    assert not PagingService.objects.exists()
    shown = admin.get(Change.objects.get().get_absolute_url()).text
    changes.approve(Change.objects.get().pk, second, timezone.now())
    service, person = PagingService.objects.get(), portal.official("coordinator")
    admin.post(f"/officials/{person.pk}/pager/", {"service": service.pk, "address": "(318) 555-0142"})
    with pytest.raises(NotAllowed):
        changes.approve(Change.objects.first().pk, portal.official("admin"), timezone.now())
    changes.approve(Change.objects.first().pk, second, timezone.now())
    outbox.deliver_due()

    assert Pager.objects.get().address == "+13185550142"
    everything = [
        shown,
        admin.get("/paging/").text,
        *(each.body for each in mail.outbox),
        str(list(Entry.objects.values())),
    ]
    assert not any("bbbb" in text for text in everything)
    assert any(each.to == [person.email] and "where you are paged" in each.body for each in mail.outbox)


@pytest.mark.parametrize(
    "typed", ["https://example.org/{to}", "syslog://{to}", "json://127.0.0.1/nobody", "twilio://{to}"]
)
def test_a_service_that_could_page_nobody_is_refused(typed):
    with pytest.raises(BadInput):
        paging_urls.checked_service(typed)


def test_a_number_that_the_service_would_pass_over_is_refused():
    with pytest.raises(BadInput, match="cannot send"):
        paging_urls.checked_address(TWILIO, "my cell")


def test_a_demo_pages_only_its_own_machine(settings):
    settings.DEMO = True
    assert paging_urls.notifier("json://127.0.0.1:9/a")
    assert not paging_urls.notifier("json://pager.example.org/a")


def test_the_desk_shows_each_step_that_rests_on_one_pager(portal, paged):
    found = " ".join(night_shift.shortfalls())
    assert "Only one person who can be paged may approve these: " in found
    assert "Only one person who can be paged may sign off section IV" in found
    assert "AMBER Alert," not in found
    assert found.split(". ")[0] in portal.browser("admin").get("/").text
    Pager.objects.filter(official__username="coordinator").delete()
    assert "AMBER Alert" in night_shift.shortfalls()[0]
