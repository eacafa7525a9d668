import httpx
import pytest
from django.test import Client

from alerts.receiver.receiver import Receiver
from alerts.receiver.settings import Settings
from alerts.relay import keys
from alerts.relay.models import Station
from tests.support import judges


def through_django(request):
    """The portal's real routes, on the test's own database connection."""
    answer = Client().generic(request.method, request.url.raw_path.decode(), headers=dict(request.headers))
    return httpx.Response(answer.status_code, headers=dict(answer.headers), stream=httpx.ByteStream(answer.content))


@pytest.fixture
def wdgl(portal, tmp_path):
    pin, pinned = Station.objects.get(call_sign="WDGL").pin, [keys.signing_key().certificate]
    settings = Settings(feed="http://testserver", pin=pin, call_sign="WDGL", certificates=pinned, folder=tmp_path)
    with Receiver(settings, client=httpx.Client(transport=httpx.MockTransport(through_django))) as receiver:
        yield receiver


def status(portal, alert):
    rows = portal.ok(portal.get("official", f"alerts/{alert['id']}/stations"))["stations"]
    return next(row["status"] for row in rows if row["station"] == "WDGL")


@pytest.mark.listens
def test_the_board_follows_a_station_from_fetched_to_aired(portal, wdgl, tmp_path):
    alert = portal.send(portal.request(areas=["022033"]))
    assert (wdgl.poll(), status(portal, alert)) == ([], "fetched")
    (sound,) = tmp_path.glob("*.wav")
    assert portal.sent(alert)[0]["header"][:-9] + "WDGL    -" in judges.heard_by_multimon(sound.read_bytes())
    sound.rename(tmp_path / "played" / sound.name)
    assert (wdgl.poll(), status(portal, alert)) == ([], "aired")


def test_a_retraction_takes_the_place_of_the_false_alert(portal, wdgl, tmp_path):
    alert = portal.send(portal.request())
    wdgl.poll()
    portal.end(alert, "false_alert")
    assert wdgl.poll() == []
    (text,) = tmp_path.glob("*.txt")
    assert "levee" not in text.read_text()
