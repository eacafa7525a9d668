from datetime import timedelta

import pytest
from django.utils import timezone

from alerts.audit import verify
from alerts.audit.models import Entry
from alerts.committee import attention, changes, suspension
from alerts.committee.models import Change
from alerts.officials import accounts, appointments
from alerts.refusals import BadInput, NotAllowed, StepUpNeeded, WrongState


@pytest.fixture
def change(desk):
    return desk.propose("details", **desk.details("police", phone="318-555-0199"))


def number(portal, username="police"):
    return portal.official(username).callback_number


def status(change):
    return Change.objects.get(pk=change.pk).status


def test_a_number_changes_only_when_a_second_administrator_approves(portal, desk, change):
    assert number(portal) == "+13185550121"
    assert [len(attention.summonses(portal.official(each))) for each in ("admin", "second_admin", "police")] == [
        0,
        1,
        0,
    ]
    assert change.get_absolute_url() in desk.letters_to("second_admin@example.org")[0]
    desk.approve(change)
    assert number(portal) == "+13185550199"
    assert "from (318) 555-0121 to (318) 555-0199" in desk.letters_to("police@example.org")[0]
    steps = Entry.objects.filter(action__regex="^change|^official.changed").values_list("action", "username")
    assert list(steps) == [
        ("change.proposed", "admin"),
        ("change.approved", "second_admin"),
        ("official.changed", "second_admin"),
    ]
    assert list(verify.faults()) == []


@pytest.mark.parametrize("who", ["admin", "approver", "police"])
def test_neither_the_proposer_nor_anyone_but_an_administrator_can_approve(portal, desk, change, who):
    with pytest.raises(NotAllowed):
        desk.approve(change, who)
    assert (number(portal), status(change)) == ("+13185550121", "proposed")


def test_only_an_administrator_can_propose(desk):
    with pytest.raises(NotAllowed):
        desk.propose("role", "official", **desk.role("official", "approver"))


def test_nobody_approves_a_change_to_themselves(portal, desk):
    desk.add_third()
    change = desk.propose("role", **desk.role("second_admin", "approver"))
    assert attention.summonses(portal.official("second_admin")) == []
    with pytest.raises(NotAllowed, match="about you"):
        desk.approve(change)
    assert desk.approve(change, "third").status == "approved"


def test_of_exactly_two_administrators_each_proposes_their_own_change(portal, desk):
    terms = desk.details("second_admin", phone="225-555-0199")
    with pytest.raises(WrongState, match="Only Blair Imaginary could approve"):
        desk.propose("details", **terms)
    desk.approve(desk.propose("details", "second_admin", **terms), "admin")
    assert number(portal, "second_admin") == "+12255550199"


def test_a_lone_administrator_can_propose_nothing(portal, desk, admin):
    suspension.suspend(portal.official("admin"), portal.official("second_admin"))
    with pytest.raises(WrongState, match="no second administrator"):
        desk.propose("role", **desk.role("admin", "approver"))
    assert "You are the only administrator" in admin.get("/").text


def test_approval_needs_a_fresh_second_factor(portal, change, clock):
    with pytest.raises(StepUpNeeded):
        changes.approve(change.pk, portal.official("second_admin"), timezone.now() - timedelta(minutes=6))
    browser = portal.browser("second_admin")
    clock.shift(timedelta(minutes=6))
    assert "Code from your authenticator app" in browser.get(change.get_absolute_url()).text
    assert browser.post(change.get_absolute_url(), {"action": "approve"}).status_code == 403
    approval = {"action": "approve", "otp": portal.otp("second_admin")}
    assert [browser.post(change.get_absolute_url(), approval).status_code for _ in range(2)] == [302, 302]
    assert number(portal) == "+13185550199"


def test_what_was_read_is_what_is_applied(portal, desk, change):
    desk.agree("details", **desk.details("police", email="chief@example.org"))
    with pytest.raises(WrongState, match="has changed since"):
        desk.approve(change)
    assert (status(change), portal.official("police").email) == ("lapsed", "chief@example.org")


def test_a_proposal_lapses_when_its_proposer_is_no_longer_an_administrator(portal, desk, change):
    appointments.end(portal.official("second_admin"), portal.official("admin").appointments.get())
    with pytest.raises(WrongState, match="no longer an administrator"):
        desk.approve(change)


def test_a_proposal_lapses_after_a_week_with_or_without_the_chore(desk, change, clock):
    other = desk.propose("role", **desk.role("official", "approver"))
    clock.shift(timedelta(days=7, seconds=5))
    with pytest.raises(WrongState, match="within 7 days"):
        desk.approve(change)
    changes.lapse_overdue()
    assert [status(change), status(other)] == ["lapsed", "lapsed"]


def test_a_rejection_needs_a_reason_and_is_final(portal, desk, change):
    with pytest.raises(BadInput):
        changes.reject(change.pk, portal.official("second_admin"), " ")
    changes.reject(change.pk, portal.official("second_admin"), "He did not ask for it.")
    assert "He did not ask for it." in desk.letters_to("admin@example.org")[0]
    with pytest.raises(WrongState, match="rejected"):
        desk.approve(change)


def test_only_the_proposer_withdraws(portal, change):
    with pytest.raises(NotAllowed):
        changes.withdraw(change.pk, portal.official("second_admin"))
    assert changes.withdraw(change.pk, portal.official("admin")).status == "withdrawn"


def test_proposing_twice_counts_once_and_proposing_nothing_is_refused(desk, change):
    assert desk.propose("details", **change.terms) == change
    with pytest.raises(WrongState, match="change nothing"):
        desk.propose("details", **desk.details("police"))


def test_a_change_that_fails_part_way_leaves_nothing(portal, desk, change, monkeypatch):
    entries = Entry.objects.count()
    monkeypatch.setattr(accounts, "update", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        desk.approve(change)
    assert (status(change), Entry.objects.count()) == ("proposed", entries)


def test_both_addresses_are_told_of_a_new_address_and_none_is_shared(desk):
    with pytest.raises(BadInput, match="already the address of Alex Example"):
        desk.propose("details", **desk.details("police", email="Official@example.org"))
    desk.agree("details", **desk.details("police", email="chief@example.org"))
    assert [len(desk.letters_to(f"{name}@example.org")) for name in ("police", "chief")] == [1, 1]
