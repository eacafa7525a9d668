"""Opens an install for a command that needs its settings and database."""

import functools
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from easportal import garbage
from easportal.data_folder import DataFolder

data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="EASPORTAL_DATA",
    metavar="DIR",
    help="The folder with the database and keys. By default, one under ~/.local/share.",
)


def start_django(folder: DataFolder, **settings: str | None) -> None:
    """Settings go through the environment, so that the processes started from this one get the same."""
    import django
    from django.db import Error, connection

    given = {f"EASPORTAL_{name.upper()}": value for name, value in settings.items() if value}
    os.environ.update(given, EASPORTAL_DATA=str(folder.path), DJANGO_SETTINGS_MODULE="easportal.settings")
    garbage.hold_off_while_loading()
    django.setup()
    try:
        connection.ensure_connection()
    except Error as error:
        raise click.ClickException(f"Cannot open the database: {str(error).splitlines()[0]}") from None


def open_install(folder: DataFolder) -> None:
    from django.db import connection

    missing = f"There is no portal in {folder.path}. Name its folder with --data, or run `easportal prepare`."
    if not (folder.secret_key.exists() or "EASPORTAL_DATABASE_URL" in os.environ):
        raise click.ClickException(missing)
    start_django(folder)
    if "django_migrations" not in connection.introspection.table_names():
        raise click.ClickException(missing)


def on_install(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the --data option, and runs it against an install that already exists."""

    @data_option
    @functools.wraps(command)
    def opened(data: Path | None, **options: Any) -> None:
        open_install(DataFolder.named(data))
        command(**options)

    return opened
