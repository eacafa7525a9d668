"""Released functions that the portal no longer calls. `alerts.moved` keeps them at their old paths."""

from datetime import datetime

from alerts.activation.models import Alert
from alerts.relay.ipaws import posting


def tell_phones(alert: Alert, sent: datetime) -> None:
    """Sends phones whatever the alert owes them, be that the alert or its Cancel. It is stamped now."""
    posting.post_what_is_owed(alert.pk)
