"""Changes to a person: an invitation, their details, their second factor, and reinstating them."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain, count
from typing import Any

from django.db.models import Q

from alerts.committee import effects
from alerts.committee.effects import Effect, Wording
from alerts.officials import accounts, appointments, details, password_links, phones
from alerts.officials.models import Agency, Appointment, Official
from alerts.refusals import BadInput, WrongState
from alerts.web import site

WORDING: Wording = {
    "name": ("Name", str),
    "title": ("Title", str),
    "agency": ("Agency", str),
    "callback_number": ("Call-back number", phones.for_reading),
    "email": ("E-mail", str),
}


def invite(
    name: str,
    title: str,
    agency: str,
    phone: str,
    email: str,
    role: str,
    events: list[str],
    areas: list[str],
    last_day: str,
) -> list[Effect]:
    typed = details.checked(
        facts=partial(accounts.checked_details, name, title, phone, email),
        email=lambda: accounts.require_own_address(details.email(email, required=True)),
        agency=partial(_agency, agency),
        appointment=partial(appointments.drafted, role, events, areas, last_day),
    )
    facts = typed["facts"] | {"agency": typed["agency"]}
    username = free_username(facts["email"], set(Official.objects.values_list("username", flat=True)))
    return [invitation(username, facts, [typed["appointment"]])]


def change_details(official: int, name: str, title: str, agency: str, phone: str, email: str) -> list[Effect]:
    person = Official.objects.get(pk=official)
    facts = accounts.checked_details(name, title, phone, email) | {"agency": _agency(agency)}
    if facts["email"] != person.email:
        accounts.require_own_address(str(facts["email"]))
    details.require_phone(site.plan(), (each.role for each in person.appointments.all()), phone)
    return [revise(Effect.on(person), person, facts)]


def reset_second_factor(official: int, password_too: bool) -> list[Effect]:
    effect = Effect.on(person := active(official))
    lines = [
        "The authenticator app, any passkeys and the recovery codes stop working",
        "Every session and API token ends",
    ]
    effect.add(lines, partial(accounts.reset_sign_in, official=person, password_too=password_too))
    if not password_too:
        return [effect.add(["A new app is set up at the next sign-in, which takes the password"])]
    if not person.email:
        raise BadInput({"password_too": f"{person.name} has no e-mail address to send a link to."})
    line = f"The password stops working, and a link to choose another goes to {person.email}"
    return [effect.add([line], lambda _: password_links.send_invitation(person))]


def reinstate(official: int) -> list[Effect]:
    if (person := Official.objects.get(pk=official)).is_active:
        raise WrongState(f"{person.name} is not suspended.")
    lines = ["Can sign in again", *stated_roles(person.appointments.all())]
    lines += effects.stated({"callback_number": person.callback_number, "email": person.email}, WORDING)
    return [Effect.on(person).add(lines, partial(accounts.reinstate, official=person))]


def invitation(username: str, facts: Mapping[str, Any], held: Sequence[Appointment]) -> Effect:
    details.require_phone(site.plan(), (appointment.role for appointment in held), facts["callback_number"])
    for appointment in held:
        require_term_to_run(appointment)
    person = Official(username=username, **facts)
    person.set_unusable_password()
    shown = {name: value for name, value in facts.items() if name not in ("name", "agency")}
    return Effect(f"{person} ({username})").add(
        ["Gets a new account, and an invitation by e-mail", *stated_roles(held), *effects.stated(shown, WORDING)],
        partial(accounts.enter, official=person, held=held),
        lambda _: password_links.send_invitation(person),
    )


def revise(effect: Effect, person: Official, facts: Mapping[str, Any]) -> Effect:
    if changed := effects.differing(person, facts):
        effect.add(effects.compared(person, changed, WORDING), lambda by: accounts.update(by, person, **changed))
    if changed.get("email"):
        effect.told.append(changed["email"])
        if person.is_active and not person.has_usable_password():
            effect.add(["The invitation goes to the new address"], lambda _: password_links.send_invitation(person))
    return effect


def stated_roles(held: Iterable[Appointment]) -> list[str]:
    return [f"Role: {in_words(appointment)}" for appointment in held]


def in_words(appointment: Appointment) -> str:
    limits = appointments.limits(appointment)
    return f"{appointment.title} ({limits})" if limits else appointment.title


def require_term_to_run(appointment: Appointment) -> None:
    if appointment.last_day and appointment.last_day < site.today():
        raise BadInput({"last_day": f"The last day, {appointments.written(appointment.last_day)}, has passed."})


def active(official: int) -> Official:
    return require_active(Official.objects.get(pk=official))


def require_active(person: Official, field: str = "") -> Official:
    if not person.is_active:
        raise BadInput({field: f"{person.name} is suspended, and must be reinstated first."})
    return person


def named(field: str, typed: str) -> Official:
    """By username, e-mail address or full name."""
    wanted = details.line(field, typed, 254)
    found = list(Official.objects.filter(username=wanted.lower())) or list(
        Official.objects.filter(Q(email=wanted.lower()) | Q(name__iexact=wanted))[:2]
    )
    if not found:
        raise BadInput({field: f'There is no official "{wanted}". Invite them first.'})
    if found[1:]:
        raise BadInput({field: f'There is more than one "{wanted}". Give the username or the e-mail address.'})
    return require_active(found[0], field)


def free_username(email: str, taken: Container[str]) -> str:
    stem = re.sub(r"[^a-z0-9._-]", "", email.partition("@")[0])[:60] or "user"
    return next(name for name in chain([stem], (f"{stem}{number}" for number in count(2))) if name not in taken)


def _agency(pk: str) -> Agency:
    if not pk or (agency := Agency.objects.filter(pk=pk).first()) is None:
        raise BadInput({"agency": "Choose the agency."})
    return agency
