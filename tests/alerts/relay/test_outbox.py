import json
from datetime import timedelta

import pytest
from standardwebhooks import Webhook

from alerts.refusals import BadInput
from alerts.relay import channels, health, outbox, settling, stations, trouble
from alerts.relay.models import Delivery
from easportal.supervisor import free_port


@pytest.fixture
def station(portal, receiver):
    found = stations.find("KRUF")
    stations.set_webhook("Test", found, f"{receiver.url}/hook")
    return found


def deliver_after(clock, seconds):
    clock.shift(seconds)
    outbox.deliver_due()


def troubles():
    health.beat(*health.PARTS)
    return [found.what for found in trouble.current()]


def test_a_webhook_is_signed_and_links_to_the_message(portal, receiver, station):
    sent = portal.sent(portal.send(portal.request()))[0]
    outbox.deliver_due()
    outbox.deliver_due()
    ((_, headers, body),) = receiver.received
    message = Webhook(station.webhook_secret).verify(body, dict(headers))
    assert (message["header"], message["type"]) == (sent["header"], "Alert")
    assert portal.fetch(message["cap_url"]) == portal.fetch(sent["cap_url"])
    assert portal.fetch(message["audio_url"]).startswith(b"RIFF")


def test_a_station_outside_the_area_gets_no_webhook(portal, receiver, station):
    portal.send(portal.request(areas=["022071"]))
    outbox.deliver_due()
    assert receiver.received == []


def test_retries_back_off_and_repeat_the_idempotency_key(portal, receiver, station, clock):
    receiver.answers = [503, 429]
    portal.send(portal.request())
    tries = []
    for seconds in (0, 1, 1.1, 4, 1.1, 60):
        deliver_after(clock, seconds)
        tries.append(len(receiver.received))
    assert tries == [1, 1, 2, 2, 3, 3]
    assert len({(headers["Idempotency-Key"], body) for _, headers, body in receiver.received}) == 1
    assert Delivery.objects.get().state == "sent"


def test_no_retry_leaves_once_the_alert_has_ended(portal, receiver, station, clock):
    receiver.answers = [503]
    alert = portal.send(portal.request())
    outbox.deliver_due()
    portal.end(alert)
    deliver_after(clock, 10)
    assert [json.loads(body)["type"] for _, _, body in receiver.received] == ["Alert", "Cancel"]
    assert sorted(Delivery.objects.values_list("state", flat=True)) == ["cancelled", "sent"]


def test_a_delivery_held_by_a_dead_worker_is_sent_by_another(portal, receiver, station, clock):
    portal.send(portal.request())
    assert len(outbox._claim("webhook", channels.transports()["webhook"], 0)) == 1
    deliver_after(clock, 5)
    assert receiver.received == []
    deliver_after(clock, 45)
    assert len(receiver.received) == 1


@pytest.mark.parametrize("status", [404, 307])
def test_a_refusal_or_redirect_fails_loudly_until_the_station_has_the_alert(portal, receiver, station, clock, status):
    receiver.answers = [status]
    alert = portal.send(portal.request())
    outbox.deliver_due()
    deliver_after(clock, 60)
    assert [path for path, _, _ in receiver.received] == ["/hook"]
    assert portal.ok(portal.get("official", f"alerts/{alert['id']}/stations"))["totals"]["failed"] == 1
    assert troubles() == ["The Evacuate now alert for all 64 parishes did not reach KRUF-FM."]
    portal.fetch(portal.feed_links(f"?pin={station.pin}")[0])
    assert troubles() == []


def test_an_unreachable_station_is_retried_until_the_message_expires(portal, station, clock):
    stations.set_webhook("Test", station, f"http://127.0.0.1:{free_port()}/")
    portal.send(portal.request(valid_minutes=15))
    for seconds in (0, 3, 6):
        deliver_after(clock, seconds)
    assert (Delivery.objects.get().state, len(troubles())) == ("pending", 1)
    deliver_after(clock, timedelta(minutes=15))
    assert Delivery.objects.get().state == "failed"


@pytest.mark.parametrize("url", ["http://station.example.org/", "ftp://station.example.org/", "station.example.org"])
def test_a_webhook_elsewhere_must_be_https(portal, station, url):
    with pytest.raises(BadInput):
        stations.set_webhook("Test", station, url)


@pytest.mark.parametrize(
    ("answer", "wait"), [((403, {}), 2), ((429, {"Retry-After": "90"}), 90), ((503, {"Retry-After": "86400"}), 300)]
)
def test_a_webhook_names_its_sender_and_waits_as_long_as_it_is_asked(portal, receiver, station, clock, answer, wait):
    receiver.answers = [answer]
    portal.send(portal.request())
    tries = []
    for seconds in (0, wait - 1.5, 2):
        deliver_after(clock, seconds)
        tries.append(len(receiver.received))
    assert (tries, Delivery.objects.get().state, receiver.received[0][1]["User-Agent"]) == (
        [1, 1, 2],
        "sent",
        "easportal",
    )


def test_a_cancel_waits_for_the_webhook_that_is_on_its_way_to_that_station(portal, receiver, station, clock):
    stations.set_webhook("Test", stations.find("KWKH"), f"{receiver.url}/other")
    alert = portal.send(portal.request())
    claimed = outbox._claim("webhook", channels.transports()["webhook"], 0)
    settling.settle([(delivery, "") for delivery in claimed if delivery.station != station])
    portal.end(alert)
    deliver_after(clock, 14)
    assert [path for path, _, _ in receiver.received] == ["/other"]
    settling.settle([(delivery, "") for delivery in claimed if delivery.station == station])
    outbox.deliver_due()
    assert [(path, json.loads(body)["type"]) for path, _, body in receiver.received][1:] == [("/hook", "Cancel")]
