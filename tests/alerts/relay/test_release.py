"""Rules 5, 6, 7 and 10: a released message never changes, headers differ, phones stay quiet, and tones stay put."""

import dataclasses
import re
from datetime import timedelta

import pytest
from django.conf import settings
from django.db import IntegrityError

from alerts.activation.models import Transmission
from alerts.relay import keys, release
from alerts.same import encoder
from tests.support import judges


def test_both_paths_to_a_station_carry_the_same_header(portal):
    sent = portal.sent(portal.send(portal.request(areas=["022071", "022051"], valid_minutes=50)))[0]
    xml = portal.fetch(sent["cap_url"])
    assert sent["header"] == "ZCZC-CIV-EVI-022071-022051+0100-0632110-LAGOHSEP-"
    assert judges.header_a_station_derives(xml) == sent["header"][:-9]
    assert judges.heard_by_multimon(portal.fetch(sent["audio_url"], "approver")) == [sent["header"], *["NNNN"] * 3]
    assert judges.schema_faults(xml) == ""


def test_a_released_message_is_served_as_stored_whatever_changes_later(portal, clock, monkeypatch):
    alert = portal.send(portal.report())
    first = portal.sent(alert)[0]
    stored = portal.fetch(first["cap_url"]), portal.fetch(first["audio_url"], "coordinator")
    clock.shift(timedelta(minutes=20))
    monkeypatch.setattr(encoder, "ATTENTION_SECONDS", 9)
    monkeypatch.setattr(settings, "CAP_SENDER", "other@example.org")
    portal.released(alert)
    portal.end(alert)
    assert (portal.fetch(first["cap_url"]), portal.fetch(first["audio_url"], "coordinator")) == stored
    assert portal.sent(alert)[0] == first


@pytest.mark.parametrize(("minutes", "periods"), [(45, ["0045", "0100", "0130"]), (360, ["0600", "0530", "0500"])])
def test_a_clash_within_a_minute_moves_the_validity_and_never_waits(portal, minutes, periods):
    sent = [portal.sent(portal.send(portal.request(valid_minutes=minutes)))[0] for _ in periods]
    assert [transmission["header"][20:32] for transmission in sent] == [f"{period}-0632110" for period in periods]
    assert all(judges.header_a_station_derives(portal.fetch(t["cap_url"])) == t["header"][:-9] for t in sent)


def test_the_database_refuses_two_transmissions_with_one_header(portal):
    portal.send(portal.request())
    twin = Transmission.objects.get()
    twin.pk = None
    with pytest.raises(IntegrityError):
        twin.save(force_insert=True)


@pytest.mark.listens
def test_no_eas_message_reaches_phones_or_carries_tones(portal, clock):
    alert = portal.send(portal.report())
    clock.shift(timedelta(minutes=20))
    portal.released(alert)
    portal.end(alert, "false_alert")
    messages = [portal.fetch(transmission["cap_url"]) for transmission in portal.sent(alert)]
    assert len(messages) == 3
    for xml in messages:
        assert "CMAS" in judges.cap_values(xml, "parameter", "BLOCKCHANNEL")
        assert judges.heard_by_multimon(judges.embedded_voice(xml)) == []


def test_audio_with_tones_is_only_ever_a_labelled_download(portal):
    alert = portal.send(portal.request())
    url = portal.sent(alert)[0]["audio_url"]
    disposition = portal.http("GET", url, "station").headers["Content-Disposition"]
    assert re.fullmatch(r'attachment; filename="EVI-20260304-1510\d\d-LIVE-TONES.wav"', disposition)
    for role, path in (("approver", f"/alerts/{alert['id']}/"), ("station", "/stations/WFMF/")):
        page = portal.browser(role).get(path).text
        assert "live tones" in page
        assert "<audio" not in page
    assert [portal.http("GET", url, role).status_code for role in (None, "police", "admin")] == [401, 403, 403]


def test_an_alert_that_cannot_be_released_does_not_hold_up_the_next(portal, monkeypatch):
    broken, sound = portal.request(situation="Poison."), portal.request()
    for alert in (broken, sound):
        portal.call_back(alert)
        portal.ok(portal.try_approval(alert))
    sign = type(keys.signing_key()).sign

    def sign_or_break(key, message):
        assert "Poison" not in str(dataclasses.asdict(message))
        return sign(key, message)

    monkeypatch.setattr(type(keys.signing_key()), "sign", sign_or_break)
    release.release_due()
    assert (portal.states(broken), portal.states(sound)) == (["scheduled"], ["sent"])
