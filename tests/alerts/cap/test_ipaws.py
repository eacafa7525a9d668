from dataclasses import replace
from datetime import timedelta

import httpx
import pytest

from alerts.cap import ipaws, reader, soap
from alerts.cap.message import Channel
from easportal.demo.ipaws_rules import Row
from tests.alerts.cap import messages
from tests.alerts.cap.messages import KEY, OTHER_KEY
from tests.support import ipaws as stand_in

ALERT = messages.for_stations()
SIGNED = KEY.sign(ALERT)


@pytest.fixture
def fema(clock):
    with stand_in.Ipaws(KEY.certificate_pem) as running:
        yield running


def client(fema, key=KEY, user="example", timeout=30):
    return ipaws.Client(fema.url, user, "120000", key, timeout)


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (ALERT, "Broadcast stations (EAS): accepted."),
        (messages.for_phones(), "Phones (WEA): accepted."),
    ],
)
def test_a_message_arrives_with_both_signatures_good(fema, message, words):
    answer = client(fema).post(KEY.sign(message))
    assert (answer.problems, answer.words) == ((), words)
    assert [reader.read(xml) for xml in fema.received] == [reader.read(KEY.sign(message))]


def test_a_cancel_is_judged_on_the_channel_that_it_is_for(fema):
    first, second, third = (messages.for_phones() for _ in range(3))
    for message in (first, second, third):
        client(fema).post(KEY.sign(message))
    assert client(fema).post(KEY.sign(messages.cancel(first))).words == "IPAWS accepted it."
    assert client(fema).post(KEY.sign(messages.cancel(second)), ["CMAS"]).words == "Phones (WEA): accepted."
    fema.script = [stand_in.pass_over("CMAS")]
    answer = client(fema).post(KEY.sign(messages.cancel(third)), ["CMAS"])
    assert (answer.words, answer.refusal_code) == ("Phones (WEA): not sent on this channel.", "601")


@pytest.mark.parametrize("name", ["CMAS", "Example Wireless"])
def test_one_carrier_can_fail_while_the_others_take_it(fema, name):
    carriers = (Row(name, 100, "N", "Ack"), Row(name, 102, "Y", "server-error"), Row(name, 100, "N", "Ack"))
    fema.script = [stand_in.Reply(rows=carriers)]
    words = client(fema).post(KEY.sign(messages.for_phones())).words
    assert words.endswith("refused it: server error (code 102). Phones (WEA): accepted.")


def test_a_channel_that_was_passed_over_is_not_called_accepted(fema):
    results = {c.name: (c.accepted, c.code) for c in client(fema).post(SIGNED).channels}
    assert (results["EAS"], results["CMAS"]) == ((True, "500"), (False, "601"))


def test_one_channel_can_refuse_while_another_accepts(fema):
    fema.script = [stand_in.refuse("CMAS")]
    both = replace(ALERT.infos[0], parameters=messages.for_phones().infos[0].parameters[:3])
    answer = client(fema).post(KEY.sign(replace(ALERT, infos=(both,))))
    assert [problem.words for problem in answer.problems] == [
        "Phones (WEA): refused, signer not authorized for event code (code 615)."
    ]


def test_a_wanted_channel_that_was_passed_over_without_an_error_is_a_problem(fema):
    fema.script = [stand_in.pass_over("EAS")]
    assert client(fema).post(SIGNED).words == "Broadcast stations (EAS): not sent on this channel."


def test_a_second_post_of_one_message_finds_it_already_there(fema):
    assert [client(fema).post(SIGNED).is_repeat for _ in range(2)] == [False, True]
    assert len(fema.shown("EAS")) == 1


@pytest.mark.parametrize(
    ("minutes", "message", "code"),
    [(6, messages.for_stations, 303), (0, lambda: messages.cancel(messages.for_stations()), 307)],
)
def test_the_stand_in_refuses_an_old_message_and_an_unknown_reference(fema, clock, minutes, message, code):
    clock.shift(timedelta(minutes=minutes))
    with pytest.raises(ipaws.Refused, match=f"code {code}"):
        client(fema).post(KEY.sign(message()))


@pytest.mark.parametrize(("minutes", "code"), [(1, 307), (61, 209)])
def test_the_stand_in_refuses_a_reference_to_what_is_no_longer_in_force(fema, clock, minutes, code):
    client(fema).post(SIGNED)
    if code == 307:
        client(fema).post(KEY.sign(messages.update(ALERT)))
    clock.shift(timedelta(minutes=minutes))
    late = replace(messages.cancel(ALERT), sent=ALERT.sent + timedelta(minutes=minutes))
    with pytest.raises(ipaws.Refused, match=f"code {code}"):
        client(fema).post(KEY.sign(late))


