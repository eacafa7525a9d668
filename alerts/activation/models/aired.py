"""What becomes of an approved alert: its transmissions and its end."""

import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts.activation.models.approved import Alert, Purpose, Script
from alerts.officials.models import Official


class Transmission(models.Model):
    """One airing. The scheduled rows are the schedule: nothing else remembers it."""

    class Status(models.TextChoices):
        SCHEDULED = "scheduled"
        SENT = "sent"
        SKIPPED = "skipped"
        CANCELLED = "cancelled"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, help_text="Also the identifier of its CAP message.")
    alert = models.ForeignKey(Alert, models.PROTECT, related_name="transmissions")
    purpose = models.CharField(max_length=20, choices=Purpose)
    areas = models.JSONField()
    round_at = models.DateTimeField(help_text="When the first part of its round is due.")
    due_at = models.DateTimeField()
    part = models.PositiveSmallIntegerField(default=1)
    valid_minutes = models.PositiveSmallIntegerField()
    position = models.PositiveSmallIntegerField(help_text="Its place among those that are due together.")
    state = models.CharField(max_length=20, choices=Status, default=Status.SCHEDULED)

    script = models.ForeignKey(Script, models.PROTECT, null=True, related_name="transmissions")
    header = models.CharField(max_length=260, blank=True)
    header_key = models.CharField(max_length=260, blank=True, help_text="The year, and the header less its sender.")
    sent_at = models.DateTimeField(null=True)
    expires_at = models.DateTimeField(null=True)
    decodes = models.BooleanField(null=True, help_text="Whether our decoder read its audio back. None until tried.")

    class Meta:
        ordering = ["due_at", "position"]
        indexes = [
            models.Index(fields=["state", "due_at"]),
            models.Index(fields=["expires_at"]),
            models.Index(fields=["decodes", "state"]),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["header_key"], condition=models.Q(state="sent"), name="no_two_transmissions_share_a_header"
            )
        ]

    def __str__(self) -> str:
        return self.header or f"Due {self.due_at}"

    @property
    def cap_url(self) -> str | None:
        return reverse("relay:message", args=[self.pk]) if self.header else None

    @property
    def audio_url(self) -> str | None:
        return reverse("relay:broadcast", args=[self.pk]) if self.header else None


class Ending(models.Model):
    class Reason(models.TextChoices):
        RESOLVED = "resolved"
        FALSE_ALERT = "false_alert"
        SILENT = "silent"
        ALL_CLEAR = "all_clear"

    alert = models.OneToOneField(Alert, models.PROTECT, primary_key=True, related_name="ending")
    reason = models.CharField(max_length=20, choices=Reason)
    occasion = models.CharField(max_length=20, blank=True, help_text="Which of the prepared all-clears applies.")
    by = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    cancel_due = models.BooleanField(db_index=True, help_text="Whether its CAP Cancel has still to be published.")

    def __str__(self) -> str:
        return self.get_reason_display()

    @property
    def for_phones(self) -> Purpose | None:
        """What phones are told of it, besides the Cancel that they do not show."""
        told = {self.Reason.FALSE_ALERT: Purpose.RETRACTION, self.Reason.ALL_CLEAR: Purpose.ALL_CLEAR}
        return told.get(self.Reason(self.reason))

    @property
    def ender(self) -> str:
        if self.by:
            return self.by.name
        return self.alert.origin if self.alert.authority else "The portal's operator"
