from datetime import timedelta

import pytest
from django.apps import apps
from django.db import DatabaseError, transaction
from django.test import Client
from django.utils import timezone

from alerts.activation.models import Alert
from alerts.audit import blobs, signed_head, verify, write_once
from alerts.audit.models import Blob, Entry
from alerts.committee import changes
from alerts.committee.models import Change
from alerts.refusals import WrongState
from alerts.retention import expunging, holds
from tests.support import samples

pytestmark = pytest.mark.usefixtures("html_for_pdf")


def finished_case(portal, clock, name):
    case = portal.report(children=[{"first_name": name, "last_name": "Example", "age": 9, "sex": "F"}])
    portal.ok(portal.upload("police", f"amber/cases/{case['id']}/attachments", file=samples.photo(), kind="child"))
    portal.send(case)
    portal.mail()
    portal.end(case)
    portal.mail()
    clock.shift(timedelta(hours=6))
    portal.work()
    return case


def everything_held():
    rows = (
        list(model.objects.values()) for model in apps.get_models() if model is not Blob and hasattr(model, "objects")
    )
    return str(list(rows)).lower().encode() + b"".join(
        blobs.read(name).lower() for name in Blob.objects.values_list("pk", flat=True)
    )


@pytest.mark.listens
def test_two_administrators_remove_a_child_and_the_record_still_verifies(portal, clock):
    case, other = finished_case(portal, clock, "Zephyrine"), finished_case(portal, clock, "Quillon")
    sent, head = portal.sent(case)[0], signed_head.read(signed_head.write())
    others = [portal.fetch(each["audio_url"], "coordinator") for each in portal.sent(other)]
    files = Blob.objects.count()
    assert b"zephyrine" in everything_held()

    assert expunging.obstacle(Alert.objects.get(pk=case["id"])) == ""
    portal.browser("admin").post(f"/retention/{case['id']}/", {"order": "Example Juvenile Court, order 26-114"})
    assert b"zephyrine" in everything_held()
    changes.approve(Change.objects.get().pk, portal.official("second_admin"), timezone.now())

    assert b"zephyrine" not in everything_held()
    assert Blob.objects.count() < files - 10
    assert [*verify.faults(head), *verify.damaged_blobs()] == []
    told = Entry.objects.get(action="alert.expunged")
    assert ("order 26-114" in told.summary, "1 file" in told.summary, told.username) == (True, True, "second_admin")
    assert [portal.fetch(each["audio_url"], "coordinator") for each in portal.sent(other)] == others
    assert portal.http("GET", sent["cap_url"]).status_code == 410
    assert portal.http("GET", sent["audio_url"], "station").status_code == 404
    assert "expunged" in portal.get("coordinator", f"alerts/{case['id']}").json()["detail"]
    call_sign = portal.accounts["station"]["call_sign"]
    for role, paths in {
        "coordinator": ["/", "/alerts/", "/cases/reviews/"],
        "police": ["/", "/alerts/"],
        "admin": ["/retention/", f"/retention/{case['id']}/", "/record/"],
        "station": [f"/stations/{call_sign}/", f"/stations/{call_sign}/log/"],
    }.items():
        browser = portal.browser(role)
        assert [browser.get(path).status_code for path in paths] == [200] * len(paths)
    assert Client().get(case["case"]["public_url"]).status_code == 200
    with pytest.raises(DatabaseError), transaction.atomic():
        Entry.objects.update(details={})


def test_details_that_go_with_no_expungement_on_the_record_are_a_fault(portal):
    portal.report()
    with write_once.suspended("audit_entry"):
        Entry.objects.filter(action="alert.created").update(details={})
    assert "was changed" in next(verify.faults())


def test_an_alert_that_is_running_or_whose_end_is_on_the_air_is_not_expunged(portal):
    case = portal.send(portal.report())
    with pytest.raises(WrongState, match="still open"):
        expunging.expunge("Test", Alert.objects.get(), "An order")
    portal.end(case)
    with pytest.raises(WrongState, match="still going out"):
        expunging.expunge("Test", Alert.objects.get(), "An order")


def test_retention_is_off_until_it_is_set_and_passes_over_what_is_held(portal, clock, settings):
    held, free = (Alert.objects.get(pk=finished_case(portal, clock, name)["id"]) for name in ("Ann", "Bea"))
    holds.place(portal.official("admin"), held, "Docket 26-7")

    def expunged(after_days):
        clock.shift(timedelta(days=after_days))
        expunging.apply_retention()
        return list(Alert.objects.exclude(expunged_at=None))

    assert expunged(100) == []
    settings.RETENTION_DAYS = 120
    assert (expunged(10), expunged(11)) == ([], [free])
    with pytest.raises(WrongState, match="legal hold"):
        changes.propose(portal.official("admin"), "expunge", {"alert": str(held.pk), "order": "An order"})
    lifting = changes.propose(portal.official("admin"), "lift_hold", {"alert": str(held.pk)})
    changes.approve(lifting.pk, portal.official("second_admin"), timezone.now())
    assert len(expunged(0)) == 2
