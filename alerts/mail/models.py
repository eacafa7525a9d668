import uuid

from django.db import models
from django.utils import timezone


class Letter(models.Model):
    """One e-mail. Each recipient gets a copy of their own, and sees no other address."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    about = models.CharField(max_length=150, db_index=True, help_text="Its subject in the record: an alert's id, say.")
    recipients = models.JSONField()
    pagers = models.JSONField(null=True, help_text="The pagers that it also goes to. None if it is not a page.")
    subject = models.CharField(max_length=200)
    text = models.TextField()
    html = models.TextField(blank=True)
    attachments = models.JSONField(default=list, help_text="Each is a file's name, its media type and its blob.")
    left_out = models.TextField(blank=True, help_text="What or whom it had to go without, in words for the banner.")
    is_public_notice = models.BooleanField(default=False, help_text="If so, a failure to send it shows as trouble.")
    written_at = models.DateTimeField(default=timezone.now, db_index=True)
    expires_at = models.DateTimeField(help_text="No copy leaves after this.")
    withdrawn = models.BooleanField(default=False)
    in_outbox = models.BooleanField(default=False, db_index=True)

    class Meta:
        ordering = ["written_at"]

    def __str__(self) -> str:
        return self.subject


class Subscriber(models.Model):
    """An address on one of the plan's mailing lists."""

    mailing_list = models.CharField(max_length=40)
    name = models.CharField(max_length=150, blank=True)
    email = models.EmailField()

    class Meta:
        ordering = ["mailing_list", "name", "email"]
        constraints = [models.UniqueConstraint(fields=["mailing_list", "email"], name="one_address_per_list")]

    def __str__(self) -> str:
        return self.email
