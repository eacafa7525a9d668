from django.db import models
from django.utils import timezone

from alerts.mail.models import Letter
from alerts.officials.models import Official


class Call(models.Model):
    """The paging of people about one matter, from when it arises until it is dealt with."""

    key = models.CharField(max_length=200, db_index=True)
    about = models.CharField(max_length=150, db_index=True, help_text="Its subject in the record.")
    words = models.CharField(max_length=200)
    url = models.CharField(max_length=200)
    is_trouble = models.BooleanField(default=False)
    rounds = models.PositiveSmallIntegerField(default=0)
    next_round_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.words

    @property
    def letters_about(self) -> str:
        """Its own subject, so that its letters outlast those of its alert, and end with it."""
        return f"call {self.pk}"


class Page(models.Model):
    """One person's part in a call."""

    call = models.ForeignKey(Call, models.CASCADE, related_name="pages")
    official = models.ForeignKey(Official, models.PROTECT, related_name="+")
    letter = models.ForeignKey(Letter, models.PROTECT, related_name="+", help_text="The latest.")
    paged_at = models.DateTimeField(default=timezone.now)
    opened_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["call", "official"], name="one_page_per_person")]

    def __str__(self) -> str:
        return f"{self.official.name}: {self.call}"
