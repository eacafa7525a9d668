import shutil
import subprocess
import sys
import threading
from dataclasses import replace
from datetime import timedelta

import pytest
import time_machine
from lxml import etree
from signxml import SignatureConstructionMethod

from alerts.cap import signing
from alerts.receiver import ReceiverError, disk, selection
from alerts.receiver.folder import FolderPlayout
from alerts.receiver.receiver import Receiver
from tests.alerts.cap import messages
from tests.alerts.cap.messages import KEY, OTHER_KEY
from tests.support import judges
from tests.support.driver import FEED, wait_for


def waiting(folder):
    """The event of each WAV that playout can see."""
    return [file.name.split("-")[1] for file in sorted(folder.glob("*.wav"))]


def play_all(folder):
    played = waiting(folder)
    for file in folder.glob("*.wav"):
        file.unlink()
    return played


def signed_with_change(message, old, new):
    alert = etree.fromstring(messages.unsigned(message).replace(old, new))
    signer = signing.signer(SignatureConstructionMethod.enveloped)
    return etree.tostring(signer.sign(alert, key=KEY.key, cert=[KEY.certificate]))


def test_an_alert_becomes_a_broadcast_that_a_decoder_reads(feed, start, alert, tmp_path):
    message = alert(spoken=True)
    feed.publish(message)
    assert start().poll() == []
    (sound,) = tmp_path.glob("*.wav")
    heard = judges.heard_by_multimon(sound.read_bytes())
    assert set(heard) == {judges.header_a_station_derives(KEY.sign(message)) + "WXYZ/FM -", "NNNN"}
    assert sound.with_suffix(".txt").read_text().endswith("A levee has failed near the café. Leave now.\n")

    feed.publish(alert("CEM"))
    start().poll()
    (voiceless,) = tmp_path.glob("*CEM*.wav")
    assert (sound.stat().st_size - voiceless.stat().st_size) / 2 / 44_100 == pytest.approx(8.25 + 2, abs=0.15)


def test_a_message_is_fetched_once_with_the_pin_and_the_feed_conditionally(feed, start, alert):
    feed.publish(alert())
    receiver = start()
    receiver.poll()
    receiver.poll()
    start().poll()
    polled = f"{FEED}?pin=secret"
    assert feed.requests == [(polled, 200), ("/eas/0?pin=secret", 200), (polled, 304), (polled, 200)]


@pytest.mark.parametrize(
    "path", ["/?pin=secret", f"{FEED}?pin=secret", f"{FEED}/?pin=secret ", FEED[:-4] + "update?pin=secret"]
)
def test_any_form_of_the_address_finds_the_feed(feed, start, path):
    start(feed=feed.url + path, pin="").poll()
    assert feed.requests == [(f"{FEED}?pin=secret", 200)]


def test_aired_is_reported_only_once_playout_takes_the_file_and_through_an_outage(feed, start, alert, tmp_path):
    feed.publish(message := alert())
    receiver = start()
    receiver.poll()
    receiver.poll()
    assert feed.aired == []
    feed.failing = {"/": 503}
    play_all(tmp_path)
    assert len(receiver.poll()) == 2
    feed.failing = {}
    for _ in range(2):
        assert start().poll() == []
    assert (feed.aired, waiting(tmp_path)) == ([message.identifier], [])


def test_a_folder_that_vanishes_is_not_an_airing(feed, start, alert, tmp_path):
    feed.publish(alert())
    receiver = start()
    receiver.poll()
    shutil.rmtree(tmp_path)
    assert "removed or unmounted" in receiver.poll()[0]
    assert feed.aired == []


def test_a_message_that_could_not_be_fetched_is_tried_again_though_the_feed_is_unchanged(feed, start, alert, tmp_path):
    feed.publish(alert(), alert("CEM"))
    feed.failing = {"/eas/0": 500}
    receiver = start()
    assert "HTTP 500" in receiver.poll()[0]
    assert waiting(tmp_path) == ["CEM"]
    feed.failing = {}
    assert (receiver.poll(), waiting(tmp_path)) == ([], ["CEM", "EVI"])


