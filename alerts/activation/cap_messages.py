"""A version as CAP. The release signs these, and the same ones are held against the IPAWS rules before approval."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from uuid import UUID, uuid4

from django.conf import settings
from django.utils import timezone
from lxml import etree

from alerts.activation import content, phone_texts
from alerts.activation.content import ScriptContent
from alerts.activation.models import Purpose, Script, Version
from alerts.cap import eas, wea
from alerts.cap.message import CapMessage, Info, MessageType, Reference, is_web_address
from alerts.cap.writer import to_xml
from alerts.geo.shapes import Shapes
from alerts.same.header import MOST_LOCATIONS, Header
from alerts.web import site


def envelope(identifier: UUID, sent: datetime, infos: tuple[Info, ...], replaces: tuple[Reference, ...]) -> CapMessage:
    kind = MessageType.UPDATE if replaces else MessageType.ALERT
    return CapMessage(str(identifier), settings.CAP_SENDER, sent, kind, site.plan().cap_source, replaces, infos)


def for_stations(version: Version, script: Script | ScriptContent, header: Header, sent: datetime, mp3: bytes) -> Info:
    wording, is_over = content.wording(version, script, list(header.locations)), script.purpose != Purpose.MESSAGE
    return eas.info_for(header, sent, wording, mp3, all_clear=is_over, web=_web(version))


def for_phones(
    version: Version, event: str, sent: datetime, areas: list[str] | None = None, shapes: Shapes | None = None
) -> tuple[Info, ...]:
    """Valid for as long as the schedule runs, since phones get it only once. By default, for all of its areas."""
    if not version.phone_text:
        return ()
    minutes = min(version.last_minute + version.schedule[-1]["valid_minutes"], wea.LONGEST_MINUTES)
    areas, text = areas or version.areas, wea.PhoneText(**version.phone_text)
    where = site.plan().geography.in_words(areas)
    web, handling = _web(version), version.phone_class or None
    return _within(
        wea.infos_for(event, areas, sent, minutes, version.sender_name, where, text, web, handling), version, shapes
    )


def closing_for_phones(
    version: Version, closing: Script | ScriptContent, sent: datetime, areas: list[str], shapes: Shapes | None = None
) -> tuple[Info, ...]:
    """A correction or an all-clear, in the alert's own class where it can be, since people turn each on or off."""
    event = closing.event if wea.handling(closing.event) else version.event
    words = (version.phone_all_clear or {}) if closing.purpose == Purpose.ALL_CLEAR else correction_text(version)
    where, text = site.plan().geography.in_words(areas), wea.PhoneText(**words)
    minutes, handling = closing.valid_minutes, version.phone_class or wea.handling(version.event)
    infos = wea.infos_for(event, areas, sent, minutes, version.sender_name, where, text, preferred_handling=handling)
    return _within(infos, version, shapes)


def correction_text(version: Version) -> dict[str, str]:
    if version.phone_correction:
        return version.phone_correction  # type: ignore[no-any-return]
    # In quotes, so that "Evacuate now" cannot be read as an order.
    name = version.event_in_prose.replace(version.event_words, f'"{version.event_words}"')
    return phone_texts.correction(version.sender_name, name, f"for {version.areas_in_brief}")


def faults(version: Version, scripts: list[ScriptContent]) -> str:
    """What IPAWS or a station would refuse in anything that this version can send."""
    from alerts.cap import reader, rules  # Only a process that writes versions needs them.

    now = timezone.localtime(timezone=site.plan().time_zone).replace(microsecond=0)
    found = [
        finding.words
        for infos in _all_infos(version, scripts, now)
        for finding in rules.findings(
            reader.read(etree.tostring(to_xml(envelope(uuid4(), now, infos, ())))), now, signature=False
        )
        if finding.is_error
    ]
    return " ".join(dict.fromkeys(["IPAWS would refuse it.", *found])) if found else ""


def _all_infos(version: Version, scripts: list[ScriptContent], now: datetime) -> Iterator[tuple[Info, ...]]:
    areas, sender = version.areas[:MOST_LOCATIONS], site.plan().same_sender
    for script in scripts:
        header = Header.issue(version.originator, script.event, areas, script.valid_minutes, now, sender)
        yield (for_stations(version, script, header, now, b"The voice is not made yet."),)
    if not (infos := for_phones(version, scripts[0].event, now)):
        return
    yield infos
    ground = version.ground
    for shapes in {*ground.pieces.values(), ground.closing} - {ground.sent} if ground else ():
        yield for_phones(version, scripts[0].event, now, shapes=shapes)
    told = (Purpose.RETRACTION, *([Purpose.ALL_CLEAR] if version.phone_all_clear else []))
    closings = {script.purpose: script for script in scripts if script.purpose in told}
    yield from (closing_for_phones(version, script, now, version.areas) for script in closings.values())


def _within(infos: tuple[Info, ...], version: Version, shapes: Shapes | None) -> tuple[Info, ...]:
    """A version that has shapes never goes to phones without any."""
    if not (shapes := shapes or (version.ground.sent if version.ground else None)):
        return infos
    return tuple(
        replace(
            info,
            polygons=shapes.cap_polygons,
            circles=shapes.cap_circles,
            area_description=f"Part of {info.area_description}",
        )
        for info in infos
    )


def _web(version: Version) -> str:
    """A portal on a bare host name has no address that IPAWS takes, which must not cost the alert."""
    return version.web if is_web_address(version.web) else ""