def test_the_profile_says_which_events_and_areas_the_cog_may_use(fema):
    fema.holdings.events, fema.holdings.areas = ["EVI"], ["022019", "048000"]
    profile = client(fema).profile()
    assert [profile.allows_event(event, Channel.PHONES) for event in ("EVI", "CAE")] == [True, False]
    assert profile.lacks_areas(["022019", "122019", "048113", "022023", "022000"]) == ["022023", "022000"]


@pytest.mark.parametrize(
    ("given", "seconds"), [("7", 7), ("Wed, 04 Mar 2026 21:11:05 GMT", 60), ("soon", 0), ("-5", 0), ("9" * 30, 0)]
)
def test_a_busy_ipaws_says_how_long_to_wait(fema, given, seconds):
    fema.script = [stand_in.raw(429, Retry_After=given)]
    with pytest.raises(ipaws.Busy) as raised:
        client(fema).post(SIGNED)
    assert raised.value.pause_seconds == pytest.approx(seconds, rel=0.2)


def test_a_bad_signature_on_the_alert_is_refused(fema):
    for bad in (SIGNED.replace(b"Leave now", b"Stay home"), OTHER_KEY.sign(ALERT)):
        with pytest.raises(ipaws.Refused, match="alert signature not valid"):
            client(fema).post(bad)
    assert fema.received == []


def test_the_stand_in_refuses_a_body_changed_after_signing(fema):
    envelope = soap.envelope(soap.get_ack(), "example", "120000", KEY).replace(b"REQUEST1", b"REQUEST2")
    assert "signature over the Body" in httpx.post(fema.url, content=envelope, trust_env=False).text


@pytest.mark.parametrize(
    ("reply", "error", "words"),
    [
        (stand_in.fault("COG is\ndisabled", "Client"), ipaws.Refused, "refused the request: COG is disabled"),
        (stand_in.fault("Try later"), ipaws.Busy, "a fault of its own: Try later"),
        (stand_in.raw(503), ipaws.Busy, "HTTP 503"),
        (stand_in.refuse("IPAWS", 307, "reference-element-invalid"), ipaws.Refused, "reference element invalid"),
        (stand_in.raw(403), ipaws.Refused, "HTTP 403"),
        (stand_in.raw(307), ipaws.Refused, "HTTP 307"),
        (stand_in.raw(504, b"<html/>"), ipaws.OutcomeUnknown, "HTTP 504"),
        (stand_in.raw(200, b"OK"), ipaws.OutcomeUnknown, "HTTP 200"),
        (stand_in.raw(200, b" " * 1_000_001), ipaws.OutcomeUnknown, "limit of 1 MB"),
        (stand_in.DROP, ipaws.OutcomeUnknown, "broke"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_failure_is_told_apart_and_the_alert_is_posted_once(fema, reply, error, words):
    fema.script = [reply]
    with pytest.raises(error, match=words) as raised:
        client(fema).post(SIGNED)
    assert (raised.type, len(fema.requests)) == (error, 1)


@pytest.mark.parametrize("reply", [stand_in.HANG, stand_in.TRICKLE], ids=["silence", "trickle"])
def test_a_time_out_is_unknown(fema, reply):
    fema.script = [reply]
    with pytest.raises(ipaws.OutcomeUnknown, match="did not answer within"):
        client(fema, timeout=0.5).post(SIGNED)


def test_a_server_that_is_down_was_never_reached():
    with stand_in.Ipaws(KEY.certificate_pem) as stopped:
        pass
    with pytest.raises(ipaws.NotReached):
        client(stopped).post(SIGNED)


def test_a_proxy_in_the_environment_is_not_used(fema, receiver, monkeypatch):
    monkeypatch.setenv("HTTP_PROXY", receiver.url)
    monkeypatch.setenv("NO_PROXY", "")
    client(fema).post(SIGNED)
    assert (len(fema.received), receiver.received) == (1, [])


def test_the_connection_check_proves_the_logon_and_sends_no_alert(fema):
    client(fema).check()
    with pytest.raises(ipaws.Refused, match="user or COG is not known"):
        client(fema, user="stranger").check()
    with pytest.raises(ipaws.Refused, match="certificate is not trusted"):
        client(fema, key=OTHER_KEY).check()
    assert fema.received == []


@pytest.mark.parametrize(
    "url",
    [
        "",
        "example.org",
        "http://example.org/",
        "http://127.0.0.1.example.org/",
        "https://",
        "https://a..b/",
        "https://[x",
    ],
)
def test_the_address_must_be_https_unless_it_is_loopback(url):
    with pytest.raises(ipaws.Misconfigured, match="address"):
        ipaws.Client(url, "example", "120000", KEY)


def test_days_left_counts_whole_days_and_goes_below_zero():
    end = KEY.certificate.not_valid_after_utc
    assert [ipaws.days_left(KEY.certificate, end - timedelta(hours=hours)) for hours in (720, 1, -1)] == [30, 0, -1]


def test_a_certificate_names_its_cog():
    assert [ipaws.names_cog(KEY.certificate, cog) for cog in ("120000", "12000")] == [True, False]
