"""From nothing to two invited administrators and a service file."""

import getpass
import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click

from alerts.plans import DEFAULT_PLAN
from alerts.refusals import Refusal, WrongState
from easportal import configuration
from easportal.cli.install import data_option, start_django
from easportal.cli.portal import port_option
from easportal.data_folder import DataFolder

_SERVICE = """[Unit]
Description=easportal
Wants=network-online.target time-sync.target
After=network-online.target time-sync.target

[Service]
User={user}
ExecStart={command}
Restart=always
RestartSec=2

[Install]
WantedBy=multi-user.target
"""
_NEXT = """
Three steps are left for you:
  1. sudo systemctl enable --now {service}
  2. Put a TLS proxy in front, such as: caddy reverse-proxy --from {host} --to 127.0.0.1:{port}
  3. easportal doctor --data {data}
The invitations are e-mailed once the portal runs. The administrators' home page lists the rest."""


@click.command()
@data_option
@click.option("--url", help="The address that people and stations will use.")
@click.option("--plan", help="A plan's name or file.")
@click.option("--mail-url", help="The mail server, as smtp+tls://user:password@host:587.")
@click.option("--admin", "admins", multiple=True, help='Twice, as "Pat Example <pat@example.org>".')
@click.option("--agency", default="Emergency Communications Committee", show_default=True, help="The administrators'.")
@port_option
def init(data: Path | None, admins: tuple[str, ...], agency: str, port: int, **given: str | None) -> None:
    """Set up a new portal. It asks for whatever the options leave out, and can be run again if it stops."""
    folder = DataFolder.named(data)
    if folder.demo_accounts.exists():
        raise WrongState(f"{folder.path} holds a demo, where anyone can sign in. Choose another with --data.")
    answers = _settings(folder, given)
    named = list(map(_person, admins))
    while len(named) < 2:
        named.append(_ask(f"Administrator {len(named) + 1}, as Name <e-mail>", "--admin", partial(_other, named)))
    folder.create()
    configuration.add_to(folder.settings, answers)
    start_django(folder)

    from django.conf import settings

    from alerts.committee import first_administrators
    from alerts.officials import accounts, password_links
    from easportal import preparation

    preparation.require_system_packages(own_redis="EASPORTAL_REDIS_URL" not in os.environ)
    preparation.prepare_data()
    for official in first_administrators.invite(accounts.OPERATOR, agency, named):
        click.echo(f"Invited {official.name}, whose username is {official.username}. Their own link, should mail fail:")
        click.echo(f"  {password_links.link(official)}")
    words = [sys.executable, "-P", "-m", "easportal", "serve", "--data", str(folder.path), "--port", str(port)]
    command = " ".join(f'"{word}"'.replace("%", "%%") if " " in word or "%" in word else word for word in words)
    folder.service.write_text(_SERVICE.format(user=getpass.getuser(), command=command))
    click.echo(f"Wrote {folder.settings} and {folder.service}.")
    click.echo(_NEXT.format(service=folder.service, host=settings.ALLOWED_HOSTS[0], port=port, data=folder.path))


def _settings(folder: DataFolder, given: dict[str, str | None]) -> dict[str, str]:
    """Those that settings.env still lacks."""
    held: dict[str, str] = {}
    configuration.load(folder.settings, held)
    questions = {
        "PLAN": ("The plan", DEFAULT_PLAN, _plan),
        "URL": ("The portal's address, as https://eas.example.org", None, _setting("URL")),
        "MAIL_URL": ("The mail server, as smtp+tls://user:password@host:587", None, _setting("MAIL_URL")),
    }
    answers = {}
    for name, (question, default, check) in questions.items():
        typed, in_file = given[name.lower()], held.get(configuration.PREFIX + name)
        if in_file is None:
            typed = typed or os.environ.get(configuration.PREFIX + name)
            answers[name] = (
                check(typed) if typed else _ask(question, f"--{name.lower().replace('_', '-')}", check, default)
            )
        elif typed and check(typed) != in_file:
            raise WrongState(f"{folder.settings} already has another {configuration.PREFIX}{name}. Change it there.")
    return answers


def _ask(question: str, option: str, check: Callable[[str], str], default: str | None = None) -> str:
    while True:
        try:
            return check(click.prompt(question, default))
        except Refusal as refusal:
            click.echo(refusal, err=True)
        except click.Abort:
            if default and not sys.stdin.isatty():
                return check(default)
            raise WrongState(f"Nothing was set up. Answer the question, or give {option}.") from None


def _setting(name: str) -> Callable[[str], str]:
    def check(typed: str) -> str:
        try:
            return configuration.checked_value(configuration.PREFIX + name, typed)
        except ValueError as error:
            raise WrongState(str(error)) from None

    return check


def _plan(typed: str) -> str:
    from alerts.plans import PlanError, loader

    try:
        loader.load(name := _setting("PLAN")(typed))
    except PlanError as error:
        raise WrongState(str(error)) from None
    return name if loader.is_shipped(name) else str(Path(name).resolve())


def _other(named: list[str], typed: str) -> str:
    address = (person := _person(typed)).rpartition(" ")[2].lower()
    if any(each.lower().endswith(address) for each in named):
        raise WrongState("The two must be different people, each with an address of their own.")
    return person


def _person(typed: str) -> str:
    """Also with no brackets: `Pat Example, pat@example.org`."""
    from alerts.officials import details

    name, _, address = typed.replace("<", " <").strip().rpartition(" ")
    if not (name := name.strip(' ,;"')):
        raise WrongState("Give a name and an address, as Pat Example <pat@example.org>.")
    return f"{name} <{details.email(address, required=True)}>"


COMMANDS = [init]
