import shlex
from pathlib import Path
from uuid import UUID

import click

from easportal.cli.install import data_option, on_install, start_django
from easportal.data_folder import DataFolder


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@on_install
def backup(file: Path) -> None:
    """Write the database, files and keys to FILE, while the portal runs. Guard it: it holds every secret."""
    from easportal import backups

    if not file.resolve().parent.is_dir():
        raise click.ClickException(f"There is no folder {file.parent}.")
    backups.write(file.resolve())
    click.echo(f"Wrote {file}: {file.stat().st_size / 1e6:.1f} MB.")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
def restore(file: Path, data: Path | None) -> None:
    """Unpack FILE into an empty data folder, and an empty database if it is of PostgreSQL."""
    from easportal import backups

    folder = DataFolder.named(data)
    with backups.unpacked(file, folder) as (manifest, dump):
        start_django(folder)
        backups.load(dump)

    from django.core.management import call_command

    from alerts.activation.models import RUNNING, Alert
    from alerts.audit.verify import faults

    call_command("migrate", interactive=False, skip_checks=True, verbosity=0)
    click.echo(f"Restored the portal of {manifest['made_at']}, on the plan {manifest['plan']}, into {folder.path}.")
    for alert in Alert.objects.filter(state__in=RUNNING):
        click.echo(
            f"The {alert}, from {alert.origin}, goes on when the portal starts. If it has ended since, first run:\n"
            f"  easportal already-ended {alert.pk} --data {shlex.quote(str(folder.path))}"
        )
    if found := list(faults()):
        raise click.ClickException("\n  ".join(["Its record has been altered:", *found]))


@click.command()
@click.argument("alert", type=click.UUID)
@click.option("--false-alert", is_flag=True, help="It was retracted.")
@on_install
def already_ended(alert: UUID, false_alert: bool) -> None:
    """After a restore and before the portal starts, end an ALERT that had ended, and send nothing."""
    from easportal import restored

    click.echo(f"Ended the {restored.end_silently(alert, 'false_alert' if false_alert else 'resolved')}.")


COMMANDS = [backup, restore, already_ended]
