"""The stations: who they are, which messages are theirs, and where their webhooks go."""

import base64
import ipaddress
import re
import secrets
from collections.abc import Collection
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db.models import QuerySet

from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed
from alerts.relay.models import Station, new_pin
from alerts.web import site

_BY_RANK = ("SP", "PEP", "SPA", "SR", "PEPR", "LP-1", "LP-2", "PN")


@record.change()
def load_from_plan() -> None:
    """Adds and updates the plan's stations. Contacts, endpoints, operators and added stations are the install's."""
    for listed in site.plan().stations:
        facts = {**listed.model_dump(mode="json"), "rank": _rank(listed.designations)}
        Station.objects.update_or_create(call_sign=listed.call_sign, defaults=facts)


@record.change()
def update(by: Official | str, station: Station, **facts: object) -> None:
    """Stores checked facts about a station, which may be a new one."""
    action, summary = ("changed", "Changed the details of") if station.pk else ("added", "Added the station")
    for name, value in facts.items():
        setattr(station, name, value)
    station.rank = _rank(station.designations)
    station.save(update_fields=[*facts, "rank", "changed_at"] if station.pk else None)
    record.write(by, f"station.{action}", station.call_sign, f"{summary} {station}", **facts)


def find(call_sign: str) -> Station:
    if station := Station.objects.filter(call_sign=call_sign.strip().upper().partition("-")[0]).first():
        return station
    raise BadInput({"station": f"There is no station {call_sign!r}."})


def by_pin(pin: str) -> Station | None:
    return Station.objects.filter(pin=pin).first() if pin.isalnum() else None


def pins_in(query: str) -> list[str]:
    """A decoder may add `?pin=` to a link that has one, and an engineer may type it in capitals."""
    return re.findall(r"(?:^|[?&;])pin=[ +]*([0-9a-z]{1,40})", unquote(query[:500]).lower())


def calling(query: str) -> Station | None:
    """The station whose PIN is in a request's query string."""
    return next(filter(None, map(by_pin, pins_in(query)[:3])), None)


def reached_by(areas: Collection[str]) -> QuerySet[Station]:
    return Station.objects.filter(local_area__in=[local.key for local in site.plan().geography.reached_by(areas)])


def carries(station: Station, areas: Collection[str]) -> bool:
    return any(local.key == station.local_area for local in site.plan().geography.reached_by(areas))


def operated_by(official: Official) -> list[Station]:
    return list(official.stations.all()) if authority.grants(official, Right.RELAY) else []


def require_operator(official: Official, station: Station) -> None:
    if station not in operated_by(official):
        raise NotAllowed(f"You are not an operator of {station}.")


@record.change()
def add_operator(by: Official | str, station: Station, official: Official) -> None:
    authority.require(official, Right.RELAY)
    station.operators.add(official)
    record.write(by, "station.operator_added", station.call_sign, f"Made {official} an operator of {station}")


@record.change()
def remove_operator(by: Official | str, station: Station, official: Official) -> None:
    authority.require_administrator(by)
    station.operators.remove(official)
    record.write(by, "station.operator_removed", station.call_sign, f"Took {official} off the operators of {station}")


@record.change()
def replace_secrets(by: Official | str, station: Station) -> None:
    station.pin, station.webhook_secret = new_pin(), station.webhook_secret and _new_secret()
    station.save(update_fields=["pin", "webhook_secret", "changed_at"])
    record.write(by, "station.secrets_replaced", station.call_sign, f"Replaced the PIN and secret of {station}")


@record.change()
def set_webhook(by: Official | str, station: Station, url: str) -> None:
    """An empty address turns the webhook off. The secret is made once, and outlasts a change of address."""
    if url:
        check_address(url)
    station.webhook_url = url
    station.webhook_secret = station.webhook_secret or _new_secret()
    station.save(update_fields=["webhook_url", "webhook_secret"])
    # The path of a webhook's address is often a secret of its own.
    where = f"to {urlsplit(url).hostname}" if url else "off"
    record.write(by, "station.webhook_set", station.call_sign, f"Set the webhook of {station} {where}")


def check_address(url: str) -> None:
    try:
        URLValidator(["https", "http"])(url)
    except ValidationError:
        raise BadInput({"url": "Give a whole address, such as https://eas.example.org/hook."}) from None
    parts = urlsplit(url)
    if len(url) > 500:
        raise BadInput({"url": "The address is longer than 500 characters."})
    if parts.scheme != "https" and not _is_this_machine(parts.hostname or ""):
        raise BadInput({"url": "A webhook on another machine must use https."})


def _rank(designations: Collection[str]) -> int:
    return min(map(_BY_RANK.index, designations), default=len(_BY_RANK))


def _new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def _is_this_machine(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
