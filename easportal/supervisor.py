"""Runs a whole portal on one machine: starts every process, restarts any that stops, and stops them together.

It never loads Django, which keeps it small and keeps a fault of the portal from taking it down too.
"""

import ctypes
import multiprocessing
import secrets
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from typing import TypeVar

import click

from alerts.refusals import WrongState
from easportal import pulse

QUEUES = ("voice", "release", "delivery")
RESTART_PAUSE_SECONDS = 2
START_SECONDS = 150
STOP_SECONDS = 8
HUNG_AFTER_SECONDS = 30

# With -P, so that a checkout in the working folder cannot take the place of the code that prepared the database.
_THIS_PROGRAM = (sys.executable, "-P", "-m", "easportal")
_PR_SET_PDEATHSIG = 1
_prctl = getattr(ctypes.CDLL(None), "prctl", None)

Result = TypeVar("Result")


@dataclass(frozen=True)
class Launch:
    """What the processes of a prepared install are started with."""

    url: str
    environment: dict[str, str]


class Child:
    def __init__(self, name: str, command: list[str], environment: dict[str, str], stdin: bytes = b"") -> None:
        self.name, self._command, self._environment, self._stdin = name, command, environment, stdin
        self._stopped_at: float | None = None
        self._pulse = pulse.Listener()
        # A worker's job is done by the scheduler meanwhile, and nothing does the scheduler's.
        self.hung_after_seconds = HUNG_AFTER_SECONDS * (1 if name == "scheduler" else 4)
        self.process = self._start()

    def keep_running(self) -> None:
        if self.process.poll() is None:
            if (seconds := self._pulse.silent_seconds()) > self.hung_after_seconds:
                click.echo(f"The {self.name} has hung for {seconds:.0f} seconds. Stopping it.", err=True)
                self.process.kill()
                self._pulse.forget()
            return
        if self._stopped_at is None:
            click.echo(f"The {self.name} stopped with status {self.process.returncode}. Starting it again.", err=True)
            self._stopped_at = time.monotonic()
        elif time.monotonic() - self._stopped_at > RESTART_PAUSE_SECONDS:  # The pause keeps a crash loop cheap.
            self.process, self._stopped_at = self._start(), None

    def _start(self) -> subprocess.Popen[bytes]:
        self._pulse.forget()
        process = subprocess.Popen(
            self._command,
            env=self._environment | self._pulse.environment,
            pass_fds=[self._pulse.writing],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            preexec_fn=_die_with_parent,
        )
        if process.stdin:
            with suppress(BrokenPipeError), process.stdin as pipe:
                pipe.write(self._stdin)
        return process


def apart(step: Callable[[], Result]) -> Result:
    """Takes a step that needs Django in a process of its own, and brings back its result or its exception."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork"), initializer=_die_with_parent) as pool:
        return pool.submit(step).result()


def run(launch: Launch, host: str, port: int, web_workers: int, when_ready: Callable[[], None]) -> None:
    stop = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    environment = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2", **launch.environment}
    parts = {
        "web server": ["web", f"--host={host}", f"--port={port}", f"--workers={web_workers}"],
        **{f"{queue} worker": ["worker", queue] for queue in QUEUES},
        "scheduler": ["scheduler"],
    }
    brokers = [] if "EASPORTAL_REDIS_URL" in environment else [_start_redis(environment)]
    children: list[Child] = []
    try:
        for name, arguments in parts.items():
            children.append(Child(name, [*_THIS_PROGRAM, "run", *arguments], environment))
        if _became_ready([*brokers, *children], host, port, stop):
            when_ready()
        while not stop.wait(0.25):
            for child in (*brokers, *children):
                child.keep_running()
    finally:
        _stop(children)
        _stop(brokers)


def require_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port)).close()
    except OSError as error:
        raise WrongState(f"Cannot listen on {host}:{port}. Choose another port with --port. {error.strerror}") from None


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def _start_redis(environment: dict[str, str]) -> Child:
    port, password = free_port(), secrets.token_hex(16)
    environment["EASPORTAL_REDIS_URL"] = f"redis://:{password}@127.0.0.1:{port}/0"
    # It holds only wake-ups, so it saves nothing. The password goes by standard input, where `ps` cannot show it.
    config = f'bind 127.0.0.1\nport {port}\nrequirepass {password}\nsave ""\ndbfilename easportal-unused.rdb\n'
    return Child("Redis server", ["redis-server", "-"], environment, config.encode())


def _became_ready(children: list[Child], host: str, port: int, stop: threading.Event) -> bool:
    deadline = time.monotonic() + START_SECONDS
    while not stop.wait(0.1):
        if failed := next((child for child in children if child.process.poll() is not None), None):
            raise WrongState(f"The {failed.name} stopped as it started, with status {failed.process.returncode}.")
        with suppress(OSError, HTTPException), closing(HTTPConnection(host, port, timeout=5)) as web:
            web.request("GET", "/health/ready", headers={"Host": "localhost"})
            if web.getresponse().status == 200:
                return True
        if time.monotonic() > deadline:
            raise WrongState(f"The portal did not start within {START_SECONDS} seconds.")
    return False


def _stop(children: list[Child]) -> None:
    for child in children:
        child.process.terminate()
    deadline = time.monotonic() + STOP_SECONDS
    for child in children:
        try:
            child.process.wait(max(0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            child.process.kill()
            child.process.wait()


def _die_with_parent() -> None:
    """If the supervisor is killed outright, no orphan may keep the port or go on sending."""
    if _prctl:
        _prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)
