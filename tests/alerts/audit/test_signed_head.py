import json

import pytest
from django.db import connection

from alerts.audit import record, signed_head, verify
from alerts.audit.models import Entry, Head
from alerts.cap.signing import SigningKey
from alerts.refusals import BadInput
from easportal.data_folder import DataFolder
from tests.support.servers import easportal


def tamper(*statements):
    with connection.cursor() as cursor:
        for statement in ("DROP TRIGGER audit_entry_no_update", "DROP TRIGGER audit_entry_no_delete", *statements):
            cursor.execute(statement)


def test_only_a_kept_head_shows_an_end_that_was_cut_off_or_written_anew(portal):
    kept, last = signed_head.read(signed_head.write()), Entry.objects.count()
    tamper("DELETE FROM audit_entry WHERE number > 5")
    Head.objects.update(number=5, hash=Entry.objects.last().hash)
    assert list(verify.faults()) == []
    assert "cut off" in next(verify.faults(kept))
    for _ in range(last):
        record.write("Someone", "test", "subject", "Padding")
    assert "rewritten" in next(verify.faults(kept))


@pytest.mark.parametrize(
    ("statements", "fault"),
    [
        (
            [
                f"UPDATE audit_entry SET number = {new} WHERE number = {old}"
                for old, new in ((3, 999), (4, 3), (999, 4))
            ],
            "Entry 3",
        ),
        (["UPDATE audit_entry SET details = '{\"a\": 1}' WHERE number = 3"], "Entry 3 was changed"),
        (["UPDATE audit_entry SET at = 'noon' WHERE number = 3"], "Entry 3 was changed"),
        (["UPDATE audit_entry SET at = '2026-13-45 00:00:00' WHERE number = 3"], "can no longer be read"),
        (["UPDATE audit_head SET number = 3, hash = (SELECT hash FROM audit_entry WHERE number = 3)"], "entries up to"),
        (["DELETE FROM audit_head"], "end is missing"),
    ],
)
def test_verify_names_reordering_and_damage(portal, statements, fault):
    tamper(*statements)
    assert fault in next(verify.faults())


@pytest.mark.parametrize("changed", [{"number": 1}, {"hash": ""}, {"signature": 1}, {"certificate": "x"}, {"more": 1}])
def test_a_head_that_was_edited_is_refused(portal, changed):
    with pytest.raises(BadInput):
        signed_head.read(json.dumps(json.loads(signed_head.write()) | changed).encode())


def test_the_commands_check_a_head_after_the_key_has_changed(tmp_path):
    def run(*arguments):
        return easportal(*arguments, data=tmp_path)

    run("prepare")
    made = run("admins", "create", "Ada Example <ada@example.org>", "Ben Example <ben@example.org>")
    assert made.stdout.count("Password: ") == 2
    (tmp_path / "head.json").write_text(run("audit", "head").stdout, "utf-16")
    key, folder = SigningKey.generate("A later key"), DataFolder(tmp_path)
    folder.signing_key.write_bytes(key.key_pem)
    folder.certificate.write_bytes(key.certificate_pem)
    checked = run("audit", "verify", "--head", tmp_path / "head.json")
    assert (checked.returncode, "all 5 entries" in checked.stdout, "Another key" in checked.stdout) == (0, True, True)
