import secrets
import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts.activation.models import Alert, Purpose, Script, Transmission, Version
from alerts.audit.models import Blob
from alerts.cap.message import MessageType
from alerts.mail.models import Letter
from alerts.officials.models import Official, Pager
from alerts.same.codes import EVENTS
from alerts.web import site

WEATHER = "weather"
"""The kind of an alert that relays a warning of the National Weather Service."""


def new_pin() -> str:
    return secrets.token_hex(10)


class Station(models.Model):
    call_sign = models.CharField(max_length=8, unique=True)
    band = models.CharField(max_length=2)
    frequency = models.CharField(max_length=12)
    city = models.CharField(max_length=80)
    local_area = models.CharField(max_length=60, db_index=True)
    designations = models.JSONField(default=list)
    rank = models.PositiveSmallIntegerField(default=0, help_text="Lower for a station that others monitor.")
    phone = models.CharField(max_length=30, blank=True, help_text="The control room, in E.164.")
    email = models.EmailField(blank=True)
    pin = models.CharField(max_length=40, unique=True, default=new_pin, help_text="Names the station on the feed.")
    webhook_url = models.URLField(max_length=500, blank=True)
    webhook_secret = models.CharField(max_length=100, blank=True)
    operators = models.ManyToManyField(Official, related_name="stations", blank=True)
    changed_at = models.DateTimeField(auto_now=True, db_index=True, help_text="So that a kept feed is made again.")

    class Meta:
        ordering = ["rank", "call_sign"]

    def __str__(self) -> str:
        return f"{self.call_sign}-{self.band}"

    def get_absolute_url(self) -> str:
        return reverse("relay:station", args=[self.call_sign])


class Message(models.Model):
    """A released CAP message and its audio. The database refuses to change or delete a row."""

    class Medium(models.TextChoices):
        EAS = "eas"
        PHONES = "phones"
        EAS_BY_IPAWS = "ipaws_eas"
        """For stations, but only through IPAWS, which could not have taken the message on our own feed."""
        UNAIRED = "unaired"
        """A round of an alert that is not for stations. It goes nowhere, and what phones are owed follows from it."""

    id = models.UUIDField(primary_key=True, help_text="Its CAP identifier.")
    alert = models.ForeignKey(Alert, models.PROTECT, related_name="messages")
    version = models.ForeignKey(Version, models.PROTECT, related_name="messages")
    medium = models.CharField(max_length=10, choices=Medium, default=Medium.EAS)
    transmission = models.OneToOneField(Transmission, models.PROTECT, null=True, help_text="Only one that airs has it.")
    copy_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="+", db_index=False)
    header_key = models.CharField(max_length=260, blank=True, db_index=True, help_text="Of a copy with a later time.")
    type = models.CharField(max_length=10, choices=[(kind.value, kind.value) for kind in MessageType])
    purpose = models.CharField(max_length=20, choices=Purpose, default=Purpose.MESSAGE)
    replaces = models.ManyToManyField("self", symmetrical=False, related_name="+", help_text="CAP's `references`.")
    sender = models.CharField(max_length=200)
    event = models.CharField(max_length=3)
    areas = models.JSONField()
    ground = models.JSONField(
        null=True, help_text="For phones: its areas and pieces of ground, where there are shapes."
    )
    sent_at = models.DateTimeField(help_text="CAP's `sent`, in whole seconds.")
    published_at = models.DateTimeField(db_index=True, help_text="Rises with each message, for the feed's `updated`.")
    expires_at = models.DateTimeField(db_index=True)
    xml = models.ForeignKey(Blob, models.PROTECT, related_name="+")
    audio_parts = models.JSONField(default=list, help_text="The blobs that, end to end, are the broadcast's WAV.")

    class Meta:
        ordering = ["published_at"]

    def __str__(self) -> str:
        return f"{self.type} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("relay:message", args=[self.pk])

    @property
    def script(self) -> Script | None:
        return self.transmission.script if self.transmission else None

    @property
    def event_words(self) -> str:
        return self.version.event_words if self.version.case_kind else site.plan().event_words(self.event)

    @property
    def kind_in_words(self) -> str:
        """`Correction for phones`."""
        is_for_phones = self.medium == self.Medium.PHONES
        kind = self.type if self.purpose == Purpose.MESSAGE else self.get_purpose_display()
        if is_for_phones and self.purpose == Purpose.RETRACTION:
            kind = "Correction"
        if self.medium == self.Medium.UNAIRED:
            return f"{kind}, for no station"
        return f"{kind} for {'phones' if is_for_phones else 'stations'}"

    @property
    def headline(self) -> str:
        return self.script.headline if self.script else f"Cancelled: {self.event_words}"


