"""Apprise's addresses. A service's has a gap for each person's number, topic or key."""

import re
from typing import TYPE_CHECKING
from urllib.parse import quote

from django.conf import settings

from alerts.officials import details
from alerts.refusals import BadInput

if TYPE_CHECKING:
    from apprise import NotifyBase

GAP = "{to}"
LONGEST = 1000

_OF_THIS_DESKTOP = frozenset("dbus glib gio gnome kde macosx qt syslog windows".split())
_FOR_A_DEMO = frozenset("form gotify json ntfy xml".split())
_LIKE_A_PHONE = re.compile(r"\+[\d ().-]+|1?\W{0,2}\d{3}\W{0,2}\d{3}\W?\d{4}")
_SAMPLES = ("+12255550100", "a" * 30, "a" * 32, "pager@example.org")


def filled(url: str, address: str) -> str:
    return url.replace(GAP, quote(address, safe=""))


def notifier(url: str) -> "NotifyBase | None":
    """None if Apprise could send nothing there."""
    import apprise  # It loads over a hundred services, and most processes page nobody.

    scheme = url.partition(":")[0].lower()
    found = None if scheme in _OF_THIS_DESKTOP else apprise.Apprise.instantiate(url)
    if found is None or not found.enabled or _has_dropped_its_target(found):
        return None
    # Anyone can be an administrator in a demo, so it pages nothing but this machine.
    is_local = scheme in _FOR_A_DEMO and found.host in ("127.0.0.1", "localhost")
    return found if is_local or not settings.DEMO else None


def checked_service(typed: str) -> tuple[str, str]:
    """Its address, and words for it that give away no secret."""
    url = details.line("url", typed, LONGEST).strip("<>\"' ").replace("%7Bto%7D", GAP).replace("{TO}", GAP)
    if GAP not in url:
        raise BadInput({"url": f"Put {GAP} where each person's number, topic or key goes."})
    if (found := next(filter(None, (notifier(filled(url, each)) for each in _SAMPLES)), None)) is None:
        where = " A demo pages only this machine." if settings.DEMO else ""
        raise BadInput({"url": f"Apprise cannot send to that. Check it against Apprise's page for the service.{where}"})
    is_a_host = "." in found.host or found.host == "localhost"  # Many services keep a token where the host would be.
    return url, f"{found.service_name}{f' at {found.host}' if is_a_host else ''}"


def checked_address(url: str, typed: str) -> str:
    address = details.line("address", typed, 200, required=False)
    if _LIKE_A_PHONE.fullmatch(address):
        try:
            address = details.phone(address)
        except BadInput as error:
            raise BadInput({"address": str(error)}) from None
    if address and notifier(filled(url, address)) is None:
        raise BadInput({"address": f'That service cannot send to "{address}".'})
    return address


def _has_dropped_its_target(found: "NotifyBase") -> bool:
    """A service for phones passes over a number that it cannot read, and would then report nothing wrong."""
    needs_one = "target_phone" in found.template_tokens and "targets" in vars(found)
    return needs_one and not vars(found)["targets"]
