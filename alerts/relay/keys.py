"""The install's signing key, and the one that only the IPAWS Lab trusts."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings

from alerts.cap import SigningKeyError

if TYPE_CHECKING:
    from cryptography.x509 import Certificate

    from alerts.cap.signing import SigningKey


@cache
def signing_key() -> "SigningKey":
    return _load(settings.SIGNING_KEY, settings.SIGNING_CERTIFICATE)


@cache
def lab_key() -> "SigningKey":
    key = _load(settings.IPAWS_LAB_KEY, settings.IPAWS_LAB_CERTIFICATE)
    if key.certificate.public_key() == signing_key().certificate.public_key():
        raise SigningKeyError("The IPAWS Lab has the key that signs real alerts. It needs a key of its own.")
    return key


def _load(key: Path, certificate: Path) -> "SigningKey":
    from alerts.cap.signing import SigningKey  # A worker that signs nothing does not load the libraries.

    return SigningKey.load(key, certificate)


def fingerprint(certificate: "Certificate") -> str:
    """As `openssl x509 -fingerprint -sha256` prints it."""
    from cryptography.hazmat.primitives.hashes import SHA256

    return certificate.fingerprint(SHA256()).hex(":").upper()
