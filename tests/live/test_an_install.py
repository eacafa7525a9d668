"""A wheel, run outside the checkout with the commands of docker-compose.yml, as plain processes."""

import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx
import psycopg
import pytest
import yaml

from easportal.supervisor import free_port
from tests.support import judges
from tests.support.driver import wait_for
from tests.support.servers import Demo, MailServer, easportal, environment, postgresql

ROOT = Path(__file__).parents[2]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
LASTING = ("web", "voice", "release", "delivery", "scheduler")

PEOPLE = """
import json, django
django.setup()
from easportal.demo import cast
print(json.dumps(cast.accounts_by_part()))
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
    return folder / "site"


class Site(Demo):
    """What the containers would be, with the test in the place of the TLS proxy."""

    def __init__(self, data, wheel, database_url, mail_url):
        super().__init__(data)
        self.redis_port, self.wheel = free_port(), wheel
        self.settings = {
            **{"data": data, "url": "https://eas.example.org", "database_url": database_url, "mail_url": mail_url},
            "redis_url": f"redis://:secret@127.0.0.1:{self.redis_port}/0",
        }
        self.environment = environment(**self.settings) | {"PYTHONPATH": str(wheel)}
        self.client.headers.update({"Host": "eas.example.org", "X-Forwarded-Proto": "https"})

    def http(self, method, url, role=None, body=None):
        return super().http(method, url.removeprefix(self.settings["url"]), role, body)

    def line(self, words):
        changed = {"0.0.0.0": "127.0.0.1", "8000": str(self.port)}
        return [sys.executable, "-m", "easportal", *(changed.get(word, str(word)) for word in words)]

    def command(self, *words):
        return subprocess.run(self.line(words), env=self.environment, cwd=self.wheel, capture_output=True, text=True)

    @contextmanager
    def up(self):
        redis = [re.sub(r"\$\{.*\}", "secret", word) for word in SERVICES["redis"]["command"]]
        lines = [[*redis, "--bind", "127.0.0.1", "--port", str(self.redis_port)]]
        lines += [self.line(SERVICES[name]["command"]) for name in LASTING]
        with ExitStack() as started, self.log.open("a") as log:
            for line in lines:
                process = subprocess.Popen(
                    line, env=self.environment, cwd=self.wheel, stdout=log, stderr=log, start_new_session=True
                )
                started.callback(process.wait)
                started.callback(os.killpg, process.pid, signal.SIGKILL)
            wait_for(self.is_ready, 200)
            yield

    def is_ready(self):
        with suppress(httpx.HTTPError):
            return self.client.get("/health/ready").status_code == 200


def test_the_containers_have_health_checks_no_root_and_no_default_secret():
    lasting = {name: service for name, service in SERVICES.items() if service.get("restart") == "unless-stopped"}
    assert lasting.keys() == {*LASTING, "proxy", "postgres", "redis"}
    assert all("healthcheck" in service and ("user" in service or "build" in service) for service in lasting.values())
    assert "\nUSER easportal\n" in (ROOT / "Dockerfile").read_text()
    assert {mark for _, mark in re.findall(r"\$\{(\w+)(..)", yaml.safe_dump(COMPOSE, width=999))} == {":?"}
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["proxy"]


@pytest.mark.slow
def test_an_amber_alert_goes_on_after_a_restore_and_a_change_of_key(wheel, tmp_path):
    with postgresql() as url, MailServer() as mail:
        first = Site(tmp_path / "first", wheel, url, mail.url)
        assert first.command(*SERVICES["prepare"]["command"]).returncode == 0
        hired = subprocess.check_output(
            [sys.executable, "-c", PEOPLE], env=first.environment | {"DJANGO_SETTINGS_MODULE": "easportal.settings"}
        )
        (first.data / "demo-accounts.json").unlink()  # Fictional people, in what is otherwise a real install.
        first.accounts = json.loads(hired)
        with first.up():
            assert "Secure" in first.client.get("/sign-in/").headers["Set-Cookie"]
            assert (
                first.client.get("/static/css/base.css").status_code,
                first.client.post("/demo/play/").status_code,
            ) == (200, 404)
            alert = first.send(first.report(sections=(), children=[{"first_name": "Riley", "age": "7"}]))
            assert {script["voice_engine"] for script in first.read(alert)["scripts"]} == {"piper"}
            before = first.sent(alert)[0]
            old_xml, old_audio = first.fetch(before["cap_url"]), first.fetch(before["audio_url"], "coordinator")
            doctor = first.command("doctor")
            assert (doctor.returncode, "ok       deployment" in doctor.stdout) == (0, True), doctor.stdout
            assert first.command(*SERVICES["scheduler"]["healthcheck"]["test"][2:]).returncode == 0
            assert first.command("backup", tmp_path / "backup").returncode == 0

        assert (
            "is not empty"
            in Site(tmp_path / "second", wheel, url, mail.url).command("restore", tmp_path / "backup").stderr
        )
        with psycopg.connect(url, autocommit=True) as database:
            database.execute("CREATE DATABASE restored")
        second = Site(tmp_path / "second", wheel, f"{url.rpartition('/')[0]}/restored", mail.url)
        second.accounts = first.accounts
        assert "goes on when the portal starts" in second.command("restore", tmp_path / "backup").stdout
        assert second.command("keys", "rotate").returncode == 0
        with psycopg.connect(second.settings["database_url"]) as database:  # Twenty minutes pass.
            database.execute(
                "UPDATE activation_transmission SET due_at = due_at - interval '20 minutes' WHERE state = 'scheduled'"
            )
        with second.up():
            after = wait_for(lambda: second.sent(alert)[1:])[0]
            assert (second.fetch(before["cap_url"]), second.fetch(before["audio_url"], "coordinator")) == (
                old_xml,
                old_audio,
            )
            assert after["header"] in judges.heard_by_multimon(second.fetch(after["audio_url"], "coordinator"))
            new, old = (tmp_path / name for name in ("new.pem", "old.pem"))
            for file, pem in zip(
                (new, old),
                re.findall(rb"-----BEGIN.*?END CERTIFICATE-----\n", second.fetch("/certificates.pem"), re.S),
                strict=True,
            ):
                file.write_bytes(pem)
            signed = [
                judges.is_signed_by(pem, xml) for pem in (old, new) for xml in (old_xml, second.fetch(after["cap_url"]))
            ]
            assert signed == [True, False, False, True]
    assert "Traceback" not in first.log.read_text() + second.log.read_text()


def test_a_single_machine_is_backed_up_and_a_damaged_backup_is_refused(tmp_path):
    old, new, file = tmp_path / "old", tmp_path / "new", tmp_path / "backup.tar.gz"
    for arguments in (["prepare"], ["agencies", "add", "Example Agency", "--kind", "government"], ["backup", file]):
        assert easportal(*arguments, "--data", old).returncode == 0
    assert file.stat().st_mode & 0o077 == 0
    (tmp_path / "cut").write_bytes(file.read_bytes()[:5000])
    assert "not a whole backup" in easportal("restore", tmp_path / "cut", "--data", new).stderr
    assert "already holds a portal" in easportal("restore", file, "--data", old).stderr
    assert easportal("restore", file, "--data", new).returncode == 0
    assert (
        "already on file"
        in easportal("agencies", "add", "Example Agency", "--kind", "government", "--data", new).stderr
    )
    assert (new / "signing-key.pem").read_bytes() == (old / "signing-key.pem").read_bytes()
    doctor = easportal("doctor", "--data", new)
    assert (doctor.returncode, doctor.stderr) == (1, "Error: Put right: mail, broker, workers.\n")


def test_missing_system_packages_are_named_with_the_command_that_installs_them(tmp_path):
    # PATH is emptied from inside, since a .venv that was set up without root adds to it at each start.
    bare = f"import os, easportal.cli; os.environ['PATH'] = {str(tmp_path)!r}; easportal.cli.main()"
    command = [sys.executable, "-c", bare, "demo", "--data", tmp_path / "data", "--port", str(free_port())]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "sudo apt-get install ffmpeg redis-server espeak-ng" in done.stderr
