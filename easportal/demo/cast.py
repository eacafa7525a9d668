"""The demo's fictional agencies and people."""

import secrets
from base64 import b32encode
from functools import cache
from typing import Any

from django.conf import settings
from django.db import connection
from django_otp.plugins.otp_totp.models import TOTPDevice

from alerts.audit import record
from alerts.officials import accounts, tokens
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import WrongState
from alerts.relay import stations
from alerts.relay.models import Station
from alerts.web import site
from easportal.demo import casting, folder

THE_DEMO = "The demo"
TOKEN_DAYS = 3650


_cast_of = cache(casting.for_plan)


def listed() -> dict[str, Any]:
    return _cast_of(settings.PLAN)


def require_own_database() -> None:
    """A database from the environment could be a real portal's, and the demo lets anyone sign in."""
    if Official._meta.db_table not in connection.introspection.table_names():
        return
    known = folder.remembered(settings.DATA).get("accounts", {})
    if Official.objects.exists() and not any(tokens.is_usable(account["token"]) for account in known.values()):
        raise WrongState("This database holds accounts that the demo did not make, so the demo will not run on it.")


@record.change()
def accounts_by_part() -> dict[str, dict[str, str]]:
    """Creates the cast on the first run, and gives the same credentials on every later one."""
    if not Official.objects.exists():
        folder.remember(settings.DATA, accounts=hire_all())
    known: dict[str, dict[str, str]] = folder.remembered(settings.DATA)["accounts"]
    return known


@record.change()
def connect_sample_stations(port: int) -> dict[str, str]:
    """Points the stations' webhooks at the stand-ins, and returns their secrets by call sign."""
    last_port = folder.remembered(settings.DATA).get("stations_port")
    folder.remember(settings.DATA, stations_port=port)
    # A station with an operator is the visitor's to play, and one that they pointed elsewhere is theirs too.
    sampled = list(Station.objects.filter(operators=None))
    for station in sampled:
        before, now = (f"http://127.0.0.1:{each}/{station.call_sign}" for each in (last_port, port))
        if station.webhook_url in ("", before) and station.webhook_url != now:
            stations.set_webhook(THE_DEMO, station, now)
    return {station.call_sign: station.webhook_secret for station in sampled}


def hire_all() -> dict[str, dict[str, str]]:
    for name, agency in listed()["agencies"].items():
        accounts.add_agency(THE_DEMO, name, **agency)
    for facts in casting.stations_to_add(site.plan()):
        stations.update(THE_DEMO, Station(), **facts)
    return {part: _hire(part, person) for part, person in listed()["people"].items()}


def _hire(part: str, person: dict[str, Any]) -> dict[str, str]:
    password = secrets.token_urlsafe(12)
    official = accounts.add_official(THE_DEMO, part, password, email=f"{part}@example.org", **person)
    device = TOTPDevice.objects.create(user=official, name="Authenticator app")
    account = {
        "username": official.username,
        "password": password,
        "totp_secret": b32encode(device.bin_key).decode(),
        "token": tokens.issue(THE_DEMO, official, TOKEN_DAYS),
    }
    if Right.RELAY in site.plan().roles[person["role"]].rights and (station := Station.objects.first()):
        stations.add_operator(THE_DEMO, station, official)
        account |= {"call_sign": station.call_sign, "pin": station.pin}
    return account
