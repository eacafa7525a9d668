"""What a stand-in for IPAWS takes, and what it then holds. It shares no code with the portal, so it can judge it.

Codes 201, 209, 307, 601 and 615 are second-hand. The others are made up, as no public client shows FEMA's own.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self

from lxml import etree

CHANNEL_CODES = {"NWEM": 400, "EAS": 500, "CMAS": 600}
SENT_WITHIN = timedelta(minutes=5)

_LONGEST = {"EAS": timedelta(hours=99.5), "CMAS": timedelta(hours=24)}


class Row(NamedTuple):
    channel: str
    code: int
    error: str
    status: str


@dataclass
class Post:
    identifier: str
    reference: str
    """How a later message must name it."""
    type: str
    status: str
    sent: datetime
    expires: datetime | None
    references: list[str]
    event: str
    response: str
    areas: list[str]
    texts: dict[str, tuple[str, str]]
    """The short and the long text for phones, by language."""
    handlings: list[str]
    channels: set[str]
    """Those that it leaves open, and once it is taken, those that passed it on."""
    polygons: list[str] = field(default_factory=list)
    circles: list[str] = field(default_factory=list)
    arrived: datetime = field(default_factory=lambda: datetime.now(UTC))

    @classmethod
    def read(cls, alert: etree._Element) -> Self:
        def text(path: str) -> str:
            return alert.findtext("/".join(f"{{*}}{step}" for step in path.split("/")), "")

        infos = alert.findall("{*}info")
        first = infos[0] if infos else alert
        return cls(
            identifier=text("identifier"),
            reference=",".join(map(text, ("sender", "identifier", "sent"))),
            type=text("msgType"),
            status=text("status"),
            sent=datetime.fromisoformat(text("sent")),
            expires=datetime.fromisoformat(text("info/expires")) if text("info/expires") else None,
            references=text("references").split(),
            event=text("info/eventCode/value"),
            response=text("info/responseType"),
            areas=_values(first, "geocode", "SAME"),
            texts={
                info.findtext("{*}language", "en-US"): (short, "".join(_values(info, "parameter", "CMAMlongtext")))
                for info in infos
                for short in _values(info, "parameter", "CMAMtext")
            },
            handlings=_values(first, "parameter", "WEAHandling"),
            channels=CHANNEL_CODES.keys() - _values(first, "parameter", "BLOCKCHANNEL"),
            polygons=[each.text or "" for each in first.iter("{*}polygon")],
            circles=[each.text or "" for each in first.iter("{*}circle")],
        )

    @property
    def short(self) -> str:
        return self.texts["en-US"][0]

    @property
    def long(self) -> str:
        return self.texts["en-US"][1]

    @property
    def has_expired(self) -> bool:
        return self.expires is not None and self.expires <= datetime.now(UTC)


@dataclass
class Holdings:
    events: list[str] | None = None
    areas: list[str] | None = None
    """What the sender's profile allows. None allows all."""
    accepted: list[Post] = field(default_factory=list)
    refused: list[int] = field(default_factory=list)

    def shown(self, channel: str = "CMAS") -> list[Post]:
        """Each message that buzzed phones, or on EAS that could air."""
        return [post for post in self.accepted if channel in post.channels and post.type != "Cancel"]

    def in_force(self, channel: str = "CMAS") -> list[Post]:
        return [post for post in self.shown(channel) if not (post.has_expired or self.is_replaced(post))]

    def is_replaced(self, post: Post) -> bool:
        return any(post.reference in later.references for later in self.accepted)

    def take(self, post: Post) -> list[Row]:
        if refusal := next(self._refusals(post), None):
            self.refused.append(refusal.code)
            return [refusal]
        if post.type == "Cancel":
            named = [each for each in self.accepted if each.reference in post.references]
            post.channels = {channel for each in named for channel in each.channels}
        rows = [Row("CAPEXCH", 200, "N", "Ack"), Row("IPAWS", 300, "N", "Ack")]
        for channel, code in CHANNEL_CODES.items():
            if channel not in post.channels or post.status != "Actual":
                rows.append(Row(channel, code + 1, "N", f"message-not-disseminated-as-{channel}"))
            elif fault := next(self._faults(post, channel), None):
                self.refused.append(code + 15)
                rows.append(Row(channel, code + 15, "Y", fault))
            else:
                rows.append(Row(channel, code, "N", "Ack"))
        post.channels = {row.channel for row in rows if row.code in CHANNEL_CODES.values()}
        self.accepted.append(post)
        return rows

    def _refusals(self, post: Post) -> Iterator[Row]:
        held = {each.reference: each for each in self.accepted if each.type != "Cancel"}
        if any(each.identifier == post.identifier for each in self.accepted):
            yield Row("CAPEXCH", 201, "Y", "duplicate-message")
        if abs(datetime.now(UTC) - post.sent) > SENT_WITHIN:
            yield Row("IPAWS", 303, "Y", "sent-time-is-not-within-5-minutes")
        if post.has_expired:
            yield Row("IPAWS", 304, "Y", "message-has-expired")
        if (post.type == "Alert") == bool(post.references):
            yield Row("IPAWS", 307, "Y", "reference-element-invalid")
        for reference in post.references:
            if reference not in held or self.is_replaced(held[reference]):
                yield Row("IPAWS", 307, "Y", "reference-element-invalid")
            elif held[reference].has_expired:
                yield Row("CAPEXCH", 209, "Y", "referenced-alert-expired")

    def _faults(self, post: Post, channel: str) -> Iterator[str]:
        if post.type == "Cancel":
            return
        if self.events is not None and post.event not in self.events:
            yield "signer-not-authorized-for-event-code"
        if self.areas is not None and any({code, f"0{code[1:3]}000"}.isdisjoint(self.areas) for code in post.areas):
            yield "signer-not-authorized-for-geocode"
        if not post.areas or post.expires is None or post.expires - post.sent > _LONGEST.get(channel, timedelta.max):
            yield "area-or-expiry-invalid"
        if channel == "CMAS" and (len(post.handlings) != 1 or "en-US" not in post.texts):
            yield "text-or-handling-missing"
        if channel == "CMAS" and not _has_sound_shapes(post):
            yield "shapes-invalid"
        for short, long in post.texts.values():
            if len(short) > 90 or len(long) > 360 or not set("{}|\\^~[]").isdisjoint(short + long):
                yield "text-invalid"


def _has_sound_shapes(post: Post) -> bool:
    rings = [[tuple(map(float, point.split(","))) for point in polygon.split()] for polygon in post.polygons]
    if len(rings) + len(post.circles) > 10 or sum(map(len, rings)) + len(post.circles) > 100:
        return False
    return all(len(ring) > 3 and ring[0] == ring[-1] and _is_simple(ring) for ring in rings)


def _is_simple(ring: list[tuple[float, ...]]) -> bool:
    from shapely import LinearRing

    return len(set(ring)) == len(ring) - 1 and LinearRing(ring).is_simple


def _values(parent: etree._Element, element: str, name: str) -> list[str]:
    pairs = parent.iter(f"{{*}}{element}")
    return [pair.findtext("{*}value", "") for pair in pairs if pair.findtext("{*}valueName") == name]
