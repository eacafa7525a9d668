"""A state machine over the whole life cycle, with an IPAWS that misbehaves, for every kind of alert."""

from collections import Counter
from datetime import timedelta
from types import SimpleNamespace
from uuid import uuid4

import numpy as np
import pytest
import time_machine
from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from alerts.activation import general, lifecycle, unattended, voices
from alerts.activation.general_form import Typed
from alerts.activation.lifecycle import RULES, Step
from alerts.activation.models import OPEN, TEST, Alert
from alerts.audit import verify
from alerts.audit.models import Entry
from alerts.officials.models import Official
from alerts.speech.speaker import Speech
from alerts.web import site
from easportal.demo.ipaws_rules import Holdings
from tests.conftest import AFTERNOON
from tests.support import ipaws as stand_in
from tests.support import samples

AREAS = ["022023", "022019", "022017", "022000"]
PEOPLE = [
    "official",
    "approver",
    "parish_official",
    "police",
    "desk",
    "coordinator",
    "designee",
    "cid_commander",
    "admin",
]
REPLIES = [stand_in.fault(), stand_in.DROP, stand_in.LOSE, stand_in.refuse("CMAS"), stand_in.raw(403)]
REASON = {"reason": "Because."}

# Mostly the person whose step it is, so that alerts get far. Otherwise anyone.
someone = st.sampled_from([None] * 27 + PEOPLE)


def when(step, *kinds):
    return precondition(lambda life: life.stored.state in RULES[step][1] and life.kind in (kinds or [life.kind]))


