"""Races and broken parts, on SQLite and on PostgreSQL."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from easportal.asgi import THREADS
from tests.support import judges
from tests.support.driver import wait_for
from tests.support.servers import easportal

LARGEST_STATIC_FILE = "/static/rest_framework/css/bootstrap.min.css.map"
DOWNLOAD = f"GET {LARGEST_STATIC_FILE} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()
HALF_A_POST = (
    b"POST /sign-in/ HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: csrftoken=" + b"a" * 32 + b"\r\n"
    b"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 100\r\n\r\nusername="
)


@pytest.fixture
def demo(demo_on_each_database):
    return demo_on_each_database


def at_once(*calls):
    with ThreadPoolExecutor(len(calls)) as threads:
        return [future.result() for future in [threads.submit(call) for call in calls]]


def ready_to_approve(demo, alert):
    demo.call_back(alert)
    demo.step_up(alert["decider"])
    digest = demo.voiced(alert)["digest"]
    return lambda role=alert["decider"]: demo.post(role, f"alerts/{alert['id']}/approve", digest=digest).status_code


def troubles(demo):
    return " ".join(found["what"] for found in demo.ok(demo.get("admin", "trouble")))


def test_the_workers_make_a_signed_decodable_alert(demo):
    alert = demo.send(demo.report())
    sent = demo.sent(alert)[0]
    assert judges.is_signed_by(demo.certificate, demo.fetch(sent["cap_url"]))
    assert sent["header"] in judges.heard_by_multimon(demo.fetch(sent["audio_url"], "coordinator"))
    demo.end(alert)


def test_two_approvers_clicking_twice_at_once_send_one_alert(demo):
    alert = demo.request()
    approve = ready_to_approve(demo, alert)
    demo.step_up("second_approver")
    assert sorted(at_once(*[approve, lambda: approve("second_approver")] * 3)) == [200, *[409] * 5]
    assert [transmission["state"] for transmission in demo.released(alert)["transmissions"]] == ["sent"]


def test_guesses_made_at_once_get_only_three_tries(demo):
    alert = demo.request()
    guesses = [f"{(int(alert['code']) + step) % 10**6:06}" for step in range(1, 8)]
    calls = [lambda code=code: demo.post("approver", f"alerts/{alert['id']}/callback", code=code) for code in guesses]
    assert sorted(answer.status_code for answer in at_once(*calls)) == [*[400] * 3, *[409] * 4]


def test_alike_alerts_approved_at_once_get_different_headers(demo):
    alerts = [demo.request(event="CDW") for _ in range(4)]
    assert at_once(*(ready_to_approve(demo, alert) for alert in alerts)) == [200] * 4
    assert len({demo.released(alert)["transmissions"][0]["header"] for alert in alerts}) == 4


@pytest.mark.parametrize("request_begun", [DOWNLOAD, HALF_A_POST], ids=["download", "upload"])
def test_more_stalled_clients_than_threads_hold_up_no_alert(demo, request_begun):
    assert len(demo.fetch(LARGEST_STATIC_FILE)) > 500_000  # A small one would fit in the sockets' buffers.
    with ExitStack() as stalled:
        for _ in range(THREADS + 2):
            client = stalled.enter_context(socket.socket())
            # With loopback's own sizes, the sockets would buffer it all.
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 536)
            client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
            client.connect(("127.0.0.1", demo.port))
            client.sendall(request_begun)
        assert demo.client.get("/health/live", timeout=10).status_code == 200
        assert demo.states(demo.send(demo.request(event="HMW"))) == ["sent"]
    assert demo.client.get("/health/live").status_code == 200


def test_with_redis_hung_an_alert_still_gets_its_voice_and_goes_out(demo):
    with demo.frozen("redis-server"):
        alert = demo.send(demo.request(event="FRW", situation="A marsh is on fire."))
        assert demo.states(alert) == ["sent"]
        wait_for(lambda: "Redis is down" in troubles(demo))
    wait_for(lambda: not troubles(demo))


def test_with_the_release_worker_hung_the_sweep_sends_and_the_pages_say_so(demo):
    with demo.frozen("worker release"):
        assert demo.states(demo.send(demo.request(event="LEW"))) == ["sent"]
        wait_for(lambda: "release worker has stopped" in troubles(demo))
    wait_for(lambda: not troubles(demo))


def test_an_approval_survives_a_power_cut_before_its_release(demo):
    alert = demo.report(sections=())
    approve, accounts = ready_to_approve(demo, alert), demo.accounts
    for words in ("worker release", "scheduler"):
        demo.part(words).suspend()
    assert approve() == 200
    assert demo.states(alert) == ["scheduled"] * 14
    demo.pull_the_plug()

    demo.__enter__()
    assert demo.accounts == accounts
    demo.released(alert)
    assert demo.states(alert) == ["sent", *["scheduled"] * 13]
    assert "The record is whole" in easportal("audit", "verify", "--data", demo.data, **demo.settings).stdout
    assert "holds a demo" in easportal("serve", "--data", demo.data).stderr
