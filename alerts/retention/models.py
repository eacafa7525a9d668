from django.db import models
from django.utils import timezone

from alerts.activation.models import Alert
from alerts.officials.models import Official


class Hold(models.Model):
    """While it stands, nothing of the alert is removed, by time or by order."""

    alert = models.OneToOneField(Alert, models.PROTECT, primary_key=True, related_name="hold")
    reference = models.CharField(max_length=200, help_text="The matter that it is held for.")
    placed_by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    placed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.reference
