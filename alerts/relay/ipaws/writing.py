"""Writes the message that pays what IPAWS is owed."""

import math
from dataclasses import replace
from datetime import UTC, datetime
from uuid import uuid4

from alerts.activation import cap_messages, ground
from alerts.activation.models import Purpose
from alerts.audit import blobs
from alerts.cap import wea
from alerts.cap.message import Info, after
from alerts.geo.shapes import Shapes
from alerts.relay import headers, sealing, standing
from alerts.relay.ipaws.owed import Owed
from alerts.relay.ipaws.told import Account, Post, areas_of
from alerts.relay.models import Message
from alerts.same import validity
from alerts.same.header import Header
from alerts.web import site

Medium = Message.Medium


def message_for(account: Account, debt: Owed) -> Message | None:
    """None if it must wait for the next minute, because every header in this one is taken."""
    sent = account.now.replace(microsecond=0).astimezone(site.plan().time_zone)
    if not account.is_for_phones and (own := _from_the_feed(account, debt)):
        return own
    medium = Medium.PHONES if account.is_for_phones else Medium.EAS_BY_IPAWS
    geography, codes = site.plan().geography, ground.codes_of(debt.areas)
    areas = debt.version.areas if geography.singly(debt.version.areas) == codes else geography.joined(codes)
    message = Message(alert=account.alert, version=debt.version, medium=medium, purpose=debt.purpose, areas=areas)
    if debt.is_cancel:
        return _cancel(message, debt, sent)
    return _copy(message, debt, debt.original, sent) if debt.original else _for_phones(message, account, debt, sent)


def _from_the_feed(account: Account, debt: Owed) -> Message | None:
    """A station that hears both gets the very same message, wherever IPAWS can take that."""
    names = {post.message.pk for post in debt.names}
    for post in account.on_the_feed:
        is_it = post.is_cancel if debt.is_cancel else post is debt.original
        is_fresh = standing.is_postable(post.message)
        if is_it and is_fresh and post.names == names and not post.delivery and not account.alert.is_drill:
            return post.message
    return None


def _cancel(message: Message, debt: Owed, sent: datetime) -> Message:
    named = [post.message for post in debt.names]
    message.event, message.expires_at = named[-1].event, max(each.expires_at for each in named)
    action, whom = ("phones", "phones") if message.medium == Medium.PHONES else ("ipaws", "IPAWS")
    cap = sealing.cancel_of(message.alert, named, sent)
    sealing.seal(message, cap, f"{action}.cancelled", f"Published the CAP Cancel for {whom}")
    return message


def _for_phones(message: Message, account: Account, debt: Owed, sent: datetime) -> Message:
    version, where = debt.version, site.plan().geography.in_brief(message.areas)
    shapes = _shapes_for(account, debt)
    earlier = ground.pieces_among(areas_of(account.posts))
    covered = set() if shapes else {piece for piece in earlier if ground.codes_of([piece]) <= debt.areas}
    message.ground = sorted(debt.areas | covered) if shapes or covered else None
    where = f"part of {where}" if shapes else where
    if debt.purpose != Purpose.MESSAGE:
        infos = cap_messages.closing_for_phones(
            version, version.scripts_for(debt.purpose)[0], sent, message.areas, shapes
        )
        action, noun = ("corrected", "correction") if debt.purpose == Purpose.RETRACTION else ("cleared", "all-clear")
        return _seal(message, debt, sent, infos, f"phones.{action}", f"Released the {noun} for phones in {where}")
    longest = after(sent, wea.LONGEST_MINUTES).astimezone(UTC)
    expires = min(debt.until.replace(microsecond=0), longest).astimezone(sent.tzinfo)
    infos = cap_messages.for_phones(version, version.parts[0].event, sent, message.areas, shapes)
    infos = tuple(replace(info, expires=expires) for info in infos)
    return _seal(message, debt, sent, infos, "phones.sent", f"Released the alert for phones in {where}")


def _shapes_for(account: Account, debt: Owed) -> Shapes | None:
    """None for whole areas. A piece whose shapes cannot be found is an error, so that it never widens to them."""
    if not ground.pieces_among(debt.areas):
        return None
    if (own := debt.version.ground) and debt.areas == own.pieces.keys():
        went_in_pieces = any(
            post.areas != post.message.version.phone_areas for post in account.reached(Purpose.MESSAGE)
        )
        return own.closing if went_in_pieces and debt.purpose != Purpose.MESSAGE else own.sent
    (piece,) = debt.areas
    known = [each.ground for each in (debt.version, *(post.message.version for post in account.posts)) if each.ground]
    return next(each.pieces[piece] for each in known if piece in each.pieces)


def _copy(message: Message, debt: Owed, original: Post, sent: datetime) -> Message | None:
    """While it can, a copy keeps the original's time, and so its header: a station that hears both airs one."""
    source, transmission = original.message, original.message.transmission
    if transmission is None or (script := transmission.script) is None:
        return None
    message.copy_of, message.areas = source, source.areas
    if standing.is_postable(source):
        sent, header = source.sent_at.astimezone(sent.tzinfo), Header.parse(transmission.header)
        expires = source.expires_at
    else:
        minutes = script.valid_minutes if source.purpose == Purpose.RETRACTION else _minutes(sent, source.expires_at)
        usual = validity.round_up(minutes)
        if (late := headers.unused(debt.version.originator, source.event, source.areas, usual, sent)) is None:
            return None
        header, message.header_key = late, headers.key(late, sent)
        expires = after(sent, minutes if header.valid_minutes == usual else header.valid_minutes)
    info = cap_messages.for_stations(debt.version, script, header, sent, blobs.read(str(script.voice.mp3_id)))
    infos = (replace(info, expires=expires.astimezone(sent.tzinfo)),)
    return _seal(message, debt, sent, infos, "ipaws.copied", f"Made a copy that IPAWS can take: {header}")


def _minutes(start: datetime, end: datetime) -> int:
    return math.ceil((end.timestamp() - start.timestamp()) / 60)


def _seal(message: Message, debt: Owed, sent: datetime, infos: tuple[Info, ...], action: str, summary: str) -> Message:
    message.event, message.expires_at = infos[0].event_code, infos[0].expires
    replaces = sealing.naming([post.message for post in debt.names])
    sealing.seal(message, cap_messages.envelope(uuid4(), sent, infos, replaces), action, summary)
    return message
