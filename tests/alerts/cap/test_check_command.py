import math
from dataclasses import replace

import pytest
from click.testing import CliRunner

from easportal.cli import main
from tests.alerts.cap import messages
from tests.alerts.cap.messages import KEY, OTHER_KEY

ALERT = messages.for_stations()


@pytest.fixture
def check(tmp_path):
    def run(content, *options):
        (tmp_path / "message.xml").write_bytes(content)
        result = CliRunner().invoke(
            main, ["cap", "check", str(tmp_path / "message.xml"), *options], catch_exceptions=False
        )
        return result.exit_code, result.output.splitlines()

    return run


@pytest.mark.parametrize(
    ("name", "status", "first_line", "words"),
    [
        ("ipaws-michigan-cem", 0, "ZCZC-CIV-CEM-026000+0100-1151723-", "signature is good"),
        (
            "ipaws-washington-adr",
            0,
            "ZCZC-CIV-ADR-053011-041005-041009-041051-041067+0200-0041833-",
            "signature is good",
        ),
        ("nws-blizzard-cap11", 0, "ZCZC-WXR-BZW-027031-027075+0800-3611608-", "CAP 1.1"),
        ("oasis-amber-example", 1, "No header", "no EAS-ORG parameter, and no expires"),
        ("oasis-thunderstorm-example", 1, "No header", "no EAS-ORG"),
        ("usgs-earthquake-latin1", 1, "No header", "no SAME location"),
    ],
)
def test_other_peoples_messages_are_judged(check, samples_folder, name, status, first_line, words):
    code, lines = check((samples_folder / f"cap/{name}.xml").read_bytes())
    assert (code, lines[0].partition(":")[0]) == (status, first_line)
    assert words in " ".join(lines)


@pytest.mark.parametrize(
    ("message", "status", "first_line"),
    [
        (ALERT, 0, messages.HEADER),
        (messages.update(ALERT), 0, messages.HEADER),
        (messages.cancel(ALERT), 0, "No header: a Cancel is logged and never aired."),
        (messages.for_phones(), 1, "No header: a station cannot derive one."),
    ],
)
def test_our_own_messages_pass_unless_they_are_not_for_stations(check, message, status, first_line):
    code, lines = check(KEY.sign(message))
    assert (code, lines[0]) == (status, first_line)


def test_a_tampered_message_fails(check):
    code, lines = check(KEY.sign(ALERT).replace(b"Leave now", b"Stay home"))
    assert (code, lines[1]) == (1, "error: The signature does not match: the message was changed after it was signed.")


def test_a_named_certificate_must_have_signed(check, tmp_path):
    (tmp_path / "pinned.pem").write_bytes(KEY.certificate_pem)
    contents = KEY.sign(ALERT), OTHER_KEY.sign(ALERT), messages.unsigned(ALERT).encode()
    assert [check(content, "--certificate", str(tmp_path / "pinned.pem"))[0] for content in contents] == [0, 1, 1]


def test_a_file_that_is_not_cap_is_named_with_the_cause(check, tmp_path):
    assert check(b"%PDF") == (1, [f"Error: Cannot read {tmp_path}/message.xml as CAP. It is not XML."])


def ring(count):
    points = [
        f"{30 + math.sin(2 * math.pi * n / count):.4f},{-91 + math.cos(2 * math.pi * n / count):.4f}"
        for n in range(count)
    ]
    return f"<polygon>{' '.join([*points, points[0]])}</polygon>"


CIRCLE = "<circle>30,-91 5</circle>"


@pytest.mark.parametrize(
    ("before", "added", "words"),
    [
        ("<geocode>", ring(98) + CIRCLE, ""),
        ("<geocode>", ring(149), "150 points, and phones take 100"),
        ("<geocode>", ring(99) + CIRCLE, "101 points"),
        ("<geocode>", CIRCLE * 11, "11 shapes"),
        ("<geocode>", "<polygon>30,-91 31,-90 31,-91 30,-90 30,-91</polygon>", "crosses itself"),
        ("<geocode>", "<polygon>30,-91 31,-91 31,-91 30,-90 30,-91</polygon>", "repeats a point"),
        ("<urgency>", "<responseType>Evacuate</responseType>", ""),
        ("<urgency>", "<responseType>AllClear</responseType>", "<responseType> must be"),
        ("<parameter>", "<web>https://alerts.example.org/a</web>", ""),
        ("<parameter>", "<web>ftp://nodot</web>", "<web> is 'ftp://nodot'"),
        ("<parameter>", "<web>https://nodot/a.html</web>", "have a dot in its host"),
    ],
    ids=lambda value: value[:20],
)
def test_a_message_for_phones_too_is_held_to_their_limits(check, before, added, words):
    both = replace(ALERT.infos[0], parameters=(("EAS-ORG", "CIV"), *messages.for_phones().infos[0].parameters[:3]))
    code, lines = check(messages.unsigned(replace(ALERT, infos=(both,))).replace(before, added + before, 1).encode())
    errors = [line for line in lines if line.startswith("error")]
    assert (code, [words in line for line in errors]) == ((1, [True]) if words else (0, []))
