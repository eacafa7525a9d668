from datetime import datetime, timedelta

import pytest

from alerts.activation.models import Transmission, Voice
from alerts.audit import blobs
from alerts.relay import audio_check, release
from alerts.same import encoder
from alerts.same.header import Header
from tests.support import judges

LONG = " ".join(f"Residents of zone {number} should leave now and drive north." for number in range(1, 50))


def spoken(text):
    return judges.run("espeak-ng", "--stdout", text).stdout


def test_a_long_message_airs_in_parts_one_after_the_other_under_one_approval(portal, clock):
    alert = portal.send(portal.request(instructions=LONG))
    read = portal.read(alert)
    parts = [script for script in read["scripts"] if script["purpose"] == "message"]
    assert portal.states(alert) == ["sent", *["scheduled"] * (len(parts) - 1)]
    assert [part["text"][:20] for part in parts] == [
        f"This is part {n} of {len(parts)}." for n in range(1, len(parts) + 1)
    ]
    assert all(f"zone {number} should leave now and drive north." in read["script"] for number in range(1, 50))
    first, second = (datetime.fromisoformat(each["due_at"]) for each in read["transmissions"][:2])
    assert parts[0]["voice_seconds"] < (second - first).total_seconds() < 135

    clock.shift(timedelta(minutes=10))  # After an outage no part is skipped.
    portal.released(alert)
    assert [judges.cap_text(xml, "info/description") for xml in portal.on_feed()] == [part["text"] for part in parts]
    assert len({each["header"] for each in portal.sent(alert)}) == len(parts)


def test_ending_stops_the_parts_that_have_not_aired(portal):
    alert = portal.send(portal.request(instructions=LONG))
    portal.end(alert)
    assert set(portal.states(alert)[1:]) == {"cancelled"}


def test_a_respelling_changes_the_voice_and_the_digest_but_not_the_words(portal):
    alert = portal.request(situation="The Zyxel levee has failed.")
    portal.call_back(alert)
    before, path = portal.voiced(alert), f"alerts/{alert['id']}/pronunciations"
    assert portal.post("official", path, word="Zyxel", respelling="ZIK-sul").status_code == 403
    portal.ok(portal.post("approver", path, word="zyxel", respelling="zee-ZEL", keep=True))
    after = portal.voiced(alert)
    voices = [portal.fetch(each["scripts"][0]["voice_url"], "approver") for each in (before, after)]
    assert (before["script"], voices[0] != voices[1]) == (after["script"], True)
    assert [portal.try_approval(alert, digest=each["digest"]).status_code for each in (before, after)] == [409, 200]

    later = portal.voiced(portal.request(situation="The Zyxel levee has failed."))
    assert portal.fetch(later["scripts"][0]["voice_url"], "approver") == voices[1]


@pytest.mark.parametrize(
    ("word", "respelling", "field"), [("Example", "[[h@l'oU]]", "respelling"), ("Tulsa", "TUL-suh", "word")]
)
def test_a_respelling_cannot_hold_phonemes_or_name_another_word(portal, word, respelling, field):
    answer = portal.post(
        "approver", f"alerts/{portal.request()['id']}/pronunciations", word=word, respelling=respelling
    )
    assert list(answer.json()) == [field]


@pytest.mark.listens
def test_a_respelling_can_be_heard_before_it_is_used(portal):
    alert, browser = portal.request(), portal.browser("approver")
    digest = portal.voiced(alert)["digest"]
    browser.post(f"/alerts/{alert['id']}/", {"action": "try_out", "word": "Example", "respelling": "ig-ZAM-pul"})
    assert portal.voiced(alert)["digest"] == digest
    sample = Voice.objects.get(text="Example")
    assert f"/samples/{sample.pk}.mp3" in browser.get(f"/alerts/{alert['id']}/").text
    assert (
        0.2
        < len(judges.as_pcm(browser.get(f"/api/v1/alerts/{alert['id']}/samples/{sample.pk}.mp3").content)) / 44100
        < 2
    )


@pytest.mark.listens
def test_a_requesters_recording_is_what_airs_and_needs_a_new_call_back(portal):
    alert = portal.request()
    portal.call_back(alert)
    path, recording = f"alerts/{alert['id']}/recording", spoken("Leave now.")
    assert portal.upload("approver", path, recording=recording).status_code == 403
    answer = portal.ok(portal.upload("official", path, recording=recording))
    assert (answer["scripts"][0]["voice_engine"], portal.try_approval(alert).status_code) == ("recording", 409)
    portal.send(alert | {"code": answer["callback_code"]})
    assert len(judges.as_pcm(judges.embedded_voice(portal.on_feed()[0]))) / 44100 < 2


def test_a_recording_does_not_outlast_its_words(portal):
    alert = portal.report(sections=["II"])
    recording, path = spoken("A child is missing."), f"alerts/{alert['id']}/recording"
    assert portal.upload("police", path, recording=recording).status_code == 403
    version = portal.ok(portal.upload("coordinator", path, recording=recording))["version"]
    portal.sign_off(alert, "IV")
    assert portal.voiced(alert)["scripts"][0]["voice_engine"] == "espeak-ng"
    assert portal.upload("coordinator", path, recording=recording, version=version).status_code == 409


def test_a_recording_with_tones_is_refused_with_the_reason(portal):
    tones = encoder.wav_file(Header.parse("ZCZC-CIV-DMO-022000+0015-0011200-TEST-"), 22050)
    answer = portal.upload("official", f"alerts/{portal.request()['id']}/recording", recording=bytes(tones))
    assert "SAME tones" in answer.json()["recording"][0]


def test_the_portal_decodes_its_own_audio_and_is_loud_if_it_cannot(portal, monkeypatch):
    portal.send(portal.request())
    audio_check.check_released()
    assert (Transmission.objects.get().decodes, portal.troubles()) == (True, "")
    monkeypatch.setattr(release.broadcast, "store", lambda *_: [blobs.store(bytes(44144))])
    portal.send(portal.request())
    audio_check.check_released()
    assert "does not decode" in portal.troubles()
