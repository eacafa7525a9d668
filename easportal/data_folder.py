"""The folder that holds an install's database, keys and settings."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from alerts.refusals import WrongState


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @classmethod
    def named(cls, given: str | Path | None, default_name: str = "easportal") -> Self:
        home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
        return cls(Path(given or home / default_name).expanduser().resolve())

    @property
    def settings(self) -> Path:
        return self.path / "settings.env"

    @property
    def database(self) -> Path:
        return self.path / "portal.sqlite3"

    @property
    def secret_key(self) -> Path:
        return self.path / "secret-key"

    @property
    def signing_key(self) -> Path:
        return self.path / "signing-key.pem"

    @property
    def certificate(self) -> Path:
        return self.path / "certificate.pem"

    @property
    def next_key(self) -> Path:
        return self.path / "next-key.pem"

    @property
    def lab_key(self) -> Path:
        return self.path / "lab-key.pem"

    @property
    def lab_certificate(self) -> Path:
        return self.path / "lab-certificate.pem"

    @property
    def reserve(self) -> Path:
        """It holds nothing but room, for when the disk is full."""
        return self.path / "reserve"

    @property
    def service(self) -> Path:
        return self.path / "easportal.service"

    @property
    def demo_accounts(self) -> Path:
        """Its presence is what makes this a demo. No setting can."""
        return self.path / "demo-accounts.json"

    def create(self) -> None:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not self.secret_key.exists():
            write_private(self.secret_key, secrets.token_urlsafe(50).encode())

    @contextmanager
    def in_use(self) -> Iterator[None]:
        with (self.path / "lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise WrongState(f"Another portal is already running from {self.path}.") from None
            yield


def write_private(file: Path, content: bytes) -> None:
    """Readable by the owner alone, and never seen half written."""
    partial = file.with_name(f".{file.name}.partial")
    partial.touch(mode=0o600)
    partial.write_bytes(content)
    partial.replace(file)
