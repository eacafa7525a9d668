"""The install's signing key."""

from functools import cache
from typing import TYPE_CHECKING

from django.conf import settings

if TYPE_CHECKING:
    from cryptography.x509 import Certificate

    from alerts.cap.signing import SigningKey


@cache
def signing_key() -> "SigningKey":
    from alerts.cap.signing import SigningKey  # A worker that signs nothing does not load the libraries.

    return SigningKey.load(settings.SIGNING_KEY, settings.SIGNING_CERTIFICATE)


def fingerprint(certificate: "Certificate") -> str:
    """As `openssl x509 -fingerprint -sha256` prints it."""
    from cryptography.hazmat.primitives.hashes import SHA256

    return certificate.fingerprint(SHA256()).hex(":").upper()