def test_only_what_a_pinned_key_signed_can_air_or_cancel(feed, start, alert, tmp_path):
    real = alert()
    tampered = KEY.sign(alert("CEM")).replace(b"Leave now", b"Stay home")
    feed.publish(
        real, tampered, messages.unsigned(alert("LAE")).encode(), b"<html/>", OTHER_KEY.sign(messages.cancel(real))
    )
    assert (len(start().poll()), waiting(tmp_path)) == (4, ["EVI"])
    start(certificates=[KEY.certificate, OTHER_KEY.certificate]).poll()
    assert waiting(tmp_path) == []


def test_tones_never_air_around_a_voice_that_cannot_be_decoded(feed, start, alert, tmp_path):
    feed.publish(alert(voice=b"not audio"))
    assert "could not decode its voice" in start().poll()[0]
    assert waiting(tmp_path) == []


def test_links_and_redirects_to_elsewhere_are_not_followed(feed, start, alert):
    with type(feed)() as other:
        other.publish(alert())
        feed.links = other.links
        assert "Only links to the feed's own host" in start().poll()[0]
    feed.failing = {FEED: 302}
    assert "Redirects are not followed" in start().poll()[0]
    assert (other.requests, len(feed.requests)) == ([], 2)


def test_what_is_not_for_this_station_now_is_skipped(feed, start, alert, tmp_path):
    feed.publish(
        alert("CAE", ["022000"]),
        alert("CEM"),
        alert("EVI", ["022017"]),
        alert(sent=alert().sent - timedelta(hours=1)),
        signed_with_change(alert(), "Actual", "Exercise"),
        signed_with_change(alert(), "Public", "Restricted"),
        signed_with_change(alert(), "NWEM", "EAS"),
    )
    assert start(areas=["022033"], events=["CAE", "EVI"]).poll() == []
    assert waiting(tmp_path) == ["CAE"]


@pytest.mark.parametrize(
    ("one", "other", "shared"),
    [
        ("022033", "022033", True),
        ("022033", "022000", True),
        ("122033", "022033", True),
        ("122033", "022000", True),
        ("022033", "000000", True),
        ("122033", "222033", False),
        ("022033", "022017", False),
        ("022033", "028033", False),
        ("022033", "028000", False),
    ],
)
def test_areas_overlap_by_the_same_rules(one, other, shared):
    assert selection.overlap(one, other) == selection.overlap(other, one) == shared


def test_both_kinds_of_duplicate_are_dropped_and_a_rebroadcast_is_not(feed, start, alert, tmp_path):
    first = alert()
    feed.publish(first)
    start().poll()
    play_all(tmp_path)
    feed.publish(alert("CEM", identifier=first.identifier), replace(first, identifier="same-header"))
    start().poll()
    assert waiting(tmp_path) == []
    feed.publish(alert(sent=first.sent + timedelta(minutes=1)))
    start().poll()
    assert waiting(tmp_path) == ["EVI"]


def test_an_update_replaces_and_a_cancel_withdraws_what_is_unplayed(feed, start, alert, tmp_path):
    first = alert()
    second = messages.update(first, voice=b"")
    receiver, offered = start(), []
    for message in (first, second, messages.cancel(second)):
        feed.publish(message)
        receiver.poll()
        offered.append({file.name for file in tmp_path.glob("2*")})
    assert [len(files) for files in offered] == [2, 2, 0]
    assert not offered[0] & offered[1]
    assert feed.aired == []


@pytest.mark.parametrize("order", [1, -1])
def test_an_alert_that_comes_with_its_cancel_is_never_played(feed, start, alert, tmp_path, order):
    message = alert()
    feed.publish(*[message, messages.cancel(message)][::order])
    start(FolderPlayout(tmp_path, ["true"])).poll()
    assert (list(tmp_path.rglob("*.wav")), feed.aired) == ([], [])


def test_what_aired_before_its_cancel_is_still_reported(feed, start, alert, tmp_path):
    feed.publish(message := alert())
    start().poll()
    play_all(tmp_path)
    feed.publish(messages.cancel(message))
    start().poll()
    assert feed.aired == [message.identifier]


def test_an_unplayed_file_is_withdrawn_when_it_expires_even_in_an_outage(feed, start, alert, tmp_path):
    feed.publish(message := alert())
    start().poll()
    feed.failing = {FEED: 503}
    with time_machine.travel(message.sent + timedelta(hours=1)):
        start().poll()
    assert (waiting(tmp_path), feed.aired) == ([], [])


