"""An operator's commands, from nothing to a backup that is proven."""

import json
import os
import socket
import sqlite3
import subprocess
from contextlib import closing

import pytest
from cryptography import x509

from tests.support.servers import COMMAND, QUICK_VOICE, Demo, easportal, environment

ANSWERS = "Wisconsin\neas.example.org\nhttps://eas.example.org/\nsmtp://eas:Pa#ss/word@127.0.0.1:9\n"
PEOPLE = "Pat Example, pat@example.org\nLee Sample <LEE@example.org>\n"


def rows(data, query):
    with closing(sqlite3.connect(data / "portal.sqlite3")) as database:
        return database.execute(query).fetchall()


@pytest.fixture(scope="module")
def install(tmp_path_factory):
    """First prepared with no settings, as an operator in a hurry would."""
    data = tmp_path_factory.mktemp("first day") / "data"
    assert easportal("prepare", "--data", data, voice=QUICK_VOICE).returncode == 0
    command = [COMMAND, "init", "--data", data]
    done = subprocess.run(command, input=ANSWERS + PEOPLE, capture_output=True, text=True, env=environment())
    assert done.returncode == 0, done.stderr
    return data, done


def test_one_command_leads_to_two_invited_administrators_and_a_service_file(install):
    data, done = install
    assert "must be an address that starts with https://" in done.stderr
    assert done.stdout.count("https://eas.example.org/sign-in/password/") == 2
    assert rows(data, "SELECT recipients FROM mail_letter ORDER BY 1") == [
        ('["lee@example.org"]',),
        ('["pat@example.org"]',),
    ]
    assert f'serve --data "{data}" --port 8000' in (data / "easportal.service").read_text()
    assert (data / "settings.env").stat().st_mode & 0o077 == 0


def test_an_install_never_has_the_stations_or_the_certificate_of_another_plan(install):
    data, _ = install
    assert rows(data, "SELECT * FROM relay_station WHERE call_sign = 'WJBO'") == []
    assert (
        "Wisconsin" in x509.load_pem_x509_certificate((data / "certificate.pem").read_bytes()).subject.rfc4514_string()
    )
    refused = easportal("run", "scheduler", "--data", data, plan="california")
    assert (refused.returncode, "prepared for the plan wisconsin" in refused.stderr) == (1, True)


def test_with_nobody_to_ask_it_names_the_option_and_leaves_nothing_behind(tmp_path):
    command = [COMMAND, "init", "--data", tmp_path / "data", "--url", "https://eas.example.org"]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, env=environment())
    assert (done.returncode, "--mail-url" in done.stderr, list(tmp_path.iterdir())) == (1, True, [])


def test_an_encrypted_backup_opens_only_with_its_key_and_can_be_proven(install, tmp_path):
    (data, _), file, key = install, tmp_path / "backup.age", tmp_path / "key"
    public = easportal("backup-key", key).stdout.strip().partition("=")[2]
    assert easportal("backup", file, "--data", data, backup_public_keys=public).returncode == 0
    assert file.read_bytes().startswith(b"age-encryption.org/v1")
    assert "is encrypted" in easportal("check-backup", file).stderr
    assert "restores whole" in easportal("check-backup", file, "--key", key).stdout

    assert "is no backup" in easportal("backup", key, "--data", data).stderr

    file.write_bytes(file.read_bytes()[:-1] + bytes([file.read_bytes()[-1] ^ 1]))
    assert "damaged" in easportal("restore", file, "--key", key, "--data", tmp_path / "new").stderr
    assert list((tmp_path / "new").iterdir()) == []


def test_a_station_list_is_checked_with_no_install(tmp_path):
    (file := tmp_path / "stations.csv").write_text('Call letters,Freq\nkxmp-am,"1,340"\n', encoding="utf-16")
    done = easportal("stations", "check", file)
    assert json.loads(done.stdout) == [{"band": "AM", "call_sign": "KXMP", "frequency": "1340"}]
    assert "needs its city and local area" in done.stderr
    file.write_text("Call sign,Band,Frequency\nKZZA,FM,1015\nKZZE-FM,AM,1340\n")
    faults = easportal("stations", "check", file).stderr
    assert ("FM runs from 87.5 to 108" in faults, "The call sign says FM" in faults) == (True, True)


@pytest.mark.slow
def test_a_download_of_the_voice_that_hangs_holds_up_no_alert(tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setattr(
            os,
            "environ",
            os.environ
            | {
                "HF_HOME": str(tmp_path / "voices"),
                "HF_HUB_ETAG_TIMEOUT": "600",
                "HF_ENDPOINT": f"http://127.0.0.1:{silent.getsockname()[1]}",
            },
        )
        with Demo(tmp_path / "data") as demo:
            assert demo.states(demo.send(demo.request())) == ["sent"]
            silent.settimeout(60)
            with silent.accept()[0] as asked:
                assert asked.recv(500).startswith((b"GET ", b"HEAD "))
