"""Takes a portal through its steps by the API, whether it runs in the test's process or in its own."""

import time
from base64 import b32decode

from django_otp.oath import totp
from lxml import etree

from tests.support import samples

FEED = "/IPAWSOPEN_EAS_SERVICE/rest/feed"


def wait_for(probe, seconds=240):
    deadline, pause = time.monotonic() + seconds, 0.05
    while not (found := probe()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(pause)
        pause = min(pause * 1.5, 1)  # A probe takes the same two cores as what it waits for.
    return found


class Driver:
    accounts: dict

    def http(self, method, url, role=None, body=None):
        """Returns a response with `status_code`, `content`, `headers` and `json()`."""
        raise NotImplementedError

    def voiced(self, alert):
        raise NotImplementedError

    def released(self, alert):
        raise NotImplementedError

    def step_up(self, role):
        raise NotImplementedError

    def otp(self, role, steps_ahead=0):
        return f"{totp(b32decode(self.accounts[role]['totp_secret']), drift=steps_ahead):06}"

    def post(self, role, path, /, **body):
        return self.http("POST", f"/api/v1/{path}/", role, body)

    def patch(self, role, path, /, **body):
        return self.http("PATCH", f"/api/v1/{path}/", role, body)

    def get(self, role, path):
        return self.http("GET", f"/api/v1/{path}/", role)

    def ok(self, response):
        assert response.status_code < 300, response.content[:500]
        return response.json()

    def read(self, alert):
        return self.ok(self.get(alert["decider"], f"alerts/{alert['id']}"))

    def request(self, role="official", decider="approver", **changes):
        """A submitted general alert."""
        created = self.ok(self.post(role, "alerts", **samples.EVACUATION | changes))
        code = self.ok(self.post(role, f"alerts/{created['id']}/submit"))["callback_code"]
        return {"id": created["id"], "code": code, "decider": decider}

    def report(self, sections=("II", "IV"), **changes):
        """A submitted AMBER report, with these sections signed off."""
        case = self.ok(self.post("police", "amber/cases", **samples.report(**changes)))
        alert = {"id": case["alert"], "code": case["callback_code"], "decider": "coordinator", "case": case}
        for section in sections:
            self.sign_off(alert, section)
        return alert

    def sign_off(self, alert, section):
        commander = {"II": "lsp_commander", "IV": "cid_commander"}[section]
        return self.ok(self.post(commander, f"amber/cases/{alert['id']}/sections", section=section))

    def call_back(self, alert):
        return self.ok(self.post(alert["decider"], f"alerts/{alert['id']}/callback", code=alert["code"]))

    def try_approval(self, alert, role=None, digest=None, **more):
        role = role or alert["decider"]
        digest = digest or self.voiced(alert)["digest"]
        self.step_up(role)
        return self.post(role, f"alerts/{alert['id']}/approve", digest=digest, **more)

    def send(self, alert):
        """Calls back and approves. Returns the alert once its first transmission is out."""
        self.call_back(alert)
        self.ok(self.try_approval(alert))
        self.released(alert)
        return alert

    def propose(self, alert, role="official", **changes):
        """Asks for an update to a live general alert."""
        alert["code"] = self.ok(self.post(role, f"alerts/{alert['id']}/update", **changes))["callback_code"]

    def update(self, alert, buzz_again=False, **changes):
        self.propose(alert, **changes)
        self.call_back(alert)
        self.ok(self.try_approval(alert, buzz_again=buzz_again))
        return self.released(alert)

    def channels(self, alert):
        return self.ok(self.get(alert["decider"], f"alerts/{alert['id']}/channels"))

    def end(self, alert, reason="resolved"):
        self.ok(self.post(alert["decider"], f"alerts/{alert['id']}/end", reason=reason))
        return self.released(alert)

    def states(self, alert):
        return [transmission["state"] for transmission in self.read(alert)["transmissions"]]

    def sent(self, alert):
        return [transmission for transmission in self.read(alert)["transmissions"] if transmission["state"] == "sent"]

    def fetch(self, url, role=None):
        response = self.http("GET", url, role)
        assert response.status_code == 200, url
        return response.content

    def feed_links(self, query=""):
        return [link.get("href") for link in etree.fromstring(self.fetch(FEED + query)).iterfind("{*}entry/{*}link")]

    def on_feed(self):
        return [self.fetch(link) for link in self.feed_links()]
