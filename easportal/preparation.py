"""Brings an install up to date before it takes an alert: keys, tables, the plan's stations and the voice."""

import os
from pathlib import Path

import click
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from alerts.cap.signing import SigningKey
from alerts.refusals import WrongState
from alerts.relay import keys, stations
from alerts.relay.models import Heartbeat
from alerts.speech import models as voice_models
from alerts.web import disk, site
from easportal import keyring, plan_binding, system_packages
from easportal.data_folder import write_private
from easportal.postgresql import unhurried
from easportal.supervisor import Launch


def prepare_data() -> None:
    plan = site.plan()
    site.area_map()
    with unhurried():
        call_command("migrate", interactive=False, skip_checks=True, verbosity=0)
    plan_binding.adopt()
    if settings.DATA.signing_key == settings.SIGNING_KEY and not settings.SIGNING_KEY.exists():
        name = f"{plan.title} (demo)" if settings.DEMO else plan.title
        _make_key(name, settings.SIGNING_KEY, settings.SIGNING_CERTIFICATE)
    if settings.DEMO and settings.DATA.lab_key == settings.IPAWS_LAB_KEY and not settings.IPAWS_LAB_KEY.exists():
        _make_key("IPAWS Lab (demo)", settings.IPAWS_LAB_KEY, settings.IPAWS_LAB_CERTIFICATE)
    keys.signing_key()
    disk.keep_reserve()
    stations.load_from_plan()
    keyring.publish(keys.signing_key())


def _make_key(name: str, key_file: Path, certificate_file: Path) -> None:
    key = SigningKey.generate(name)
    write_private(certificate_file, key.certificate_pem)
    write_private(key_file, key.key_pem)


def require_system_packages(*, own_redis: bool) -> None:
    """Names everything that is missing at once. Only what no alert can do without stops the portal."""
    needed = ["ffmpeg", *(["redis-server"] if own_redis else [])]
    missing = system_packages.missing_programs([*needed, "espeak-ng"]) + system_packages.missing_for_pdfs()
    if set(missing) & set(needed):
        raise WrongState(system_packages.advice(missing))
    if missing:
        click.echo(f"PDFs or the fallback voice will not work. {system_packages.advice(missing)}", err=True)


def prepare_voice() -> None:
    if voice_models.find(settings.VOICE):
        return
    click.echo(f"Downloading the voice {settings.VOICE}. This happens once.")
    try:
        voice_models.download(settings.VOICE)
    except Exception as error:  # Whatever the network did, alerts can still be read by the fallback voice.
        if missing := system_packages.missing_programs(["espeak-ng"]):
            raise WrongState(f"The voice could not be had. {system_packages.advice(missing)}") from None
        click.echo(f"The voice could not be had, so espeak-ng will read the alerts. {error}".splitlines()[0], err=True)


def prepare_launch() -> Launch:
    require_system_packages(own_redis="EASPORTAL_REDIS_URL" not in os.environ)
    prepare_data()
    if system_packages.missing_programs(["espeak-ng"]):
        prepare_voice()
    elif not voice_models.find(settings.VOICE):
        later = " until it has been fetched" if voice_models.can_be_fetched(settings.VOICE) else ""
        click.echo(f"The voice {settings.VOICE} is not here, so espeak-ng will read the alerts{later}.", err=True)
    Heartbeat.objects.all().delete()  # Those of a run that has only just stopped would pass for readiness.
    connection.close()
    return Launch(settings.PORTAL_URL, dict(os.environ))