def test_a_play_command_that_fails_is_tried_three_times_and_never_reported(feed, start, alert, tmp_path):
    feed.publish(alert())
    receiver = start(FolderPlayout(tmp_path, ["sh", "-c", 'echo >> "$0.tries"; exit 1']))
    problems = [receiver.poll() for _ in range(5)]
    assert [file.read_text() for file in tmp_path.glob("*.tries")] == ["\n" * 3]
    assert "by hand" in problems[-1][0]
    assert (waiting(tmp_path), feed.aired) == (["EVI"], [])


def test_a_cancel_that_comes_while_another_message_plays_is_honored(feed, start, alert, tmp_path):
    first, second = alert("CEM"), alert("EVI")

    class Slow(FolderPlayout):
        def air(self, name):
            feed.publish(messages.cancel(second))
            return super().air(name)

    feed.publish(first, second)
    start(Slow(tmp_path, ["true"])).poll()
    assert (waiting(tmp_path / "played"), feed.aired) == (["CEM"], [first.identifier])


class Killed(BaseException):
    pass


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("step", range(1, 11))
def test_a_crash_at_any_write_neither_loses_nor_repeats_an_alert(feed, start, alert, tmp_path, monkeypatch, step, when):
    real_move, moves = disk.move, []

    def move(source, target):
        moves.append(target)
        if (len(moves), when) == (step, "before"):
            raise Killed
        moved = real_move(source, target)
        if len(moves) == step:
            raise Killed
        return moved

    monkeypatch.setattr(disk, "move", move)
    feed.publish(message := alert())
    played, crashes = [], 0
    for _ in range(4):
        try:
            start().poll()
        except Killed:
            crashes += 1
        played += play_all(tmp_path)
    assert (crashes, played, set(feed.aired)) == (1, ["EVI"], {message.identifier})


def test_a_damaged_ledger_does_not_stop_the_receiver(feed, start, alert, tmp_path):
    start().poll()
    (tmp_path / ".receiver/ledger.json").write_text('{"records": [')
    feed.publish(alert())
    assert (start().poll(), waiting(tmp_path)) == ([], ["EVI"])


def test_two_receivers_cannot_share_a_folder(start):
    with pytest.raises(ReceiverError, match="Another receiver"):
        Receiver(start().settings)


def test_a_wake_up_brings_the_next_poll_forward(feed, start, alert, tmp_path):
    receiver, stop = start(interval=3600), threading.Event()
    running = threading.Thread(target=receiver.run, args=[stop], daemon=True)
    running.start()
    wait_for(lambda: feed.requests)
    feed.publish(alert())
    receiver.wake()
    wait_for(lambda: waiting(tmp_path))
    stop.set()
    running.join(30)
    assert not running.is_alive()


def test_the_receiver_itself_needs_neither_numpy_nor_django():
    code = "import sys, alerts.receiver.receiver; print({'numpy', 'django'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


class Studio:
    def __init__(self, after_the_first=lambda: None):
        self.aired, self.after_the_first = [], after_the_first

    def prepare(self, broadcast):
        pass

    def air(self, name):
        self.aired.append(name.split("-")[1])
        if len(self.aired) == 1:
            self.after_the_first()
        return True


def test_a_tornado_airs_before_what_was_waiting_and_a_test_airs_last(feed, start, alert):
    feed.publish(*(alert(event) for event in ("RWT", "CFW", "SVR", "EVI")))
    assert start(studio := Studio(lambda: feed.publish(alert("TOR")))).poll() == []
    assert (studio.aired[:2], sorted(studio.aired[2:4]), studio.aired[4:]) == (["EVI", "TOR"], ["CFW", "SVR"], ["RWT"])


def test_a_retraction_never_follows_a_newer_warning(feed, start, alert):
    retraction = alert("CEM")
    closing = replace(retraction, infos=(replace(retraction.infos[0], response_type="AllClear"),))
    feed.publish(closing, alert("TOR", sent=retraction.sent + timedelta(seconds=1)))
    start(studio := Studio()).poll()
    assert studio.aired == ["CEM", "TOR"]
