"""Backups in the age format. The portal holds only the public key, so a stolen machine opens none of them."""

import re
from collections.abc import Iterable
from pathlib import Path

import pyrage

from alerts.refusals import WrongState

_START = b"age-encryption.org/"


def new_key(file: Path) -> str:
    """Writes the secret key, as age-keygen would, and returns the public one."""
    key = pyrage.x25519.Identity.generate()
    file.touch(mode=0o600, exist_ok=False)
    file.write_text(f"# public key: {key.to_public()}\n{key}\n")
    return str(key.to_public())


def recipients(public_keys: Iterable[str]) -> list["pyrage.x25519.Recipient"]:
    try:
        return [pyrage.x25519.Recipient.from_str(each.strip()) for each in public_keys]
    except pyrage.RecipientError:
        raise WrongState("That is no public key. One starts with age1, and `easportal backup-key` makes it.") from None


def seal(plain: Path, sealed: Path, to: list["pyrage.x25519.Recipient"]) -> None:
    sealed.touch(mode=0o600)
    with plain.open("rb") as source, sealed.open("wb") as target:
        pyrage.encrypt_io(source, target, to)


def is_sealed(file: Path) -> bool:
    with file.open("rb") as opened:
        return opened.read(len(_START)) == _START


def unseal(sealed: Path, plain: Path, key_file: Path | None) -> None:
    if key_file is None:
        raise WrongState(f"{sealed} is encrypted. Name the file of its secret key with --key.")
    text = key_file.read_bytes()[: 2**16].replace(b"\0", b"").decode("latin-1")  # In any encoding, it is ASCII.
    if not (typed := re.findall(r"AGE-SECRET-KEY-1[A-Z0-9]+", text.upper())):
        raise WrongState(f"{key_file} holds no secret key. One starts with AGE-SECRET-KEY-1.")
    plain.touch(mode=0o600)
    try:
        with sealed.open("rb") as source, plain.open("wb") as target:
            pyrage.decrypt_io(source, target, [pyrage.x25519.Identity.from_str(each) for each in typed])
    except (pyrage.IdentityError, pyrage.DecryptError, OSError) as error:
        if getattr(error, "errno", None):
            raise
        raise WrongState(f"{key_file} does not open {sealed}. It is another key, or the backup is damaged.") from None
