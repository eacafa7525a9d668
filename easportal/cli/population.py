from pathlib import Path

import click

from easportal.cli.install import on_install


@click.group()
def population() -> None:
    """Improve the estimates of how many people a shape reaches."""


@population.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@on_install
def load(file: Path) -> None:
    """Load the Census's centers of population by block group, as CSV or XLSX."""
    from alerts.activation import population
    from alerts.officials import accounts
    from alerts.tables.reading import LARGEST_FILE_BYTES

    with file.open("rb") as opened:
        groups, people = population.load(accounts.OPERATOR, opened.read(LARGEST_FILE_BYTES + 1))
    click.echo(f"Loaded {groups:,} block groups, with {people:,} people.")


COMMANDS = [population]
