"""FEMA's profile of a sender, its COG: the channels, events and areas that it may use. The layout is second-hand."""

from collections.abc import Iterable
from dataclasses import dataclass

from lxml import etree

from alerts.cap import safe_xml
from alerts.cap.message import Channel

_CHANNEL_FLAGS = {Channel.EAS: "easAuthorized", Channel.PHONES: "cmasAlertAuthorized"}
_ABDUCTION = "CAE"
_ABDUCTION_FLAGS = {Channel.EAS: "caeAuthorized", Channel.PHONES: "caeCmasAuthorized"}


@dataclass(frozen=True)
class Profile:
    flags: dict[str, str]
    """Each single value by its name, such as `easAuthorized`, which is Y or N."""
    events: list[list[str]]
    """Pairs of a channel, or ALL, and an event code."""
    areas: list[str]

    @property
    def is_enabled(self) -> bool:
        return not self._denies("cogEnabled")

    def allows_channel(self, channel: Channel) -> bool:
        return not self._denies(_CHANNEL_FLAGS[channel])

    def allows_event(self, event: str, channel: Channel) -> bool:
        if event == _ABDUCTION and self._denies(_ABDUCTION_FLAGS[channel]):
            return False
        listed = any(code == event and where in ("ALL", channel) for where, code in self.events)
        return listed or self.flags.get("allEventCode") == "Y"

    def lacks_areas(self, codes: Iterable[str]) -> list[str]:
        """A state's code covers its counties, and a county's its parts."""
        if self.flags.get("allGeoCode") == "Y":
            return []
        return [code for code in codes if {code, f"0{code[1:]}", f"0{code[1:3]}000"}.isdisjoint(self.areas)]

    def _denies(self, flag: str) -> bool:
        return self.flags.get(flag) == "N"


def read(response: etree._Element) -> Profile | None:
    """None if it is no profile."""
    flags: dict[str, str] = {}
    lists: dict[str, list[list[str]]] = {}
    for item in response.iter("{*}parameterListItem"):
        name = _text(item, "parameterName")
        if pairs := item.findall("{*}subParaListItem"):
            lists.setdefault(name, []).extend(
                [_text(pair, "subParameterName").upper(), _text(pair, "subParameterValue").upper()] for pair in pairs
            )
        elif name.endswith(("Authorized", "Enabled", "Code")):
            flags[name] = _text(item, "parameterValue").upper()
    if not flags:
        return None
    return Profile(flags, lists.get("eventCodes", []), [code.zfill(6) for _, code in lists.get("geoCodes", [])])


def _text(parent: etree._Element, name: str) -> str:
    return safe_xml.text_of(parent.find(f"{{*}}{name}"))[:100]
