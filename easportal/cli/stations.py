import json
from typing import BinaryIO

import click

from alerts.plans import DEFAULT_PLAN
from easportal.cli.install import on_install


@click.group()
def stations() -> None:
    """Connect the plan's stations."""


@stations.command()
@click.argument("call_sign")
@click.option("--webhook", metavar="URL", help="Where to POST each message. An empty value turns it off.")
@click.option("--operator", "operators", metavar="USERNAME", multiple=True, help="An account with the station role.")
@on_install
def connect(call_sign: str, webhook: str | None, operators: tuple[str, ...]) -> None:
    """Set a station's webhook or operators, and print what its engineer needs."""
    from django.urls import reverse

    from alerts.officials import accounts
    from alerts.relay import feed, stations

    station = stations.find(call_sign)
    for username in operators:
        stations.add_operator(accounts.OPERATOR, station, accounts.find(username))
    if webhook is not None:
        stations.set_webhook(accounts.OPERATOR, station, webhook.strip())
    click.echo(f"Feed: {feed.address(reverse('relay:feed'), station)}")
    if station.webhook_url:
        click.echo(f"Webhook: {station.webhook_url}\nWebhook secret: {station.webhook_secret}")


@stations.command()
@click.argument("file", type=click.File("rb"))
@click.option("--plan", default=DEFAULT_PLAN, envvar="EASPORTAL_PLAN", show_default=True, help="Whose areas to use.")
def check(file: BinaryIO, plan: str) -> None:
    """Print the stations in FILE as JSON, or the faults by row. Nothing is stored."""
    from alerts.committee.files import stations
    from alerts.plans import loader
    from alerts.tables.reading import LARGEST_FILE_BYTES

    loaded = loader.load(plan)
    table = stations.read(file.read(LARGEST_FILE_BYTES + 1), loaded)
    for note in [*table.notes, *stations.incomplete(table, loaded)]:
        click.echo(f"Note: {note}", err=True)
    click.echo(json.dumps(list(table.rows.values()), indent=2))


COMMANDS = [stations]
