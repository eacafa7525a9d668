"""Rotating the signing key. Every certificate that was ever published is on the record, so old messages verify."""

from itertools import takewhile

from django.conf import settings

from alerts.audit import blobs, record
from alerts.audit.models import Entry
from alerts.cap.signing import SigningKey
from alerts.officials.accounts import OPERATOR
from alerts.refusals import WrongState
from alerts.relay.keys import fingerprint as fingerprint
from alerts.web import site
from easportal.data_folder import write_private

_SUBJECT, _PUBLISHED, _WITHDRAWN = "signing key", "key.published", "key.withdrawn"


def certificates_pem() -> bytes:
    """Newest first."""
    return blobs.read(*_published())


@record.change()
def publish(key: SigningKey) -> None:
    if (blob := blobs.store(key.certificate_pem)) not in _published():
        summary = f"Published the certificate {fingerprint(key.certificate)}"
        record.write(OPERATOR, _PUBLISHED, _SUBJECT, summary, certificate=blob)


def prepare_next(given: SigningKey | None = None) -> SigningKey:
    """Publishes the next certificate before it signs anything, since stations refuse one that they have not pinned."""
    folder = settings.DATA
    if folder.signing_key != settings.SIGNING_KEY:
        raise WrongState("The key is set by EASPORTAL_SIGNING_KEY. Replace those files, then run `easportal prepare`.")
    if given or not folder.next_key.exists():
        key = given or SigningKey.generate(site.plan().title)
        write_private(folder.next_key, key.key_pem + key.certificate_pem)
    key = SigningKey.load(folder.next_key, folder.next_key)
    publish(key)
    return key


def rotate() -> SigningKey:
    """The old key is gone after this. Running it again finishes a rotation that was cut off."""
    folder, key = settings.DATA, prepare_next()
    write_private(folder.certificate, key.certificate_pem)
    write_private(folder.signing_key, key.key_pem)
    record.write(OPERATOR, "key.rotated", _SUBJECT, f"Changed to the key of {fingerprint(key.certificate)}")
    folder.next_key.unlink()
    return key


def withdraw_all() -> None:
    """For keys that never signed a message."""
    record.write(OPERATOR, _WITHDRAWN, _SUBJECT, "Withdrew the certificates of another plan")


def _published() -> list[str]:
    entries = Entry.objects.filter(subject=_SUBJECT, action__in=[_PUBLISHED, _WITHDRAWN]).reverse()
    return [entry.details["certificate"] for entry in takewhile(lambda entry: entry.action == _PUBLISHED, entries)]
