"""Faults of the machine itself, on the demo: its clock steps, its disk fills, and its database and scheduler hang."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
from django.conf import settings

from tests.support.driver import wait_for
from tests.support.servers import QUICK_VOICE, Demo, easportal, postgresql

HOUR = 3600
SMALL_DISK_MB = 200

_STEPPED_CLOCK = """
import os, pathlib, threading, time, time_machine

def follow():
    file, now, travel = pathlib.Path(__file__).with_name("offset"), 0, None
    while True:
        if (wanted := int(file.read_text())) != now:
            real = time.time() - now
            if travel is None:
                travel = time_machine.travel(real + wanted).start()
            else:
                travel.move_to(real + wanted)
            now = wanted
        time.sleep(0.1)

def start():
    threading.Thread(target=follow, daemon=True).start()

start()
os.register_at_fork(after_in_child=start)
"""


def run() -> None:
    """Raises AssertionError at the first thing that is not as it should be."""
    settings.configure()
    with tempfile.TemporaryDirectory() as scratch, postgresql() as url:
        folder = Path(scratch)
        (folder / "sitecustomize.py").write_text(_STEPPED_CLOCK)
        _set_clock(folder, 0)
        with Demo(folder / "data", code=folder, database_url=url, voice=QUICK_VOICE) as demo:
            case, general = demo.send(demo.report()), demo.send(demo.request())
            _step_the_clock(demo, folder, case, general)
            _hang_the_database(demo, url)
            _hang_the_scheduler(demo)
            assert len(demo.end(case)["transmissions"]) > 14
            assert easportal("audit", "verify", "--data", demo.data, database_url=url).returncode == 0
    # A mount of its own needs no root, and goes when the process does.
    apart = ["unshare", "--map-root-user", "--mount"]
    if subprocess.run([*apart, "true"], capture_output=True, check=False).returncode:
        print("The full disk was not tried: this machine allows no private mount.")
    else:
        subprocess.run([*apart, sys.executable, "-m", __name__], check=True)


def _banners(demo: Demo) -> str:
    return " ".join(each["what"] for each in demo.ok(demo.get("approver", "trouble")))


def _set_clock(folder: Path, seconds: int) -> None:
    (folder / "next").write_text(str(seconds))
    (folder / "next").replace(folder / "offset")


def _step_the_clock(demo: Demo, folder: Path, case: dict[str, str], general: dict[str, str]) -> None:
    def to_come() -> list[str]:
        return [each["due_at"][:16] for each in demo.read(case)["transmissions"] if each["state"] == "scheduled"]

    planned = to_come()
    for step, until in (
        (6 * HOUR, lambda: "jumped ahead by 6 hours" in _banners(demo)),
        (6 * HOUR, lambda: "skipped" in demo.states(case) and demo.read(general)["state"] == "expired"),
        (-HOUR, lambda: "jumped back by 1 hour" in _banners(demo)),
    ):
        _set_clock(folder, step)
        wait_for(until, 60)
        _set_clock(folder, 0)
        wait_for(lambda: "put right" in _banners(demo), 60)
        demo.released(case)
        assert (len(to_come()), to_come()[0][:13]) == (13, planned[0][:13]), (to_come(), planned)
        assert demo.read(general)["state"] == "live"
    print("Clock: after 6 hours ahead, twice, and 1 hour back, all 13 rounds to come stood, and both alerts were live.")


@contextmanager
def _stopped(processes: list[psutil.Process]) -> Iterator[None]:
    try:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


def _hang_the_database(demo: Demo, url: str) -> None:
    with psycopg.connect(url) as connection:
        server = psutil.Process(connection.info.backend_pid).parent()
    with _stopped([server, *server.children()]):
        start = time.monotonic()
        status, seconds = demo.client.get("/health/ready").status_code, time.monotonic() - start
        assert (status, demo.client.get("/health/live").status_code) == (503, 200)
        doctor = easportal("doctor", "--data", demo.data, database_url=url)
        assert (doctor.returncode, "Cannot open the database" in doctor.stderr) == (1, True), doctor.stderr
        wait_for(lambda: "no answer within" in demo.log.read_text(), 60)
    wait_for(lambda: demo.client.get("/health/ready").is_success)
    assert demo.states(demo.send(demo.request(event="FRW"))) == ["sent"]
    print(f"Hung database: /health/ready gave 503 after {seconds:.1f} s, doctor named it, and the portal came back.")


def _hang_the_scheduler(demo: Demo) -> None:
    hung, start = demo.part("run scheduler"), time.monotonic()
    with _stopped([hung]):
        wait_for(lambda: not hung.is_running(), 90)
    wait_for(lambda: "scheduler" not in _banners(demo))
    print(f"Hung scheduler: it was replaced and working after {time.monotonic() - start:.0f} s.")


def _fill_the_disk() -> None:
    settings.configure()
    with tempfile.TemporaryDirectory() as scratch:
        (data := Path(scratch, "data")).mkdir()
        subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={SMALL_DISK_MB}m", "tmpfs", data], check=True)
        try:
            with Demo(data, voice=QUICK_VOICE) as demo:
                _end_an_alert_with_no_room(demo)
        finally:
            subprocess.run(["umount", "--lazy", data], check=False)
    print("Full disk: it was foretold and named, and a false alert was retracted while it went on filling.")


def _end_an_alert_with_no_room(demo: Demo) -> None:
    def fill() -> None:
        with suppress(OSError), (demo.data / "filler").open("ab", buffering=0) as filler:
            while True:
                filler.write(os.urandom(2**18))

    case = demo.send(demo.report())
    assert "nearly full" in _banners(demo)
    for _ in range(8):  # Whatever the portal gives up meanwhile is taken too.
        fill()
        demo.post("official", "step-up", otp="000000")
    fill()
    assert "disk is full" in _banners(demo)
    assert "stopped" not in _banners(demo)
    assert demo.end(case, "false_alert")["state"] == "ended"
    assert sum(b"false alert" in each for each in demo.on_feed()) == 2


if __name__ == "__main__":
    _fill_the_disk()
