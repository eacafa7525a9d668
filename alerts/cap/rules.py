"""Every rule that a CAP message is held to: the schema's, IPAWS's, those of its channels, and its signature."""

import hashlib
from base64 import b64encode
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta

from cryptography import x509

from alerts import prose
from alerts.cap import SignatureError, channel_rules, schema, shapes
from alerts.cap.finding import Finding, error, note
from alerts.cap.message import ENGLISH, SPANISH, MessageType, is_web_address
from alerts.cap.received import Received, ReceivedResource
from alerts.cap.writer import IPAWS_PROFILE

SENT_WITHIN = timedelta(minutes=5)
LONGEST_SOURCE = 30

_NOT_IN_IDENTIFIER = ",'<>&{}|\\/^~[]()"
_NOT_IN_SENDER = ',"<>&{}|\\^~'


def findings(
    message: Received,
    now: datetime,
    *,
    signature: bool = True,
    pinned: Sequence[x509.Certificate] | None = None,
) -> list[Finding]:
    """Errors first. A channel's rules apply unless the message blocks it, and its age is never an error.

    Pass `signature=False` for a message that is yet to be signed. With `pinned`, it must be signed by one of those.
    """
    found = [
        *map(error, schema.faults(message)),
        *_audience(message),
        *_profile(message),
        *_references(message),
        *_blocks(message),
        *channel_rules.findings(message),
        *(_signature(message, now, pinned) if signature else ()),
        *_age(message, now),
    ]
    return sorted(dict.fromkeys(found), key=lambda finding: not finding.is_error)


def _audience(message: Received) -> Iterator[Finding]:
    if message.status != "Actual":
        yield error(f"Its status is {message.status[:40]!r}. Only Actual reaches the public, even for a test.")
    if message.scope != "Public":
        yield error(f"Its scope is {message.scope[:40]!r}. Only Public reaches the public.")
    if message.message_type in ("Ack", "Error"):
        yield error(f"Its type is {message.message_type}, which is for other systems and never reaches the public.")


def _profile(message: Received) -> Iterator[Finding]:
    if message.encoding_guessed:
        yield note("It is not UTF-8 and names no other encoding, so it was read as Windows-1252. Others may refuse it.")
    if message.version == "1.1":
        yield note("It is CAP 1.1. Stations can read it, but IPAWS takes only CAP 1.2.")
    elif IPAWS_PROFILE not in message.codes:
        yield error(f"It has no <code> of {IPAWS_PROFILE}.")
    yield from _forbidden("identifier", message.identifier, _NOT_IN_IDENTIFIER)
    yield from _forbidden("sender", message.sender, _NOT_IN_SENDER)
    if not message.source:
        yield note("It has no <source>, which should name who sent it.")
    elif len(message.source) > LONGEST_SOURCE:
        yield note(f"<source> has {len(message.source)} characters, and should have at most {LONGEST_SOURCE}.")


def _forbidden(element: str, text: str, marks: str) -> Iterator[Finding]:
    if found := dict.fromkeys(
        "a space" if char.isspace() else char for char in text if char.isspace() or char in marks
    ):
        yield error(f"<{element}> holds {prose.listed(found)}, which IPAWS refuses there.")


def _references(message: Received) -> Iterator[Finding]:
    for text in message.malformed_references:
        yield error(f"<references> holds {text[:80]!r}, which is not sender,identifier,sent.")
    if message.message_type in (MessageType.UPDATE, MessageType.CANCEL) and not message.references:
        yield error(f"This {message.message_type} names no earlier message in <references>.")
    if message.reference in message.references:
        yield error("<references> names the message itself.")


def _blocks(message: Received) -> Iterator[Finding]:
    if len({(frozenset(info.categories), info.event_code) for info in message.infos}) > 1:
        yield error("Its <info> blocks differ in category or event code.")
    for info in message.infos:
        if info.language.casefold() not in (ENGLISH.casefold(), SPANISH.casefold()):
            yield note(f"IPAWS carries {ENGLISH} and {SPANISH}, not {info.language[:40]!r}.")
        yield from _forbidden("web", info.web, "?")
        if info.web and not is_web_address(info.web):
            yield error(
                f"<web> is {info.web[:60]!r}. It must start with http:// or https://, and have a dot in its host."
            )
        for resource in info.resources:
            yield from _resource(resource)
        for area in info.areas:
            yield from map(error, shapes.faults(area))


def _resource(resource: ReceivedResource) -> Iterator[Finding]:
    yield from _forbidden("uri", resource.uri, "?")
    if resource.content is None:
        return
    if not resource.content:
        yield error("A resource's <derefUri> is not base64.")
        return
    if resource.size not in (None, len(resource.content)):
        yield note(f"A resource's <size> is {resource.size}, but it holds {len(resource.content)} bytes.")
    digest = hashlib.sha1(resource.content, usedforsecurity=False).digest()
    if resource.digest and resource.digest.lower() != digest.hex() and resource.digest != b64encode(digest).decode():
        yield note("A resource's <digest> is not the SHA-1 of what it holds.")


def _signature(message: Received, now: datetime, pinned: Sequence[x509.Certificate] | None) -> Iterator[Finding]:
    from alerts.cap import verifying  # signxml is large, and the check before approval has no use for it.

    if pinned is None and not verifying.is_signed(message):
        yield note("It is not signed. IPAWS and most stations take only signed messages.")
        return
    try:
        certificate = verifying.verify(message, pinned)
    except SignatureError as problem:
        yield error(str(problem))
        return
    whose = "a pinned certificate" if pinned else "the message's own certificate, which is not proof of who sent it"
    yield note(f"The signature is good. It was made by {verifying.holder(certificate)}, going by {whose}.")
    if now > certificate.not_valid_after_utc:
        yield note(f"The certificate expired on {_utc(certificate.not_valid_after_utc)}.")
    elif now < certificate.not_valid_before_utc:
        yield note(f"The certificate is not valid until {_utc(certificate.not_valid_before_utc)}.")


def _age(message: Received, now: datetime) -> Iterator[Finding]:
    if abs(now - message.sent) > SENT_WITHIN:
        yield note(f"Its time is {_utc(message.sent)}. IPAWS takes a message only within 5 minutes of its time.")
    if message.info and message.info.expires and message.info.expires <= now:
        yield note(f"It expired on {_utc(message.info.expires)}.")


def _utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d at %H:%M} UTC"