class Life(RuleBasedStateMachine):
    def __init__(self, portal, ipaws, tally):
        super().__init__()
        self.portal, self.ipaws, self.tally, self.buzzes_asked_for, self.changes = portal, ipaws, tally, 1, 0
        self.travel, self.whole = time_machine.travel(AFTERNOON, tick=False), transaction.atomic()
        self.clock = self.travel.start()
        self.whole.__enter__()
        ipaws.holdings, ipaws.usual, ipaws.for_phones, self.alert = Holdings(), stand_in.Reply(), [], None

    @property
    def stored(self):
        return Alert.objects.get(pk=self.alert["id"])

    @initialize(
        kind=st.sampled_from(["general", "case"] * 4 + ["unattended"]),
        is_prompt=st.sampled_from([True, True, False]),
        first_reply=st.sampled_from([stand_in.Reply()] * 3 + REPLIES),
    )
    def begin(self, kind, is_prompt, first_reply):
        self.ipaws.for_phones = [first_reply]
        self.kind, self.requester = kind, "police" if kind == "case" else "official"
        if kind == "unattended":
            content = general.compose(self.portal.official("official"), Typed(**samples.EVACUATION))
            made = unattended.prepare(uuid4(), TEST, "A calendar.", content, timezone.now() + timedelta(minutes=2))
            self.alert = {"id": made.pk, "decider": "approver"}
            return
        self.alert = self.portal.report(sections=()) if kind == "case" else self.portal.request(areas=AREAS[:1])
        if is_prompt:
            self.go_through(buzz_again=False)

    def take(self, role, path, *, method="POST", **body):
        role = role or self.alert["decider"]
        where = (
            f"amber/cases/{self.alert['id']}/{path[5:]}"
            if path.startswith("case/")
            else f"alerts/{self.alert['id']}/{path}"
        )
        self.portal.step_up(role)
        answer = self.portal.http(method, f"/api/v1/{where.rstrip('/')}/", role, body)
        assert answer.status_code in (200, 400, 403, 409)
        if isinstance(answer.json(), dict):
            self.alert["code"] = answer.json().get("callback_code") or self.alert.get("code")
        voices.render_waiting()
        self.portal.work()
        return answer.status_code == 200

    @when(Step.CHANGE, "general")
    @rule(role=someone, area=st.sampled_from(AREAS))
    def change(self, role, area):
        self.changes += 1
        changes = {"instructions": f"Take road {self.changes}.", "areas": [*self.stored.version.areas, area]}
        is_live = self.stored.is_running
        self.take(role or "official", "update" if is_live else "", method="POST" if is_live else "PATCH", **changes)

    @when(Step.CHANGE, "case")
    @rule(role=st.sampled_from(["police", "desk", "coordinator"]))
    def change_the_report(self, role):
        self.changes += 1
        keyed = {} if role == "police" else {"received": samples.FAXED}
        self.take(
            role, "case/", method="PATCH", children=[samples.CHILD | {"weight_pounds": 52 + self.changes}], **keyed
        )

    @when(Step.SUBMIT)
    @rule(role=someone)
    def submit(self, role):
        self.take(role or self.requester, "submit")

    @when(Step.WITHDRAW)
    @rule(role=someone)
    def withdraw(self, role):
        self.take(role or self.requester, "withdraw")

    @when(Step.AMEND)
    @rule(role=someone, respelling=st.sampled_from(["ig-ZAM-pul", "EK-sam-pul", "STAY"]))
    def respell(self, role, respelling):
        self.take(role, "pronunciations", word="Example", respelling=respelling)

    @when(Step.SIGN_OFF, "case")
    @rule(role=someone)
    def sign_off(self, role):
        self.take(role or "cid_commander", "case/sections", section="IV")

    @when(Step.AMEND, "case")
    @rule(role=someone, facts=st.sampled_from([{"vehicles.0.color": "dark red"}, {"children.0.hair": ""}]))
    def tidy(self, role, facts):
        self.take(role, "case/facts", facts=facts)

    @when(Step.CHANGE, "case")
    @rule(plate=st.sampled_from(["751 TQM", "partial TQM"]))
    def give_a_plate(self, plate):
        self.take("police", "case/plate", plate=plate)

    @when(Step.ASK_TO_END, "case")
    @rule(role=someone, found=st.booleans())
    def report_found(self, role, found):
        self.take(role or "police", "case/found", found=found)

    @when(Step.VERIFY)
    @rule(role=someone)
    def call_back(self, role):
        asked = self.stored.version.callback
        self.take(
            role, "callback", **({"code": asked.code} if asked and asked.code else {"answered_by": "Sergeant Sample"})
        )

    @when(Step.APPROVE)
    @rule(role=someone, buzz_again=st.booleans())
    def approve(self, role, buzz_again):
        digest, is_update = self.portal.voiced(self.alert)["digest"], self.stored.is_running
        self.buzzes_asked_for += (
            self.take(role, "approve", digest=digest, buzz_again=buzz_again) and buzz_again and is_update
        )

    @when(Step.SUBMIT)
    @rule(buzz_again=st.booleans())
    def go_through(self, buzz_again, decider=None):
        self.submit(None)
        self.call_back(decider)
        self.approve(decider, buzz_again)

    @when(Step.DECLINE)
    @rule(role=someone, how=st.sampled_from(["send-back", "decline"]))
    def refuse(self, role, how):
        self.take(role, how, **REASON)

    @when(Step.ADVISE, "case")
    @rule(role=someone, then=st.sampled_from(["upgrade", "cancel", ""]))
    def advise(self, role, then):
        self.call_back(None)
        self.take(role, "case/advisory", **REASON)
        if then:
            self.take(role, f"case/advisory/{then}", **(REASON if then == "upgrade" else {}))

    @when(Step.RESCHEDULE)
    @rule(role=someone, how=st.sampled_from(["send-now", "extend"]))
    def reschedule(self, role, how):
        self.take(role, how, **({"minutes": 60} if how == "extend" else {}))

    @precondition(lambda life: any(row["awaits_decision"] for row in life.portal.channels(life.alert)))
    @rule(role=someone, decision=st.sampled_from(["send_again", "leave"]))
    def decide(self, role, decision):
        row = next(row for row in self.portal.channels(self.alert) if row["awaits_decision"])
        self.buzzes_asked_for += self.take(role, "channels/decide", message=row["id"], decision=decision)

    @when(Step.END)
    @rule(role=someone, reason=st.sampled_from(["false_alert", "resolved", "silent", "all_clear"]))
    def end(self, role, reason):
        self.take(role, "end", reason=reason)

    @when(Step.CALL_OFF)
    @rule()
    def call_off(self):
        unattended.call_off(self.alert["id"], self.portal.official("approver"))

    @rule(
        role=st.sampled_from(PEOPLE), path=st.sampled_from(["submit", "withdraw", "send-now", "case/advisory/cancel"])
    )
    def try_out_of_turn(self, role, path):
        if self.kind == "case" or not path.startswith("case"):
            self.take(role, path)

    @rule(reply=st.sampled_from(REPLIES), lasts=st.booleans())
    def ipaws_misbehaves(self, reply, lasts):
        self.ipaws.for_phones, self.ipaws.usual = [reply], reply if lasts and not reply.rows else stand_in.Reply()

    @rule(minutes=st.sampled_from([0.2, 3, 6, 21, 70, 400]))
    def wait(self, minutes):
        self.clock.shift(timedelta(minutes=minutes))
        voices.render_waiting()
        self.portal.work()

    @invariant()
    def two_people_stand_behind_whatever_was_approved(self):
        for version in self.stored.versions.exclude(approver=None):
            asked, first_use = (
                version.callback,
                self.stored.versions.filter(callback=version.callback).exclude(approver=None)[0],
            )
            assert {asked.requester, self.stored.requester}.isdisjoint({version.approver, asked.verifier})
            assert first_use.approved_at - asked.verified_at <= timedelta(hours=1)
            assert "STAY" not in version.respellings.values()

    @invariant()
    def only_what_was_approved_airs_and_nothing_after_the_end(self):
        actions = list(Entry.objects.filter(subject=str(self.alert["id"])).values_list("action", "summary"))
        after_the_end = actions[[action for action, _ in [*actions, ("alert.ended", "")]].index("alert.ended") :]
        assert not any(summary.startswith(("Sent the alert", "Released the alert")) for _, summary in after_the_end)
        assert not self.stored.messages.filter(version__approved_at=None).exists()

    @invariant()
    def a_plate_reaches_phones_only_under_its_sign_off(self):
        if any("TQM" in post.long for post in self.ipaws.shown()):
            assert any("IV" in each.source["sign_offs"] for each in self.stored.versions.exclude(approved_at=None))

    @invariant()
    def no_phone_is_buzzed_twice_unasked(self):
        for is_correction in (False, True):
            posts = [post for post in self.ipaws.shown() if is_closing(post) == is_correction]
            assert max(areas_of(posts).values(), default=0) <= self.buzzes_asked_for

    @invariant()
    def an_open_alert_has_a_way_out(self):
        alert = self.stored
        exits = [step for step, (_, moves) in RULES.items() if moves.get(alert.state, alert.state) not in OPEN]
        people = Official.objects.filter(username__in=[self.requester, self.alert["decider"]])
        assert alert.state not in OPEN or any(lifecycle.allows(step, alert, by) for step in exits for by in people)

    def teardown(self):
        try:
            if self.alert:
                self.settle_up()
        finally:
            transaction.set_rollback(True)
            self.whole.__exit__(None, None, None)
            self.travel.stop()

    def settle_up(self):
        """With IPAWS well again, whatever is still wrong must be in red, or have been left by a person."""
        self.ipaws.usual, self.ipaws.for_phones = stand_in.Reply(), []
        if self.stored.state in ("draft", "waiting", "returned"):  # Wherever it was left, it can still go out.
            self.go_through(buzz_again=False, decider="designee" if self.kind == "case" else None)
            assert self.stored.state == "live"
        for minutes in (0.3, 0.3):
            self.wait(minutes)
        alert, steps = (
            self.stored,
            set(Entry.objects.filter(subject=str(self.alert["id"])).values_list("action", flat=True)),
        )
        is_known = "phones" in self.portal.troubles().lower() or "alert.sent_again" in steps
        misled = areas_of(post for post in self.ipaws.shown() if not is_closing(post)).keys()
        if alert.state == "ended":
            assert is_known or all(map(is_closing, self.ipaws.in_force()))
            corrected = areas_of(post for post in self.ipaws.shown() if "FALSE" in post.short).keys()
            assert is_known or corrected >= misled or alert.ending.reason != "false_alert"
        elif alert.is_running and self.portal.feed_links():
            assert is_known or misled == areas_of([alert.approved]).keys()
        assert list(verify.faults()) == []
        self.tally.update([*steps, "examples"])


