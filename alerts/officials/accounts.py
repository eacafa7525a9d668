"""Storing agencies and accounts.

What grants a right or redirects a call-back is called by the operator, who already holds the keys to the install,
or by `committee.changes` once two administrators have agreed. No page calls it directly.
"""

from collections.abc import Mapping, Sequence
from functools import partial

from axes.utils import reset as reset_password_failures
from django.http import HttpRequest
from django.utils import timezone

from alerts import prose
from alerts.audit import record
from alerts.officials import appointments, authority, details, notices, second_factor, tokens
from alerts.officials.models import Agency, Appointment, Official
from alerts.refusals import BadInput, NotAllowed
from alerts.web import site

OPERATOR = "The operator, at the command line"


def normal_username(typed: str) -> str:
    """Phones capitalize the first letter, and pasting brings spaces."""
    return Official.normalize_username(prose.tidy(typed)).lower()


def attempted_username(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """For the lock-out, which must count every spelling of a name as one."""
    return normal_username((credentials or request.POST).get("username", ""))


def find(username: str) -> Official:
    if official := Official.objects.filter(username=normal_username(username)).first():
        return official
    raise BadInput({"username": f"There is no account named {username!r}."})


@record.change()
def add_agency(by: Official | str, name: str, kind: str, phone: str = "") -> Agency:
    name = details.line("name", name, details.LONGEST_AGENCY)
    if Agency.objects.filter(name__iexact=name).exists():
        raise BadInput({"name": f"{name} is already on file."})
    agency = Agency.objects.create(name=name, kind=kind, callback_number=details.phone(phone))
    record.write(by, "agency.added", name, f"Added the agency {name}", kind=kind, number=agency.callback_number)
    return agency


@record.change()
def update_agency(by: Official | str, agency: Agency, **facts: str) -> None:
    Agency.objects.filter(pk=agency.pk).update(**facts)
    record.write(by, "agency.changed", agency.name, f"Changed the details of the agency {agency}", **facts)


@record.change()
def add_official(
    by: str,
    username: str,
    password: str,
    *,
    name: str,
    agency: str,
    role: str,
    title: str = "",
    phone: str = "",
    email: str = "",
    events: Sequence[str] = (),
    areas: Sequence[str] = (),
) -> Official:
    username = details.line("username", normal_username(username), 150)
    if Official.objects.filter(username=username).exists():
        raise BadInput({"username": f"The account {username} already exists."})
    if (employer := Agency.objects.filter(name__iexact=prose.tidy(agency)).first()) is None:
        raise BadInput({"agency": f"There is no agency named {agency!r}. Add it first."})
    appointment = appointments.drafted(role, events, areas)
    official = Official(username=username, agency=employer, **checked_details(name, title, phone, email))
    details.require_phone(site.plan(), [appointment.role], official.callback_number)
    require_own_address(official.email)
    official.set_password(password)
    enter(by, official, [appointment])
    return official


def checked_details(name: str, title: str, phone: str, email: str) -> dict[str, str]:
    """By the names of the account's fields."""
    return details.checked(
        name=partial(details.line, "name", name, details.LONGEST_NAME),
        title=partial(details.line, "title", title, details.LONGEST_NAME, required=False),
        callback_number=partial(details.phone, phone),
        email=partial(details.email, email),
    )


def require_own_address(email: str) -> None:
    """A password is reset by e-mail, so two people who shared an address could be one person."""
    if email and (other := Official.objects.filter(email=email).first()):
        raise BadInput({"email": f"{email} is already the address of {other}."})


@record.change()
def enter(by: Official | str, official: Official, held: Sequence[Appointment]) -> None:
    """Stores a new account whose details have been checked."""
    official.save()
    for appointment in held:
        appointment.official = official
        appointment.save()
    summary = f"Added {official}, as {prose.listed(appointment.title for appointment in held)}"
    roles = [appointments.for_the_record(appointment) for appointment in held]
    record.write(by, "official.added", official.username, summary, number=official.callback_number, roles=roles)


@record.change()
def update(by: Official | str, official: Official, **facts: object) -> None:
    """Stores checked details. Two people have just agreed on them, so they count as confirmed."""
    for name, value in facts.items():
        setattr(official, name, value)
    official.confirmed_at = timezone.now()
    official.save(update_fields=[*facts, "confirmed_at"])
    summary = f"Changed the {prose.listed(name.replace('_', ' ') for name in facts)} of {official}"
    record.write(by, "official.changed", official.username, summary, **{name: str(facts[name]) for name in facts})


@record.change()
def confirm_details(by: Official, official: Official) -> None:
    if by != official:
        authority.require_administrator(by)
    Official.objects.filter(pk=official.pk).update(confirmed_at=timezone.now())
    record.write(by, "official.confirmed", official.username, f"Confirmed the details of {official}")


@record.change()
def unlock(by: Official | str, official: Official) -> None:
    authority.require_administrator(by)
    if by == official:  # Or a stolen session could guess codes without end.
        raise NotAllowed("Another administrator must lift a lock-out of yours.")
    reset_password_failures(username=official.username)
    Official.objects.filter(pk=official.pk).update(wrong_codes=0, codes_locked_until=None)
    record.write(by, "official.unlocked", official.username, f"Lifted the lock-out of {official}")


@record.change()
def set_password(by: Official | str, official: Official, password: str) -> None:
    subject = "Your password was changed" if official.has_usable_password() else "Your password is set"
    official.set_password(password)
    official.save(update_fields=["password"])
    record.write(by, "official.password_changed", official.username, f"Changed the password of {official}")
    notices.tell(official, subject, f"The password of your account {official.username} is new.")


@record.change()
def reset_sign_in(by: Official | str, official: Official, *, password_too: bool = False) -> None:
    """For a lost phone. Whoever has that phone may also be signed in, so every session and token ends."""
    second_factor.reset(by, official)
    _shut_out(official)
    if password_too:
        official.set_unusable_password()
        official.save(update_fields=["password"])


@record.change()
def suspend(by: Official | str, official: Official, reason: str = "") -> None:
    """Takes effect on the next request of every session and token. `committee.suspension` also voids their work."""
    _shut_out(official)
    Official.objects.filter(pk=official.pk).update(is_active=False)
    record.write(by, "official.suspended", official.username, f"Suspended {official}. {reason}".strip())


@record.change()
def reinstate(by: Official | str, official: Official) -> None:
    Official.objects.filter(pk=official.pk).update(is_active=True)
    record.write(by, "official.reinstated", official.username, f"Reinstated {official}")


def _shut_out(official: Official) -> None:
    tokens.usable().filter(official=official).update(revoked_at=timezone.now())
    official.refresh_from_db(fields=["generation"])
    official.generation += 1
    official.save(update_fields=["generation"])
