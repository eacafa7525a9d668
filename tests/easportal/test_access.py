"""Walks every route as every role."""

import io
import re
from itertools import product

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver

from alerts.activation import pronouncing, voices
from alerts.activation.models import Script
from alerts.committee import changes
from amber.tips import taking
from tests.alerts.readiness.conftest import Committee
from tests.easportal.access_rules import ALLOWED, ANYONE, BODIES, SIGNED_IN
from tests.support import samples

JUNK = ["\0", "9" * 30, "-é<b>'\"{{ x }}"]


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern)


class World:
    """A portal with one of everything, so that every address leads somewhere."""

    def __init__(self, portal, clock):
        self.portal, committee = portal, Committee(portal, clock)
        test = committee.air(committee.approved().tests.order_by("at").first())
        alert, case = portal.send(portal.request()), portal.report()
        self.photo = portal.ok(portal.upload("police", f"amber/cases/{case['id']}/attachments", file=samples.photo()))[
            "id"
        ]
        portal.send(case)
        taking.from_the_public(case["case"]["public_url"].split("/")[-2], io.BytesIO(samples.photo()), text="Seen.")
        sample = pronouncing.try_out(alert["id"], portal.official("approver"), "Example", "ig-ZAM-pul")
        voices.render_waiting()
        person, case_id = portal.official("second_approver"), case["id"]
        change = changes.propose(
            portal.official("second_admin"), "second_factor", {"official": person.pk, "password_too": False}
        )
        self.values = {
            "": {
                **dict.fromkeys(["alert_id", "pk"], alert["id"]),
                **dict.fromkeys(["case_id", "id"], case_id),
                **dict.fromkeys(["photo_id", "attachment_id"], self.photo),
                "public_id": case["case"]["public_url"].split("/")[-2],
                "message_id": portal.sent(alert)[0]["id"],
                "script_id": Script.objects.filter(version__alert=alert["id"])[0].pk,
                "voice_id": sample.pk,
                "call_sign": portal.accounts["station"]["call_sign"],
                **{"test_id": test.pk, "key": "monthly", "year": 2026, "ending": "csv", "token": "used"},
                "table": "header-codes",
                "number": 1,
            },
            "a/": {"public_id": alert["id"].replace("-", "")[:10]},
            "cases/": {"alert_id": case_id},
            "officials/": {"pk": person.pk},
            "agencies/": {"pk": person.agency_id},
            "changes/": {"pk": change.pk},
            "mailing-lists/": {"key": "media"},
        }
        self.browsers = {role: portal.browser(role) for role in SIGNED_IN} | {"stranger": Client()}
        self.program = Client()
        for role in SIGNED_IN:
            portal.step_up(role)

    def address(self, route):
        values = {
            name: value
            for start, some in self.values.items()
            if route.startswith(start)
            for name, value in some.items()
        }
        return "/" + re.sub(r"<\w+:(\w+)>", lambda found: str(values[found[1]]), route)

    def ask(self, role, route):
        """By GET, or by POST where that is the only way."""
        url, client, headers = self.address(route), self.browsers[role], {}
        if url.startswith("/api/") and role != "stranger":
            client, headers = self.program, {"Authorization": f"Token {self.portal.accounts[role]['token']}"}
        if (answer := client.get(url, headers=headers)).status_code != 405 or route == "sign-out/":
            return answer
        word = [step for step in route.split("/") if step and "<" not in step][-1]
        if word in ("attachments", "recording", "proof"):
            return client.post(
                url, {"file" if word == "attachments" else "recording": SimpleUploadedFile("a", b"a")}, headers=headers
            )
        body = {"attachment": self.photo} if word in ("publish", "remove") else BODIES.get(word, {})
        return client.post(url, body, "application/json", headers=headers)


@pytest.fixture
def world(portal, clock, html_for_pdf, settings, tmp_path):
    settings.AGENCY_SEAL = tmp_path / "seal.jpg"
    settings.AGENCY_SEAL.write_bytes(samples.photo())
    return World(portal, clock)


def is_refused(answer):
    return answer.status_code in (401, 403) or answer.get("Location", "").startswith("/sign-in/")


def test_every_route_has_a_rule():
    assert set(routes()) == ALLOWED.keys()


def test_every_route_lets_in_exactly_the_roles_of_its_rule(world):
    wrong = {}
    for route, allowed in ALLOWED.items():
        answers = {}
        for role in ANYONE:
            with transaction.atomic():
                answers[role] = world.ask(role, route)
                transaction.set_rollback(True)
        let_in = {role for role, answer in answers.items() if not is_refused(answer)}
        if let_in != allowed or any(answers[role].status_code == 404 for role in let_in if "token" not in route):
            wrong[route] = {role: answers[role].status_code for role in (let_in ^ allowed or let_in)}
    assert wrong == {}


@pytest.mark.slow
def test_no_page_breaks_on_junk_in_any_field_of_any_button(world):
    broken = set()
    for route in [route for route in ALLOWED if not route.startswith(("api/", "sign-")) and route.endswith("/")]:
        role = next(
            role for role in ("coordinator", "approver", "station", *sorted(ALLOWED[route])) if role in ALLOWED[route]
        )
        browser, url = world.browsers[role], world.address(route)
        browser.raise_request_exception = False
        page = browser.get(url).text
        names = set(re.findall(r'<(?:input|select|textarea)[^>]* name="([^"]+)"', page)) | {"page"}
        for action, junk in product({"", *re.findall(r'name="action" value="([^"]+)"', page)}, JUNK):
            with transaction.atomic():
                fields = dict.fromkeys(names, junk)
                answer = browser.post(url, fields | {"action": action})
                answers = [answer] if action else [answer, browser.get(url, fields)]
                transaction.set_rollback(True)
            broken |= {(route, action, repr(each.exc_info[1])) for each in answers if each.exc_info}
    assert broken == set()
