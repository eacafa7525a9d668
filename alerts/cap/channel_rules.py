"""What a message needs for each channel that it leaves open: broadcast stations (EAS) and phones (WEA)."""

import re
from collections.abc import Iterator
from datetime import timedelta

from alerts import prose
from alerts.cap import CapError, eas, reader, shapes, wea
from alerts.cap.finding import Finding, error, note
from alerts.cap.message import Channel, MessageType
from alerts.cap.received import Received, ReceivedInfo, named
from alerts.same.codes import EVENTS
from alerts.same.header import MOST_LOCATIONS

_LONGEST_ON_AIR = timedelta(minutes=reader.LONGEST_VALID_MINUTES)
_LONGEST_ON_PHONES = timedelta(minutes=wea.LONGEST_MINUTES)
_KNOWN_CHANNELS = {*Channel, "PUBLIC", "CAPEXCH"}
_RESPONSES_ON_PHONES = ("Shelter", "Evacuate", "Prepare", "Execute", "Avoid", "Monitor")
_FOR_PHONES = {
    "urgency": ("Immediate", "Expected"),
    "severity": ("Extreme", "Severe"),
    "certainty": ("Observed", "Likely"),
}


def findings(message: Received) -> Iterator[Finding]:
    if message.message_type == MessageType.CANCEL:
        return
    if (info := message.info) is None:
        yield error("It has no <info> block.")
        return
    for name in named(info.parameters, "BLOCKCHANNEL"):
        if name.upper() not in _KNOWN_CHANNELS:
            yield note(f"BLOCKCHANNEL names {name[:40]!r}, which is no channel, so it blocks nothing.")
    if all(map(message.blocks, Channel)):
        yield error("It blocks every channel.")
    if not message.blocks(Channel.EAS):
        yield from _for_stations(message, info)
    if is_for_phones(message):
        for block in message.infos:
            yield from _for_phones(message, block)
    elif not message.blocks(Channel.PHONES):
        yield note("It will not reach phones, as it has no CMAMtext.")


def is_for_phones(message: Received) -> bool:
    """Many senders leave the channel open and simply give no text, which is no fault in a message for stations."""
    has_text = any(info.parameter("CMAMtext") or info.parameter("CMAMlongtext") for info in message.infos)
    return not message.blocks(Channel.PHONES) and (has_text or message.blocks(Channel.EAS))


def _for_stations(message: Received, info: ReceivedInfo) -> Iterator[Finding]:
    for what, values in (
        ("EAS-ORG", named(info.parameters, "EAS-ORG")),
        ("SAME event code", named(info.event_codes, "SAME")),
    ):
        if len(set(values)) > 1:
            yield error(f"It has more than one {what}, so stations could build different headers.")
    if info.expires and info.expires - message.sent > _LONGEST_ON_AIR:
        yield error("It expires more than 99.5 hours after it was sent, which a header cannot say.")
    if len(info.locations) > MOST_LOCATIONS:
        yield note(f"It has {len(info.locations)} locations. A header holds only the first {MOST_LOCATIONS}.")
    try:
        header = reader.derived_header(message)
    except CapError as problem:
        yield error(f"It is not for EAS. {problem}")
        return
    if header.event not in EVENTS:
        yield error(f"{header.event} is not an EAS event code.")
        return
    if not info.parameter("EAS-ORG"):
        yield note(f"It has no EAS-ORG parameter, so {header.originator} is taken from its sender.")
    if (length := len(reader.derived_text(message))) > eas.LONGEST_CRAWL:
        yield note(f"The TV crawl has about {length:,} characters, and is cut at {eas.LONGEST_CRAWL:,}.")
    yield from _voice(info)


def _voice(info: ReceivedInfo) -> Iterator[Finding]:
    if info.voice is None or (info.voice.content is None and not info.voice.uri):
        yield note("It has no audio, so each station's own equipment reads the text, if it can.")
    elif info.voice.description != eas.AUDIO_DESCRIPTION:
        yield note(f"Its audio is not described as {eas.AUDIO_DESCRIPTION!r}, so some stations will not play it.")


def _for_phones(message: Received, info: ReceivedInfo) -> Iterator[Finding]:
    where = f"For phones ({info.language[:20]})"
    for fault in (
        *_text_faults(info),
        *_class_faults(info),
        *_reach_faults(message, info),
        *shapes.faults_for_phones(info.areas),
    ):
        yield error(f"{where}: {fault}")


def _text_faults(info: ReceivedInfo) -> Iterator[str]:
    if not info.parameter("CMAMtext"):
        yield "it has no short text (CMAMtext)."
    for name, limit in (("CMAMtext", wea.SHORT), ("CMAMlongtext", wea.LONG)):
        for text in named(info.parameters, name):
            yield from (f"{name} will not do. {fault}" for fault in wea.faults(text, limit))


def _class_faults(info: ReceivedInfo) -> Iterator[str]:
    for element, allowed in _FOR_PHONES.items():
        if getattr(info, element) not in allowed:
            yield f"<{element}> must be {prose.listed(allowed, 'or')}."
    if not set(info.response_types) <= set(_RESPONSES_ON_PHONES):
        yield f"<responseType> must be {prose.listed(_RESPONSES_ON_PHONES, 'or')}."
    handlings = named(info.parameters, "WEAHandling")
    if len(handlings) != 1:
        yield f"it needs exactly one WEAHandling, and has {len(handlings)}."
    elif info.parameter("EAS-ORG") in ("WXR", "PEP"):
        return  # Federal senders have events and handlings of their own.
    elif info.event_code not in wea.HANDLINGS:
        yield f"the event {info.event_code[:20]!r} cannot go to phones."
    elif handlings[0] not in wea.HANDLINGS[info.event_code]:
        yield f"WEAHandling for {info.event_code} must be {prose.listed(wea.HANDLINGS[info.event_code], 'or')}."


def _reach_faults(message: Received, info: ReceivedInfo) -> Iterator[str]:
    if not info.locations or not all(re.fullmatch(r"[0-9]{6}", code) for code in info.locations):
        yield "it needs SAME locations, each of six digits."
    if info.expires is None or not timedelta(0) < info.expires - message.sent <= _LONGEST_ON_PHONES:
        yield "it must expire after it was sent, and within 24 hours."
