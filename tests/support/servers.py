"""Real servers on loopback, started and stopped by the tests."""

import email.policy
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import httpx
import psutil
from aiosmtpd.controller import Controller

from easportal.supervisor import free_port
from tests.support.driver import Driver, wait_for

COMMAND = str(Path(sys.executable).with_name("easportal"))
QUICK_VOICE = "no-such-voice"
"""espeak-ng then reads, in a tenth of Piper's time. The test of an install has Piper."""
NOT_INHERITED = ("DJANGO_SETTINGS_MODULE", "PYTHONDONTWRITEBYTECODE")


def environment(**settings):
    inherited = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}
    return inherited | {f"EASPORTAL_{name.upper()}": str(value) for name, value in settings.items()}


def easportal(*arguments, **settings):
    command = [COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=180, env=environment(**settings))


class Demo(Driver):
    """`easportal demo`, with its own web server, Celery workers, scheduler and Redis."""

    def __init__(self, data, *arguments, code=None, **settings):
        """`code` is a folder with another version to run."""
        self.code = code
        self.data, self.arguments, self.settings, self.port = data, arguments, settings, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._proven = {}
        self.log = data.with_suffix(".log")
        limits = httpx.Limits(keepalive_expiry=1)  # The server closes an idle connection after 2 seconds.
        self.client = httpx.Client(base_url=self.url, trust_env=False, timeout=30, limits=limits)

    def __enter__(self):
        ready = self.data / "demo.json"
        ready.unlink(missing_ok=True)
        with self.log.open("a") as log:
            command = [COMMAND, "demo", "--data", self.data, "--port", str(self.port), *self.arguments]
            variables = environment(**self.settings) | ({"PYTHONPATH": str(self.code)} if self.code else {})
            self.process = subprocess.Popen(
                command, stdout=log, stderr=log, env=variables, cwd=self.code, start_new_session=True
            )
        wait_for(lambda: ready.exists() or self.process.poll() is not None, 300)
        assert ready.exists(), self.log.read_text()
        described = json.loads(ready.read_text())
        self.accounts, self.certificate = described["accounts"], described["certificate"]
        return self

    def __exit__(self, *_):
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(30)
        self.pull_the_plug()

    def pull_the_plug(self):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def part(self, words):
        return next(
            child for child in psutil.Process(self.process.pid).children() if words in " ".join(child.cmdline())
        )

    @contextmanager
    def frozen(self, *parts):
        """Stopped rather than killed, because the supervisor would start a killed part again."""
        processes = [self.part(words) for words in parts]
        for process in processes:
            process.suspend()
        try:
            yield
        finally:
            for process in processes:
                process.resume()

    def http(self, method, url, role=None, body=None):
        headers = {"Authorization": f"Token {self.accounts[role]['token']}"} if role else {}
        return self.client.request(method, url, headers=headers, json=body)

    def voiced(self, alert):
        return wait_for(lambda: (read := self.read(alert))["voice_ready"] and read)

    def released(self, alert):
        def is_due(transmission):
            due_at = datetime.fromisoformat(transmission["due_at"])
            return transmission["state"] == "scheduled" and due_at <= datetime.now(UTC)

        return wait_for(lambda: not any(map(is_due, (read := self.read(alert))["transmissions"])) and read)

    def step_up(self, role):
        """A code is good only once, and a proof lasts five minutes."""
        if self._proven.get(role) != (otp := self.otp(role)):
            self.ok(self.post(role, "step-up", otp=otp))
            self._proven[role] = otp


@contextmanager
def postgresql():
    """Yields the URL of an empty database."""
    programs = Path(shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))).resolve().parent
    as_user = {"user": "nobody"} if os.geteuid() == 0 else {}  # PostgreSQL refuses to run as root.
    with tempfile.TemporaryDirectory() as folder:
        if as_user:
            shutil.chown(folder, "nobody")
        port, quiet = free_port(), {"stdout": subprocess.DEVNULL, "cwd": folder, **as_user}
        initdb = [programs / "initdb", "--auth=trust", "--username=portal", "--encoding=UTF8", "--no-sync", "data"]
        subprocess.run(initdb, check=True, **quiet)
        control = [programs / "pg_ctl", "--pgdata=data", "--wait"]
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
        subprocess.run([*control, "--log=log", "-o", options, "start"], check=True, **quiet)
        try:
            yield f"postgres://portal@127.0.0.1:{port}/postgres"
        finally:
            subprocess.run([*control, "--mode=immediate", "stop"], check=True, **quiet)


class WebhookReceiver(ThreadingHTTPServer):
    """A station's endpoint. It gives the statuses in `answers` in turn, each perhaps with headers, and then 204.

    Like many a firewall, it refuses a request with no User-Agent.
    """

    request_queue_size = 128

    def __init__(self):
        receiver = self
        self.answers, self.received = [], []

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                receiver.received.append(
                    (self.path, self.headers, self.rfile.read(int(self.headers["Content-Length"])))
                )
                answer = receiver.answers.pop(0) if receiver.answers else 204
                status, headers = answer if isinstance(answer, tuple) else (answer, {})
                self.send_response(status if self.headers["User-Agent"] else 403)
                for name, value in headers.items():
                    self.send_header(name, value)
                self.send_header("Location", f"{receiver.url}/elsewhere")
                self.end_headers()

            def log_message(self, *_):
                pass

        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class MailServer:
    """An SMTP server that keeps what it takes. It gives the replies in `refusals` to those addresses, once each.

    It gives those in `sender_refusals` to MAIL FROM, in turn. It takes no message over `largest` bytes.
    """

    def __init__(self):
        self.received, self.refusals, self.sender_refusals, self.largest = [], {}, [], 2**25
        self.controller = Controller(self, hostname="127.0.0.1", port=free_port())
        self.port = self.controller.port
        self.url = f"smtp://127.0.0.1:{self.port}"

    def __enter__(self):
        self.controller.start()
        return self

    def __exit__(self, *_):
        self.controller.stop()

    def to(self, address):
        return [message for message in self.received if message["To"] == address]

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        if self.sender_refusals:
            return self.sender_refusals.pop(0)
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address in self.refusals:
            return self.refusals.pop(address)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        if len(envelope.content) > self.largest:
            return "552 5.3.4 Message too big"
        self.received.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"
