import pytest
from django.db import IntegrityError, connection, transaction

from alerts.audit import record, verify
from alerts.audit.models import Entry
from alerts.relay.models import Message


def test_every_step_of_an_alert_is_on_the_record(portal):
    alert = portal.send(portal.request())
    portal.end(alert, "false_alert")
    entries = portal.ok(portal.get("approver", f"alerts/{alert['id']}/record"))
    steps = [
        (entry["action"], entry["actor"].split(",")[0]) for entry in entries if entry["action"] != "voice.rendered"
    ]
    assert steps == [
        ("alert.created", "Alex Example"),
        ("alert.submitted", "Alex Example"),
        ("alert.verified", "Avery Testcase"),
        ("alert.approved", "Avery Testcase"),
        ("transmission.sent", "The portal"),
        ("phones.sent", "The portal"),
        ("alert.ended", "Avery Testcase"),
        ("cancel.sent", "The portal"),
        ("transmission.sent", "The portal"),
        ("phones.cancelled", "The portal"),
        ("phones.corrected", "The portal"),
    ]
    assert list(verify.faults()) == []


def test_a_change_that_cannot_be_recorded_does_not_happen(portal, monkeypatch):
    alert = portal.request()
    portal.call_back(alert)
    portal.voiced(alert)
    with monkeypatch.context() as patched:
        patched.setattr(Entry, "save", lambda *_, **__: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            portal.try_approval(alert)
    assert (portal.read(alert)["state"], portal.states(alert)) == ("waiting", [])


@pytest.mark.parametrize("table", ["audit_entry", "audit_blob", "relay_message"])
@pytest.mark.parametrize("statement", ["UPDATE {} SET rowid = rowid", "DELETE FROM {}"])
def test_the_database_refuses_to_alter_what_was_recorded(portal, table, statement):
    portal.send(portal.request())
    assert Message.objects.exists()
    with pytest.raises(IntegrityError, match="write-once"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement.format(table))


@pytest.mark.parametrize(
    ("tampering", "fault"),
    [
        ("UPDATE audit_entry SET actor = 'Someone else' WHERE number = 3", "Entry 3 was changed"),
        ("DELETE FROM audit_entry WHERE number = 3", "Entry 3 is missing"),
        ("DELETE FROM audit_entry WHERE number > 3", "Entries 4 to"),
    ],
)
def test_verify_finds_tampering_by_someone_who_drops_the_triggers(portal, tampering, fault):
    with connection.cursor() as cursor:
        cursor.execute("DROP TRIGGER audit_entry_no_update")
        cursor.execute("DROP TRIGGER audit_entry_no_delete")
        cursor.execute(tampering)
    assert fault in next(verify.faults())


def test_verify_finds_an_entry_rewritten_with_a_matching_hash(portal):
    entry = record.write("A", "test", "subject", "True")
    record.write("B", "test", "subject", "Next")
    with connection.cursor() as cursor:
        cursor.execute("DROP TRIGGER audit_entry_no_update")
    entry.summary = "False"
    entry.hash = entry.computed_hash()
    entry.save()
    assert "does not follow" in next(verify.faults())