class Delivery(models.Model):
    """The outbox: one message or letter on its way to one recipient."""

    class Status(models.TextChoices):
        PENDING = "pending"
        SENT = "sent"
        FAILED = "failed"
        CANCELLED = "cancelled"
        UNKNOWN = "unknown"
        PARTLY_REFUSED = "partly_refused"

    class Decision(models.TextChoices):
        SEND_AGAIN = "send_again"
        LEAVE = "leave"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, help_text="The idempotency key of every attempt.")
    channel = models.CharField(max_length=20)
    message = models.ForeignKey(Message, models.PROTECT, null=True, related_name="deliveries", db_index=False)
    station = models.ForeignKey(Station, models.PROTECT, null=True, related_name="deliveries")
    letter = models.ForeignKey(Letter, models.PROTECT, null=True, related_name="deliveries")
    address = models.EmailField(blank=True)
    pager = models.ForeignKey(Pager, models.SET_NULL, null=True, related_name="deliveries", db_index=False)
    rank = models.PositiveSmallIntegerField(default=0, help_text="Lower goes first.")
    state = models.CharField(max_length=20, choices=Status, default=Status.PENDING)
    attempts = models.PositiveSmallIntegerField(default=0)
    answered_attempts = models.PositiveSmallIntegerField(default=0, help_text="Those that had a clear answer.")
    next_attempt_at = models.DateTimeField(default=timezone.now)
    claim = models.UUIDField(
        null=True, help_text="Marks the rows that one worker took in one statement, until it answers."
    )
    finished_at = models.DateTimeField(null=True)
    problem = models.TextField(blank=True)
    answer = models.TextField(blank=True, help_text="What the recipient said on taking it, in plain words.")
    refusal = models.CharField(max_length=20, blank=True, help_text="The recipient's code, if it said no for good.")
    decision = models.CharField(max_length=20, choices=Decision, blank=True, help_text="A person's, on how it went.")

    class Meta:
        indexes = [models.Index(fields=["state", "next_attempt_at"]), models.Index(fields=["message", "state"])]
        verbose_name_plural = "deliveries"

    def __str__(self) -> str:
        return f"{self.channel} to {self.recipient}" if self.recipient else self.channel

    @property
    def recipient(self) -> str:
        return str(self.station or self.pager or self.address)

    @staticmethod
    def first_rank(message: Message) -> int:
        """Every recipient of a more urgent alert goes before any of a less urgent one."""
        return message.alert.urgency * 100

    @property
    def state_in_words(self) -> str:
        words = {"pending": "Trying", "cancelled": "Not needed", "unknown": "Not known", "partly_refused": "In part"}
        return words.get(self.state) or self.get_state_display()

    @property
    def may_have_arrived(self) -> bool:
        """A try that is under way, timed out or died with its worker can have got through."""
        return self.attempts > self.answered_attempts

    @property
    def about(self) -> str:
        """Its subject in the record."""
        return str(self.message.alert_id) if self.message else self.letter.about if self.letter else ""


class Receipt(models.Model):
    class Kind(models.TextChoices):
        FETCHED = "fetched"
        AIRED = "aired"

    message = models.ForeignKey(Message, models.PROTECT, related_name="receipts")
    station = models.ForeignKey(Station, models.PROTECT, related_name="receipts")
    kind = models.CharField(max_length=10, choices=Kind)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["message", "station", "kind"], name="one_receipt_of_a_kind")]

    def __str__(self) -> str:
        return f"{self.station} {self.kind} {self.message_id}"


class Heartbeat(models.Model):
    """When a part of the portal was last known to be working."""

    part = models.CharField(max_length=20, primary_key=True)
    at = models.DateTimeField()
    problem = models.TextField(blank=True, help_text="What has gone wrong since, if the part can say.")

    def __str__(self) -> str:
        return self.part


class WeatherMessage(models.Model):
    """What one CAP message of the Weather Service says of one event, in our areas."""

    identifier = models.CharField(max_length=255, db_index=True)
    references = models.JSONField(help_text="The identifiers of the messages that it follows.")
    vtec = models.CharField(max_length=20, blank=True, db_index=True, help_text="Its event, as in KLIX.TO.W.0032.")
    is_follow_up = models.BooleanField()
    event = models.CharField(max_length=3, blank=True)
    areas = models.JSONField(help_text="Where it says that the event is in force.")
    cleared = models.JSONField(help_text="Where it says that the event is over.")
    sent_at = models.DateTimeField(db_index=True)
    expires_at = models.DateTimeField(db_index=True, help_text="Of the message. A long event outlasts it.")
    ends_at = models.DateTimeField(null=True, help_text="Of the event. None for until further notice.")
    office = models.CharField(max_length=150)
    headline = models.TextField()
    description = models.TextField()
    instruction = models.TextField()
    is_emergency = models.BooleanField(default=False, help_text="Whether its threat is marked as catastrophic.")
    hazards = models.JSONField(default=list, help_text="Of a tropical warning: each one's forecast and action.")
    polygons = models.JSONField(default=list, help_text="Rings of longitude and latitude, for the public's map.")
    source = models.CharField(max_length=300, help_text="The feed, or whose token posted it.")
    alert = models.ForeignKey(Alert, models.PROTECT, null=True, related_name="+", help_text="The one that relayed it.")

    class Meta:
        ordering = ["-sent_at", "-pk"]

    def __str__(self) -> str:
        return self.identifier

    @property
    def event_words(self) -> str:
        return EVENTS[self.event].words if self.event else "Cancellation"

    @property
    def areas_in_words(self) -> str:
        return site.plan().geography.in_words(self.areas)


class ProficiencyMessage(models.Model):
    """One post to the IPAWS Lab, of which FEMA asks for one a month."""

    id = models.UUIDField(primary_key=True, help_text="Its CAP identifier.")
    by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now, db_index=True)
    xml = models.ForeignKey(Blob, models.PROTECT, related_name="+")
    accepted = models.BooleanField(default=False)
    answer = models.TextField(blank=True, help_text="Empty until the Lab has answered.")

    class Meta:
        ordering = ["-at"]

    def __str__(self) -> str:
        return f"Proficiency message of {self.at:%Y-%m-%d}"
