import hashlib
import json
from datetime import UTC

from django.db import models


class Entry(models.Model):
    """One step: who, what and when. The database refuses to change or delete a row."""

    number = models.PositiveBigIntegerField(primary_key=True)
    at = models.DateTimeField(db_index=True)
    # Text rather than keys, so that an entry keeps its meaning when a person's details change.
    username = models.CharField(max_length=150, blank=True)
    actor = models.CharField(max_length=300)
    action = models.CharField(max_length=60)
    subject = models.CharField(max_length=150, db_index=True)
    summary = models.TextField()
    details = models.JSONField(default=dict)
    previous_hash = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return f"{self.number}. {self.actor}: {self.summary}"

    def computed_hash(self) -> str:
        at = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        fields = [self.number, at, self.username, self.actor, self.action, self.subject, self.summary, self.details]
        text = json.dumps([*fields, self.previous_hash], sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()


class Head(models.Model):
    """The end of the chain, in a single row that every state change locks first."""

    number = models.PositiveBigIntegerField(default=0)
    hash = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"{self.number} {self.hash}"


class Blob(models.Model):
    """Bytes that never change, named by their SHA-256. They live in the database so that machines share no disk."""

    class Packing(models.IntegerChoices):
        DEFLATED = 1
        SOUND = 2
        PIECES = 3, "The names of the blobs that it is made of"
        BASE64 = 4, "The name of the blob that it is the base 64 of"

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()
    packing = models.SmallIntegerField(null=True, choices=Packing, help_text="None if the content is as it was given.")

    def __str__(self) -> str:
        return self.sha256
