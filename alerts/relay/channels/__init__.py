"""The ways that a delivery can travel. A new channel is one module, and one line here."""

from django.utils.module_loading import import_string

from alerts.relay.channels.transport import Transport

NAMES = IPAWS, PAGER, WEBHOOK, EMAIL, IPAWS_LAB = "IPAWS", "page", "webhook", "e-mail", "IPAWS Lab"
"""In the order in which they are served."""
BOTH_IPAWS = (IPAWS, IPAWS_LAB)

# By name, so that only the delivery worker loads their libraries.
_TRANSPORTS = {
    WEBHOOK: "webhook.Webhook",
    PAGER: "pager.Pager",
    EMAIL: "mail.Mail",
    IPAWS: "ipaws.Ipaws",
    IPAWS_LAB: "ipaws.IpawsLab",
}


def transports() -> dict[str, type[Transport]]:
    return {channel: import_string(f"{__name__}.{name}") for channel, name in _TRANSPORTS.items()}
