"""A whole install in one file: its database, which holds every photo and voice too, and its keys and settings."""

import gzip
import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
import tarfile
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import connection

from alerts.refusals import WrongState
from easportal import sealed_files
from easportal.data_folder import DataFolder

FORMAT = 1
MANIFEST, DUMP = "manifest.json", "postgresql.dump"


def write(target: Path, public_keys: Iterable[str] = ()) -> None:
    """Safe while the portal runs: each database gives a snapshot of one moment."""
    names, recipients = DataFolder(Path()), sealed_files.recipients(public_keys)
    with tempfile.TemporaryDirectory(
        dir=settings.DATA.path if recipients else target.parent, prefix=".backup-"
    ) as scratch:
        staged = DataFolder(Path(scratch))
        _snapshot(staged)
        staged.secret_key.write_text(settings.SECRET_KEY)
        shutil.copyfile(settings.SIGNING_KEY, staged.signing_key)
        shutil.copyfile(settings.SIGNING_CERTIFICATE, staged.certificate)
        optional = {name: settings.DATA.path / name for name in (names.settings, names.next_key, names.demo_accounts)}
        optional |= {names.lab_key: settings.IPAWS_LAB_KEY, names.lab_certificate: settings.IPAWS_LAB_CERTIFICATE}
        for name, file in optional.items():
            if file.exists():
                shutil.copyfile(file, staged.path / name)
        files = sorted(staged.path.iterdir())
        manifest = {
            "format": FORMAT,
            "version": version("easportal"),
            "made_at": datetime.now(UTC).isoformat(timespec="seconds"),
            "plan": settings.PLAN,
            "sha256": {file.name: _sha256(file) for file in files},
        }
        (staged.path / MANIFEST).write_text(json.dumps(manifest, indent=2))
        (partial := staged.path / "partial").touch(mode=0o600)
        with tarfile.open(partial, "w:gz", compresslevel=1) as archive:
            for file in (staged.path / MANIFEST, *files):
                archive.add(file, file.name)
        if not recipients:
            partial.replace(target)
            return
        beside = target.with_name(f".{target.name}.partial")
        try:  # Nothing unencrypted ever lies where the backups go.
            sealed_files.seal(partial, beside, recipients)
            beside.replace(target)
        finally:
            beside.unlink(missing_ok=True)


@contextmanager
def unpacked(source: Path, folder: DataFolder, key: Path | None = None) -> Iterator[tuple[dict[str, str], Path | None]]:
    """Checks the whole file and moves it into an empty folder. Gives its manifest, and a PostgreSQL dump if any.

    If the block fails, the folder is left as it was found.
    """
    taken = [file.name for file in (folder.database, folder.secret_key, folder.demo_accounts) if file.exists()]
    if taken:
        raise WrongState(f"{folder.path} already holds a portal. Restore into an empty folder, named with --data.")
    folder.path.mkdir(mode=0o700, parents=True, exist_ok=True)
    before = set(folder.path.iterdir())
    try:
        with tempfile.TemporaryDirectory(dir=folder.path) as scratch:
            manifest, dump = _extract(source, Path(scratch), key), Path(scratch, DUMP)
            for file in Path(scratch).iterdir():
                if file != dump and not (folder.path / file.name).exists():  # Settings already here are the new site's.
                    file.replace(folder.path / file.name)
            yield manifest, dump if dump.exists() else None
    except BaseException:
        for file in set(folder.path.iterdir()) - before:
            file.unlink()
        raise


def load(dump: Path | None) -> None:
    """A SQLite database came as a file, and is in place already."""
    is_postgresql = connection.vendor == "postgresql"
    if dump is None and is_postgresql:
        raise WrongState("This backup is of SQLite: unset EASPORTAL_DATABASE_URL.")
    if dump:
        if not is_postgresql:
            raise WrongState("This backup is of PostgreSQL: set EASPORTAL_DATABASE_URL to an empty database.")
        if connection.introspection.table_names():
            raise WrongState("The database is not empty. Restore into a new one.")
        _postgresql_tool("pg_restore", "--no-owner", "--no-privileges", "--single-transaction", str(dump))


def _snapshot(staged: DataFolder) -> None:
    if connection.vendor == "postgresql":
        _postgresql_tool("pg_dump", "--format=custom", f"--file={staged.path / DUMP}")
        return
    with closing(sqlite3.connect(staged.database)) as copy:
        connection.connection.backup(copy)


def _postgresql_tool(name: str, *arguments: str) -> None:
    if not shutil.which(name):
        raise WrongState(f"{name} is not installed. On Debian or Ubuntu: sudo apt-get install postgresql-client")
    database = connection.settings_dict
    given = {"PGHOST": "HOST", "PGPORT": "PORT", "PGUSER": "USER", "PGPASSWORD": "PASSWORD"}
    logon = {variable: str(database[key]) for variable, key in given.items() if database[key]}
    options = {f"PG{key.upper()}": str(value) for key, value in database["OPTIONS"].items() if key.startswith("ssl")}
    command = [name, f"--dbname={database['NAME']}", *arguments]
    done = subprocess.run(command, env=os.environ | logon | options, capture_output=True, text=True, check=False)
    if done.returncode:
        raise WrongState(f"{name} failed: {done.stderr.strip()}")


def _extract(source: Path, scratch: Path, key: Path | None) -> dict[str, str]:
    names = DataFolder(Path())
    files = (names.database, names.secret_key, names.signing_key, names.certificate, names.settings, names.next_key)
    allowed = {DUMP, *map(str, (*files, names.lab_key, names.lab_certificate, names.demo_accounts))}
    if is_sealed := sealed_files.is_sealed(source):
        sealed_files.unseal(source, scratch / "opened", key)
    try:
        with tarfile.open(scratch / "opened" if is_sealed else source) as archive:
            manifest = json.load(_member(archive, MANIFEST))
            if manifest["format"] > FORMAT:
                raise WrongState(f"This backup was made by easportal {manifest['version']}. Upgrade to restore it.")
            for name in allowed & manifest["sha256"].keys():
                (scratch / name).touch(mode=0o600)
                with (scratch / name).open("wb") as file:
                    shutil.copyfileobj(_member(archive, name), file)
                if _sha256(scratch / name) != manifest["sha256"][name]:
                    raise WrongState(f"{source} is damaged: {name} is not as it was written.")
    except (tarfile.TarError, zlib.error, gzip.BadGzipFile, EOFError, KeyError, ValueError, TypeError):
        raise WrongState(f"{source} is not a whole backup of easportal.") from None
    (scratch / "opened").unlink(missing_ok=True)
    return {name: str(manifest.get(name, "")) for name in ("made_at", "plan")}


def _member(archive: tarfile.TarFile, name: str) -> IO[bytes]:
    if (file := archive.extractfile(name)) is None:
        raise KeyError(name)
    return file


def _sha256(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()
