"""One administrator can place a legal hold, since it only keeps things. Lifting it takes two."""

from alerts.activation.models import Alert
from alerts.audit import record
from alerts.officials import authority, details
from alerts.officials.models import Official
from alerts.refusals import WrongState
from alerts.retention.models import Hold


@record.change()
def place(by: Official, alert: Alert, reference: str) -> None:
    authority.require_administrator(by)
    reference = details.line("reference", reference, 200)
    if Alert.objects.get(pk=alert.pk).expunged_at:
        raise WrongState("It has already been expunged.")
    if Hold.objects.get_or_create(alert=alert, defaults={"reference": reference, "placed_by": by})[1]:
        record.write(by, "hold.placed", alert.pk, "Placed a legal hold", reference=reference)


@record.change()
def lift(by: Official, alert: Alert) -> None:
    Hold.objects.filter(alert=alert).delete()
    record.write(by, "hold.lifted", alert.pk, "Lifted the legal hold")
