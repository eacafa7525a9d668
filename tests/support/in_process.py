from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from alerts.activation import schedule, voices
from alerts.officials.models import ApiToken, Official
from alerts.relay import health, outbox, release, trouble
from alerts.relay.ipaws import posting
from amber.outputs import notices
from tests.support.driver import Driver


class InProcess(Driver):
    """The test runs the workers' functions itself, so it decides exactly when each takes its turn."""

    def __init__(self, accounts):
        self.accounts = accounts

    def http(self, method, url, role=None, body=None):
        headers = {"Authorization": f"Token {self.accounts[role]['token']}"} if role else {}
        if method == "GET":
            return Client().get(url, headers=headers)
        return getattr(Client(), method.lower())(url, body or {}, "application/json", headers=headers)

    def voiced(self, alert):
        voices.render_waiting()
        return self.read(alert)

    def released(self, alert):
        release.release_due()
        return self.read(alert)

    def step_up(self, role):
        ApiToken.objects.filter(official__username=role).update(proven_at=timezone.now())

    def upload(self, role, path, **fields):
        files = {name: SimpleUploadedFile("file", value) for name, value in fields.items() if isinstance(value, bytes)}
        headers = {"Authorization": f"Token {self.accounts[role]['token']}"}
        return Client().post(f"/api/v1/{path}/", fields | files, headers=headers)

    def mail(self):
        notices.send_due()
        outbox.deliver_due()

    def work(self):
        release.release_due()
        schedule.expire_finished()
        posting.catch_up()
        outbox.deliver_due()

    def troubles(self):
        health.beat(*health.PARTS)
        return " ".join(f"{found.what} {found.what_to_do}" for found in trouble.current())

    def official(self, role):
        return Official.objects.get(username=role)

    def browser(self, role):
        """A client that has signed in through the real pages."""
        client = Client()
        client.post("/sign-in/", {"username": role, "password": self.accounts[role]["password"]})
        self.official(role).totpdevice_set.update(last_t=-1)  # So that a test can sign in twice within 30 seconds.
        assert client.post("/sign-in/code/", {"otp": self.otp(role)}).status_code == 302
        return client
