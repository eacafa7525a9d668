"""What IPAWS-OPEN says of a posted message, channel by channel and in plain words."""

from collections.abc import Collection
from dataclasses import dataclass

from lxml import etree

from alerts import prose
from alerts.cap import safe_xml
from alerts.cap.message import Channel

_TO_THE_PUBLIC = {*Channel, "PUBLIC"}
_TITLES: dict[str, str] = {
    Channel.EAS: "Broadcast stations (EAS)",
    Channel.PHONES: "Phones (WEA)",
    Channel.WEATHER_RADIO: "Weather radio",
    "PUBLIC": "The public feed",
    "CAPEXCH": "Message exchange",
    "IPAWS": "IPAWS profile check",
}
_LONGEST_QUOTE = 300
_CARRIER_CODES = range(100, 200)
_NOT_SENT_CODES = ("401", "501", "601")

REPEATED, REFERENCE_EXPIRED, REFERENCE_UNKNOWN = "201", "209", "307"


@dataclass(frozen=True)
class ChannelResult:
    name: str
    """As IPAWS gives it: EAS, CMAS, NWEM, PUBLIC, CAPEXCH or IPAWS. A phone carrier's gateway is `carrier`."""
    accepted: bool
    code: str
    words: str
    refused: bool = False
    """IPAWS reported an error. A channel that is neither accepted nor refused was passed over."""


@dataclass(frozen=True)
class Answer:
    channels: tuple[ChannelResult, ...]
    wanted: frozenset[str]
    """The channels that the message was written for."""

    @property
    def problems(self) -> tuple[ChannelResult, ...]:
        """Each channel that refused it, or that was wanted and passed it over. Empty when all went well."""
        return tuple(c for c in self.channels if c.refused or (c.name in self.wanted and not c.accepted))

    @property
    def reached_the_public(self) -> bool:
        return any(channel.accepted for channel in self.channels if channel.name in _TO_THE_PUBLIC)

    @property
    def is_repeat(self) -> bool:
        """IPAWS had it already, from a try whose answer was lost."""
        return any(channel.code == REPEATED for channel in self.channels)

    @property
    def refusal_code(self) -> str:
        """Why no wanted channel took it. A bad reference is named before any other cause."""
        codes = [problem.code for problem in self.problems]
        about_references = [code for code in codes if code in (REFERENCE_EXPIRED, REFERENCE_UNKNOWN)]
        return next(filter(None, [*about_references, *codes]), "")

    @property
    def words(self) -> str:
        """The problems, then the wanted channels that took it."""
        if self.is_repeat:
            return "IPAWS already had it, from an earlier try."
        took = (channel for channel in self.channels if channel.accepted and channel.name in self.wanted)
        return " ".join(channel.words for channel in (*self.problems, *took)) or "IPAWS accepted it."


def read(response: etree._Element, wanted: Collection[str]) -> Answer | None:
    """None if it gives no channel's status."""
    by_channel: dict[str, list[dict[str, str]]] = {}
    carriers = []
    for status in _statuses(response):
        if _code(status).isdecimal() and int(_code(status)) in _CARRIER_CODES:
            carriers.append(_carrier(status))
        else:
            by_channel.setdefault(status.get("CHANNELNAME") or "IPAWS", []).append(status)
    results = {name: _result(name, statuses) for name, statuses in by_channel.items()}
    if any(carrier.accepted for carrier in carriers):
        results[Channel.PHONES] = ChannelResult(Channel.PHONES, True, "", f"{_TITLES[Channel.PHONES]}: accepted.")
    if not results and not carriers:
        return None
    silent = [
        ChannelResult(name, False, "", f"{_TITLES[name]}: not accepted.") for name in wanted if name not in results
    ]
    refusing = [carrier for carrier in carriers if carrier.refused]
    return Answer((*results.values(), *refusing, *silent), frozenset(wanted))


def quoted(text: str) -> str:
    """Another system's words, cut to one line that is fit to show."""
    return prose.tidy(text[:_LONGEST_QUOTE]).rstrip(".")


def _statuses(response: etree._Element) -> list[dict[str, str]]:
    """The pairs come as one flat list, in runs that each start with the channel's name, if they give it."""
    runs: list[dict[str, str]] = [{}]
    for pair in response.iter("{*}subParaListItem"):
        name = safe_xml.text_of(pair.find("{*}subParameterName")).upper()
        if name == "CHANNELNAME" or name in runs[-1]:
            runs.append({})
        runs[-1][name] = quoted(safe_xml.text_of(pair.find("{*}subParameterValue")))
    return [run for run in runs if "ERROR" in run]


def _result(name: str, statuses: list[dict[str, str]]) -> ChannelResult:
    title = _TITLES.get(name, name)
    if errors := [status for status in statuses if status["ERROR"].upper() != "N"]:
        reasons = "; ".join(f"{_reason(status)} (code {_code(status)})" for status in errors)
        return ChannelResult(name, False, _code(errors[0]), f"{title}: refused, {reasons}.", refused=True)
    # This comes with ERROR set to N, though nothing was sent.
    if passed_over := list(filter(_was_passed_over, statuses)):
        return ChannelResult(name, False, _code(passed_over[0]), f"{title}: not sent on this channel.")
    return ChannelResult(name, True, _code(statuses[0]), f"{title}: accepted.")


def _carrier(status: dict[str, str]) -> ChannelResult:
    name, refused = status.get("CHANNELNAME", ""), status["ERROR"].upper() != "N"
    whose = "One carrier" if not name or name in _TITLES else f"The carrier {name}"
    words = f"{whose} refused it: {_reason(status)} (code {_code(status)})."
    return ChannelResult("carrier", not refused, _code(status), words if refused else "", refused)


def _code(status: dict[str, str]) -> str:
    return status.get("STATUSITEMID", "")


def _was_passed_over(status: dict[str, str]) -> bool:
    return _code(status) in _NOT_SENT_CODES or "not disseminated" in _reason(status).lower()


def _reason(status: dict[str, str]) -> str:
    return status.get("STATUS", "").replace("-", " ") or "no reason given"
