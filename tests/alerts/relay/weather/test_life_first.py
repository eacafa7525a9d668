import pytest
from django.utils import timezone

from alerts.activation import voice_queue, voices
from alerts.activation.models import Alert, Transmission, Voice
from alerts.relay import release
from alerts.relay.models import Delivery, Station
from alerts.speech.engines import Espeak
from alerts.speech.speaker import Speaker
from tests.support import samples
from tests.support.weather import Cap

STORM = {"vtec": "KXMP.SV.W.0003", "description": "Hail is falling."}


class Listened(Espeak):
    def __init__(self):
        self.phrases = []

    def read(self, words, pace):
        self.phrases.append(" ".join(word.text for word in words))
        return super().read(words, pace)


@pytest.fixture
def engine(monkeypatch):
    speaker = Speaker([listened := Listened()])
    monkeypatch.setattr(voices, "speaker", lambda: speaker)
    return listened


def in_the_order_voiced():
    scripts = (voice.scripts.latest("pk") for voice in Voice.objects.exclude(ready_at=None).order_by("ready_at"))
    return [(each.version.event, each.version.alert.state, each.purpose) for each in scripts]


def test_voices_are_made_by_urgency_whatever_order_they_came_in(portal, office):
    portal.request(drill=True)
    portal.ok(portal.post("official", "alerts", **samples.EVACUATION | {"event": "SPW"}))
    office.post(Cap("SVR", **STORM).xml)
    portal.request()
    office.post(Cap().xml)
    voices.render_waiting()
    order = in_the_order_voiced()
    firsts = list(dict.fromkeys((event, state) for event, state, _ in order))
    assert firsts == [("TOR", "prepared"), ("EVI", "waiting"), ("SVR", "prepared"), ("SPW", "draft")]
    assert Voice.objects.latest("ready_at").scripts.get().version.alert.is_drill
    assert order.index(("SVR", "prepared", "message")) < order.index(("TOR", "prepared", "retraction"))


def test_a_long_voice_gives_way_between_phrases_and_reads_none_twice(portal, office, engine, monkeypatch):
    portal.report()
    is_outranked, warnings = voice_queue.is_outranked, [Cap().xml]

    def with_a_tornado_meanwhile(turn):
        if warnings:
            office.post(warnings.pop())
        return is_outranked(turn)

    monkeypatch.setattr(voice_queue, "is_outranked", with_a_tornado_meanwhile)
    voices.render_waiting()
    assert (in_the_order_voiced()[0][0], voices.unready().count()) == ("TOR", 0)
    assert len(engine.phrases) <= len(set(engine.phrases)) + 2  # The same words may come with another pause.


def test_a_warning_airs_before_its_retraction_is_voiced_and_can_be_retracted_all_the_same(portal, office):
    office.post(Cap().xml)
    alert = Alert.objects.get()
    retraction = Voice.objects.filter(scripts__purpose="retraction")
    retraction.update(claimed_at=timezone.now())  # As if another worker were still reading it.
    voices.render_waiting()
    retraction.update(claimed_at=None)
    release.release_due()
    assert (len(portal.on_feed()), voices.unready().count()) == (1, 1)

    portal.end({"id": str(alert.pk), "decider": "approver"}, "false_alert")
    release.release_due()
    assert Transmission.objects.filter(state="sent").count() == 1
    assert office.aired()[1].startswith("WXR-CEM")


def test_release_and_delivery_keep_the_same_order(portal, office, receiver):
    Station.objects.update(webhook_url=receiver.url)
    for warning in (Cap("SVR", **STORM), Cap()):
        office.post(warning.xml)
    office.aired()
    assert list(Transmission.objects.order_by("message__published_at").values_list("script__event", flat=True)) == [
        "TOR",
        "SVR",
    ]
    events = list(Delivery.objects.filter(channel="webhook").order_by("rank").values_list("message__event", flat=True))
    assert events == sorted(events, reverse=True)
    assert set(events) == {"TOR", "SVR"}


def test_a_sign_off_needs_no_new_phrase_and_nothing_withheld_is_stored(portal, engine, monkeypatch):
    monkeypatch.setattr(voices, "_standing", ["Thank you."])
    alert = portal.report(sections=())
    voices.render_waiting()
    assert not Voice.objects.filter(text__contains="Camry").exists()
    read = len(engine.phrases)
    for section in ("II", "IV"):
        portal.sign_off(alert, section)
    assert ("Camry" in portal.voiced(alert)["script"], engine.phrases[read:]) == (True, [])


def test_a_plate_that_the_portal_knows_is_not_guessed_again_and_the_approver_sees_the_guesses(portal, engine):
    alert = portal.report(vehicles=[{"make": "Kia", "plate": "NO WAY", "state": "LA"}])
    portal.voiced(alert)
    assert "Whiskey Alpha Yankee" in " ".join(engine.phrases)
    page = portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    assert "The words as the voice says them" in page
    assert "November, Oscar" in page


def test_a_flash_flood_does_not_wait_for_a_request_that_nobody_has_approved(portal, office):
    portal.report()
    office.post(Cap("FFW", vtec="KXMP.FF.W.0001").xml)
    assert voice_queue.in_turn()[0][1].scripts.get().event == "FFW"
