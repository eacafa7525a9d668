import json
import re
import socket

import pytest

from tests.support.judges import heard_by_multimon
from tests.support.servers import easportal

HEADER = "ZCZC-CIV-EVI-022000+0030-0011200-LAGOHSEP-"


def test_the_plan_commands_print_what_programs_expect():
    assert "louisiana" in easportal("plan", "list").stdout.splitlines()
    shown = json.loads(easportal("plan", "show", "louisiana").stdout)
    assert (len(shown["areas"]), shown["areas"][0]["name"], "CAE" in shown["events"]) == (64, "Avoyelles", True)
    assert json.loads(easportal("plan", "schedule", "louisiana").stdout)[-1] == {"minute": 300, "valid_minutes": 30}
    assert "64 parishes in 7 local areas" in easportal("plan", "check", "louisiana").stdout


def test_same_encode_writes_a_decodable_wav(tmp_path):
    assert easportal("same", "encode", HEADER, "--rate", 44100, "-o", tmp_path / "tones.wav").returncode == 0
    assert HEADER in heard_by_multimon((tmp_path / "tones.wav").read_bytes())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["plan", "show", "atlantis"], "The plans are: "),
        (["same", "encode", "nonsense", "-o", "{}/x.wav"], "has the form"),
        (["same", "encode", HEADER.replace("EVI", "EAN"), "-o", "{}/x.wav"], "national"),
        (["same", "encode", HEADER, "--rate", "100", "-o", "{}/x.wav"], "--rate"),
        (["same", "encode", HEADER, "-o", "{}/missing/x.wav"], "No such file"),
        (["audit", "verify", "--data", "{}"], "There is no portal"),
        (["demo", "--data", "{}", "--plan", "atlantis"], "The plans are: "),
    ],
)
def test_bad_input_ends_with_its_cause_and_no_traceback(tmp_path, arguments, cause):
    ended = easportal(*(argument.format(tmp_path) for argument in arguments))
    assert (ended.returncode != 0, cause in ended.stderr, "Traceback" in ended.stderr) == (True, True, False)


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert "--port" in easportal("demo", "--data", tmp_path, "--port", busy.getsockname()[1]).stderr


def test_an_operator_sets_up_a_real_install_that_the_demo_will_not_touch(tmp_path):
    def run(*arguments):
        return easportal(*arguments, data=tmp_path)

    assert run("prepare").returncode == 0
    assert run("agencies", "add", "Example Radio", "--kind", "broadcast").returncode == 0
    person = ["officials", "add", "sam", "--name", "Sam Standin", "--agency", "example radio"]
    assert "needs a phone number" in run(*person, "--role", "official").stderr
    assert re.search(r"Password: \S{16}", run(*person, "--role", "station").stdout)
    connected = run("stations", "connect", "wwl-am", "--operator", "sam", "--webhook", "https://eas.example.org/hook")
    assert re.search(r"feed\?pin=\w{20}\n.*\nWebhook secret: whsec_", connected.stdout)
    assert "The record is whole: 6 entries" in run("audit", "verify").stdout
    assert "holds a real portal" in run("demo").stderr
    assert (tmp_path / "signing-key.pem").stat().st_mode & 0o077 == 0


def test_the_demos_shortcuts_cannot_be_turned_on_for_real_accounts(tmp_path):
    settings = {"data": tmp_path, "redis_url": "redis://127.0.0.1:1/0"}
    assert easportal("prepare", **settings).returncode == 0
    easportal("admins", "create", "Ada Example <ada@example.org>", "Ben Example <ben@example.org>", **settings)
    (tmp_path / "demo-accounts.json").write_text("{}")
    assert "accounts that the demo did not make" in easportal("run", "web", **settings).stderr
