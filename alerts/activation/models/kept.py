"""What is kept for later alerts, and belongs to none of them."""

from django.db import models

from alerts.audit.models import Blob
from alerts.officials.models import Agency, Official
from alerts.speech import resemblance


class Pronunciation(models.Model):
    """A respelling that an approver saved for every later alert."""

    word = models.CharField(max_length=80, primary_key=True, help_text="In small letters.")
    respelling = models.CharField(max_length=200)
    for_drills = models.BooleanField(default=False, help_text="It was saved in a drill, so no real alert uses it.")

    def __str__(self) -> str:
        return f"{self.word}: {self.respelling}"

    @property
    def fault(self) -> str:
        """One that was saved before respellings had to resemble their names is kept, and never used."""
        return resemblance.fault(self.word, self.respelling)


class CogProfile(models.Model):
    """What IPAWS last said that our COG may send."""

    cog_id = models.CharField(max_length=40, primary_key=True)
    answered_at = models.DateTimeField()
    answer = models.JSONField()

    def __str__(self) -> str:
        return f"COG {self.cog_id}"


class Saved(models.Model):
    """A zone or a template, which everyone in its agency who may request an alert can use."""

    class Kind(models.TextChoices):
        ZONE = "zone"
        TEMPLATE = "template"

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=80)
    fields = models.JSONField()
    saved_by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["kind", "name"]

    def __str__(self) -> str:
        return self.name


class BlockGroups(models.Model):
    """The Census's centers of population, as an operator loaded them. The latest is in use."""

    centers = models.ForeignKey(Blob, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"Block groups {self.pk}"
