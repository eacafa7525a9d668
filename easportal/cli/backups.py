import os
import shlex
import tempfile
from pathlib import Path
from uuid import UUID

import click

from easportal.cli.install import data_option, on_install, start_django
from easportal.data_folder import DataFolder
from easportal.postgresql import unhurried

key_option = click.option(
    "--key", type=click.Path(exists=True, dir_okay=False, path_type=Path), help="The secret key, if it is encrypted."
)


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--encrypt-to", multiple=True, metavar="PUBLIC_KEY", help="By default, EASPORTAL_BACKUP_PUBLIC_KEYS.")
@on_install
def backup(file: Path, encrypt_to: tuple[str, ...] = ()) -> None:
    """Write the database, files and keys to FILE, while the portal runs. Guard it: it holds every secret."""
    from django.conf import settings

    from easportal import backups

    if not file.resolve().parent.is_dir():
        raise click.ClickException(f"There is no folder {file.parent}.")
    if file.is_file() and file.stat().st_size and not _is_a_backup(file):
        raise click.ClickException(f"{file} is there already, and is no backup. Name another file.")
    backups.write(file.resolve(), keys := encrypt_to or settings.BACKUP_PUBLIC_KEYS)
    click.echo(
        f"Wrote {file}: {max(file.stat().st_size / 1e6, 0.1):.1f} MB, {'encrypted' if keys else 'not encrypted'}."
    )


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def backup_key(file: Path) -> None:
    """Write a new secret key for backups to FILE, and print its public key."""
    from easportal import sealed_files

    click.echo(f"EASPORTAL_BACKUP_PUBLIC_KEYS={sealed_files.new_key(file)}")
    click.echo(f"Put that in settings.env, and move {file} off this machine. No backup opens without it.", err=True)


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@key_option
@click.option("--scratch-database", metavar="URL", help="For a backup of PostgreSQL: an empty database to try it in.")
def check_backup(file: Path, key: Path | None, scratch_database: str | None) -> None:
    """Prove that FILE restores: unpack it apart, upgrade it, and check its record, files and keys. Nothing is sent."""
    from easportal import backups

    with tempfile.TemporaryDirectory(prefix="easportal-check-") as scratch:
        with backups.unpacked(file, folder := DataFolder(Path(scratch)), key) as (manifest, dump):
            if dump and not scratch_database:
                raise click.ClickException(
                    "This backup is of PostgreSQL. Give an empty database with --scratch-database."
                )
            # Neither the backup's settings nor this machine's may lead to the live database or keys.
            folder.settings.unlink(missing_ok=True)
            for name in [name for name in os.environ if name.startswith("EASPORTAL_")]:
                del os.environ[name]
            start_django(folder, database_url=scratch_database if dump else None)
            backups.load(dump)

        from alerts.activation.models import Alert
        from alerts.audit import verify
        from alerts.audit.models import Head
        from alerts.relay import keys

        _upgrade()
        keys.signing_key()
        if found := [*verify.faults(), *verify.damaged_blobs()]:
            raise click.ClickException("\n  ".join(["It restores, but not whole:", *found]))
        counts = f"{Alert.objects.count():,} alerts and {Head.objects.get().number:,} entries"
        click.echo(f"The backup of {manifest['made_at']} restores whole: {counts}.")


def _is_a_backup(file: Path) -> bool:
    """A nightly job may write over the last one, but a slip must not cost a key or the database."""
    from easportal import sealed_files

    with file.open("rb") as opened:
        return opened.read(2) == b"\x1f\x8b" or sealed_files.is_sealed(file)


def _upgrade() -> None:
    from django.core.management import call_command

    with unhurried():
        call_command("migrate", interactive=False, skip_checks=True, verbosity=0)


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
@key_option
def restore(file: Path, data: Path | None, key: Path | None = None) -> None:
    """Unpack FILE into an empty data folder, and an empty database if it is of PostgreSQL."""
    from easportal import backups

    folder = DataFolder.named(data)
    with backups.unpacked(file, folder, key) as (manifest, dump):
        start_django(folder)
        backups.load(dump)

    from alerts.activation.models import RUNNING, Alert
    from alerts.audit.verify import faults

    _upgrade()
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


COMMANDS = [backup, backup_key, check_backup, restore, already_ended]
