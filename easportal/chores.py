"""What the layers above the sweep ask of it."""

from alerts.activation import escalation
from alerts.committee import chores as committee
from alerts.officials import sessions, typed_forms
from alerts.paging import calls, matters
from alerts.readiness import chores as readiness
from alerts.relay import outside_monitor
from alerts.relay.ipaws import posting, profiles
from alerts.relay.sweep import Probes
from alerts.relay.weather import chores as weather
from alerts.retention import expunging
from alerts.wake import TELL_THE_PUBLIC
from alerts.web import disk
from alerts.web.chores import Chore
from amber.outputs import notices
from amber.steps import expunging as photos
from amber.steps import matters as cases
from amber.tips import matters as tips


def page_about_decisions() -> None:
    calls.catch_up(lambda: [*matters.requests(), *cases.current(), *tips.current()])


def page_about_trouble() -> None:
    calls.catch_up(matters.troubles, is_trouble=True)


CHORES = [
    Chore(2, page_about_decisions),
    Chore(3, page_about_trouble),
    Chore(5, escalation.tell_approvers),
    Chore(5, tips.sort_again),
    Chore(5, posting.catch_up),
    Chore(2, outside_monitor.Heartbeats().send_if_due),
    Chore(60, disk.keep_reserve),
    Chore(900, profiles.refresh),
    Chore(3600, typed_forms.forget_abandoned),
    Chore(3600, photos.forget_unsent),
    Chore(3600, sessions.forget_expired),
    Chore(3600, expunging.apply_retention),
    *committee.CHORES,
    *readiness.CHORES,
    *weather.CHORES,
]
PROBES: Probes = {TELL_THE_PUBLIC: lambda: notices.due().exists()}