def is_closing(post):
    return any(words in post.short for words in ("FALSE", "ALL CLEAR", "has ended"))


def areas_of(posts):
    geography = site.plan().geography
    return Counter(area for post in posts for area in (geography.areas if "022000" in post.areas else post.areas))


@pytest.fixture
def life(portal, ipaws, monkeypatch):
    """With one second of one voice for every script, and no check of signatures: both have tests of their own."""
    spoken = Speech(samples=np.full(22050, 1000, np.int16), engine="espeak-ng", fallback_reason="")
    monkeypatch.setattr(voices, "speaker", lambda: SimpleNamespace(speak=lambda *_: spoken))
    ipaws.certificate_pem, tally = None, Counter()
    return SimpleNamespace(new=lambda: Life(portal, ipaws, tally), tally=tally)


def explore(life, examples):
    limits = settings(max_examples=examples, stateful_step_count=20, suppress_health_check=list(HealthCheck))
    run_state_machine_as_test(life.new, settings=limits)


def test_no_order_of_steps_breaks_a_rule(life):
    explore(life, 10)


@pytest.mark.slow
def test_in_a_longer_search_most_alerts_air(life):
    explore(life, 40)
    assert life.tally["transmission.sent"] > life.tally["examples"] / 2


TOURS = [
    ("general", ["refuse", None, "send-back"], ["go_through", False], ["change", None, AREAS[1]], ["withdraw", None]),
    ("general", ["go_through", False], ["decide", None, "send_again"], ["wait", 400], ["end", None, "false_alert"]),
    ("general", ["respell", None, "ig-ZAM-pul"], ["refuse", None, "decline"]),
    ("case", ["advise", None, "upgrade"], ["sign_off", None], ["approve", None, False], ["reschedule", None, "extend"]),
    (
        "case",
        ["give_a_plate", "751 TQM"],
        ["advise", None, ""],
        ["report_found", None, True],
        ["advise", None, "cancel"],
    ),
    ("unattended", ["wait", 3]),
    ("unattended", ["call_off"]),
]


def test_the_machine_can_take_every_step(life):
    """By fixed tours, since which steps a search happens on depends on its seed."""
    for kind, *moves in TOURS:
        machine = life.new()
        try:
            machine.begin(kind, is_prompt=False, first_reply=stand_in.refuse("CMAS"))
            for name, *arguments in moves:
                getattr(machine, name)(*arguments)
        finally:
            machine.teardown()
    assert [step for step in Step if not life.tally[f"alert.{step}"]] == [Step.REVIVE]  # See the clock's tests.
