import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from alerts.activation import sounder, visibility
from alerts.activation.models import Alert
from alerts.audit import blobs
from alerts.same import encoder, wav
from alerts.speech.audio import RATE
from tests.support import judges, samples
from tests.support.samples import chime

OPENING = "This is an activation of the AMBER network at the request of Example Police Department."
CLOSING = "We now resume regular programming."


@pytest.fixture
def dallas(under):
    return under("dallas-fort-worth")


def upload(portal, content, role="admin"):
    return portal.browser(role).post("/sounder/", {"sounder": SimpleUploadedFile("sounder", content)})


def test_17_or_younger_or_a_proven_disability_and_no_runaways(dallas):
    assert [dallas.unmet(17), dallas.unmet(18), dallas.unmet(40, disability=True)] == [[], ["age"], []]
    assert dallas.unmet(imminent_danger=None) == ["danger"]
    assert dallas.unmet(runaway=True) == ["runaway"]


def test_an_adult_is_not_called_a_child(dallas):
    alert = dallas.read(dallas.report(children=[samples.CHILD | {"age_years": 40}], disability=True))
    assert "child" not in f"{alert['script']} {alert['phone_text']}"


def test_police_shorthand_airs_in_plain_words(dallas):
    script = dallas.read(dallas.report(suspects=[{"description": "W/M, 40 YOA, BLK hair"}]))["script"]
    assert "white male" in script
    assert not any(word in script for word in ("W/M", "YOA", "BLK"))


def test_the_request_reaches_both_primary_stations_which_confirm_with_each_other_and_call_back(dallas):
    alert = dallas.report()
    assert all(visibility.summonses(dallas.official(part)) for part in ("coordinator", "other_primary"))
    page, browser = f"/cases/{alert['id']}/", dallas.browser("coordinator")
    assert "Before you send it" in browser.get(page).text
    browser.post(page, {"action": "duty", "duty": "other_primary"})
    assert "Before you send it" not in browser.get(page).text
    assert dallas.duties(alert)["call_back"]["done_at"] is None
    dallas.call_back(alert)
    assert {dallas.duties(alert)[key]["done_by"] for key in ("other_primary", "call_back")} == {"Casey Sample"}


def test_an_update_and_the_cancellation_are_full_activations_in_the_prescribed_words(dallas):
    alert = dallas.send(dallas.report())
    changed = dallas.patch("police", f"amber/cases/{alert['id']}", vehicles=[{"make": "Ford", "model": "Focus"}])
    dallas.send(alert | {"code": dallas.ok(changed)["callback_code"]})
    dallas.end(alert)
    said = [each.script.text for each in Alert.objects.get().transmissions.all()]
    assert [(text.startswith(OPENING), text.endswith(CLOSING)) for text in said] == [(True, True)] * 3
    assert "Ford Focus" in said[1]
    assert "has been cancelled by Example Police Department" in said[2]
    assert all(header.startswith("ZCZC-CIV-CAE-") for header in dallas.headers(alert))


@pytest.mark.parametrize("letters", ["WBAP", "the kscs-FM tower", "W.B.A.P. studios", "WBAP820"])
def test_no_call_letters_are_in_the_voice(dallas, letters):
    alert = dallas.report(last_seen={"place": letters})
    assert "The plan bars" in dallas.read(alert)["obstacles"][0]
    path = f"amber/cases/{alert['id']}/wording"
    assert dallas.post("coordinator", path, sections={"I": "Riley was near KSCS."}).status_code == 400
    dallas.ok(dallas.post("coordinator", path, sections={"I": "Riley was near a radio tower."}))
    assert "The plan bars" not in str(dallas.read(alert)["obstacles"])


def test_the_sounder_plays_after_the_tone_and_an_approved_alert_keeps_its_own(dallas):
    assert upload(dallas, chime(3)).status_code == 302
    first = blobs.read(sounder.current().pcm_id)
    alert = dallas.send(dallas.report())
    digest = dallas.read(alert)["digest"]
    upload(dallas, chime(2, 660))
    assert dallas.read(alert)["digest"] == digest
    dallas.end(alert)
    for transmission in dallas.sent(alert):
        audio = dallas.fetch(transmission["audio_url"], "coordinator")
        assert wav.pcm(encoder.attention_signal(RATE)) + first in audio
        assert set(judges.heard_by_multimon(audio)) == {transmission["header"], "NNNN"}
    voice = Alert.objects.get().version.parts[0].voice
    assert voice.seconds == len(blobs.read(voice.pcm_id)) / 2 / RATE


def test_a_recording_follows_the_sounder_and_both_count_toward_the_two_minutes(dallas):
    upload(dallas, chime(8))
    alert = dallas.report()
    dallas.ok(dallas.upload("coordinator", f"alerts/{alert['id']}/recording", recording=chime(105, 300)))
    assert any("receivers take 110" in obstacle for obstacle in dallas.voiced(alert)["obstacles"])


def test_a_sounder_is_short_free_of_tones_and_an_administrators_to_set(dallas):
    assert "can last 10" in upload(dallas, chime(12)).text
    assert "would set off receivers" in upload(dallas, wav.whole_file(encoder.attention_signal(RATE), RATE)).text
    assert "not a recording" in upload(dallas, b"words").text
    assert upload(dallas, chime(2), "coordinator").status_code == 403
    assert sounder.current() is None


def test_a_test_request_gets_its_call_back_and_reaches_nobody(dallas):
    body = samples.report({"area": "048113"})
    case = dallas.ok(dallas.http("POST", "/api/v1/amber/cases/?drill=true", "police", body))
    dallas.send({"id": case["alert"], "code": case["callback_code"], "decider": "coordinator"})
    assert dallas.on_feed() == []
