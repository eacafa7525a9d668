"""What the administrators have still to set up before an alert can go all the way out."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Q
from django.urls import reverse

from alerts import prose
from alerts.mail.models import Subscriber
from alerts.officials.models import Appointment
from alerts.plans.schema import Right
from alerts.relay.board import DEPENDED_ON
from alerts.relay.models import Station
from alerts.web import site


@dataclass(frozen=True)
class Gap:
    what: str
    action: str
    url: str


def current() -> list[Gap]:
    return [*_of_people(), *_of_stations(), *_of_mailing_lists()]


def _of_people() -> Iterator[Gap]:
    """By role alone: an appointment that is narrowed to some events or areas counts in full."""
    plan, today = site.plan(), site.today()
    outside_term = Q(first_day__gt=today) | Q(last_day__lt=today)
    held = Appointment.objects.filter(official__is_active=True).exclude(outside_term)
    for deed, roles in _needed_roles().items():
        if roles and not held.filter(role__in=roles).exists():
            titles = prose.listed([plan.roles[key].title for key in roles], "or")
            yield Gap(f"Nobody can {deed}. It takes the role {titles}.", "Invite someone", reverse("committee:invite"))


def _needed_roles() -> dict[str, list[str]]:
    plan = site.plan()
    amber = plan.amber

    def with_right(right: Right, events: set[str]) -> list[str]:
        fitting = (key for key, role in plan.roles.items() if right in role.rights)
        return [key for key in fitting if events.intersection(plan.events_of(plan.roles[key]))]

    general, abduction = set(plan.events) - {amber.event}, {amber.event}
    return {
        "request a general alert": with_right(Right.REQUEST, general),
        "approve a general alert": with_right(Right.APPROVE, general),
        "report a missing child": with_right(Right.REPORT, abduction),
        f"approve the {amber.name}": with_right(Right.APPROVE, abduction),
        **{
            f"sign off section {each.key} of the {amber.name}": [each.sign_off]
            for each in amber.sections
            if each.sign_off
        },
    }


def _of_stations() -> Iterator[Gap]:
    without_number = Station.objects.filter(phone="").values_list("designations", flat=True)
    if count := sum(not DEPENDED_ON.isdisjoint(designations) for designations in without_number):
        stations = prose.counted(count, "primary or relay station")
        yield Gap(f"There is no number to call for {stations}.", "Open the stations", reverse("committee:stations"))


def _of_mailing_lists() -> Iterator[Gap]:
    for key, title in site.plan().mailing_lists.items():
        if not Subscriber.objects.filter(mailing_list=key).exists():
            yield Gap(f"Nobody is on the list {title}.", "Add addresses", reverse("committee:mailing_list", args=[key]))
