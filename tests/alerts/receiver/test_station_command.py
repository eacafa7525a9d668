import os
import ssl
import subprocess
import sys

import pytest
from click.testing import CliRunner

from easportal.cli import main
from tests.alerts.cap.messages import KEY
from tests.support.driver import wait_for


@pytest.fixture
def options(feed, tmp_path):
    (tmp_path / "portal.pem").write_bytes(KEY.certificate_pem)
    files = ["--certificate", str(tmp_path / "portal.pem"), "--folder", str(tmp_path / "air")]
    return ["station", "--feed", f"{feed.url}/?pin=secret", "--call-sign", "wxyz-fm", *files]


def test_it_carries_on_after_being_killed_and_never_logs_the_pin(feed, alert, options, tmp_path):
    command = [sys.executable, "-m", "easportal", *options, "--interval", "0.1", "--event", "evi, cem"]
    feed.publish(first := alert())
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as killed:
        try:
            wait_for(lambda: list(tmp_path.glob("air/*.wav")))
        finally:
            killed.kill()
    feed.publish(second := alert("CEM"))
    (speaker := tmp_path / "on air").mkdir()
    with subprocess.Popen([*command, "--play", f"cp {{}} '{speaker}'"], stderr=subprocess.PIPE, text=True) as again:
        try:
            wait_for(lambda: len(feed.aired) == 2)
        finally:
            again.terminate()
        log = again.communicate()[1]
    assert (again.returncode, set(feed.aired)) == (0, {first.identifier, second.identifier})
    assert len(list(speaker.iterdir())) == log.count("WXYZ-FM aired") == 2
    assert "secret" not in log


def test_one_poll_exits_1_when_the_feed_is_down(feed, options):
    feed.failing = {"/": 503}
    done = subprocess.run([sys.executable, "-m", "easportal", *options, "--once"], capture_output=True, text=True)
    assert (done.returncode, done.stderr.splitlines()[-1][-25:]) == (1, " got the answer HTTP 503.")


def test_a_private_certificate_authority_can_be_trusted(feed, options, tmp_path):
    key, root = tmp_path / "tls.key", tmp_path / "tls.pem"
    names = ["-subj", "/CN=portal", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(
        ["openssl", "req", "-x509", "-nodes", "-keyout", key, "-out", root, *names], capture_output=True, check=True
    )
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(root, key)
    feed.get_request = lambda: (context.wrap_socket((accepted := feed.socket.accept())[0], True), accepted[1])
    command = [sys.executable, "-m", "easportal", *(each.replace("http:", "https:") for each in options), "--once"]

    assert "set SSL_CERT_FILE" in subprocess.run(command, capture_output=True, text=True).stderr
    assert subprocess.run(command, env=os.environ | {"SSL_CERT_FILE": str(root)}).returncode == 0


@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [
        ("--feed", "ftp://example.org", "must be a web address"),
        ("--pin", "another", "Give only one"),
        ("--call-sign", "TOO-LONG-1", "3 to 8"),
        ("--certificate", "missing.pem", "Cannot read missing.pem"),
        ("--area", "22033", "six digits"),
        ("--event", "AMBER", "not an EAS event code"),
        ("--interval", "nan", "more than 0 seconds"),
        ("--play", "no-such-player {}", "'no-such-player' was not found"),
        ("--play", "cp 'open", "No closing quotation"),
    ],
)
def test_a_bad_option_is_named_before_anything_is_fetched(feed, options, option, value, cause):
    result = CliRunner().invoke(main, [*options, "--once", option, value], catch_exceptions=False)
    assert (result.exit_code != 0, cause in result.output, feed.requests) == (True, True, [])
