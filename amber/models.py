import secrets
import uuid
from datetime import datetime

from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.activation.models import Alert, State, Version
from alerts.audit.models import Blob
from alerts.mail.models import Letter
from alerts.officials.models import Agency, Official

AMBER = "amber"


def new_public_id() -> str:
    return secrets.token_hex(5)


class Case(models.Model):
    """A search of any kind. It shares its alert's id, and its facts are in that alert's versions."""

    alert = models.OneToOneField(Alert, models.PROTECT, primary_key=True, related_name="case")
    public_id = models.CharField(max_length=20, unique=True, default=new_public_id)
    confirmed_by = models.CharField(max_length=120, blank=True, help_text="Who telephoned to say that it was sent.")
    confirmed_at = models.DateTimeField(null=True)

    advisory = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+", help_text="As last issued.")
    advised_at = models.DateTimeField(null=True)
    announced = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+", help_text="To the media.")
    notice_due = models.BooleanField(default=False, help_text="Whether the advisory or the photos have changed.")
    told_it_is_over = models.BooleanField(default=False, db_index=True)
    seen_at = models.DateTimeField(null=True, help_text="Kept for the yearly figures when its versions are expunged.")

    def __str__(self) -> str:
        return f"Case {self.public_id}"

    def get_absolute_url(self) -> str:
        return reverse("amber:alert", args=[self.pk])

    @property
    def public_url(self) -> str:
        return reverse("amber:public_case", args=[self.public_id])

    def tip_url(self, number: int) -> str:
        return reverse("amber:tip", args=[self.pk, number])

    @property
    def last_seen_at(self) -> datetime | None:
        report = self.alert.version.source.get("report")
        return datetime.fromisoformat(report["last_seen"]["at"]) if report else self.seen_at

    @property
    def advisory_is_out(self) -> bool:
        return self.advisory_id is not None and self.alert.approved_id is None and self.alert.state != State.CLOSED

    @property
    def published(self) -> Version | None:
        """What outsiders may be told now."""
        if self.alert.is_running:
            return self.alert.approved
        return self.advisory if self.advisory_is_out else None


class Attachment(models.Model):
    """A photo, or the signed original of a report. It has no case while its form is still being filled in."""

    class Kind(models.TextChoices):
        CHILD = "child", "Child"
        SUSPECT = "suspect", "Suspect"
        VEHICLE = "vehicle", "Vehicle"
        ORIGINAL = "original", "Signed original"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    case = models.ForeignKey(Case, models.PROTECT, null=True, related_name="attachments")
    kind = models.CharField(max_length=10, choices=Kind)
    content = models.ForeignKey(Blob, models.PROTECT, related_name="+")
    thumbnail = models.ForeignKey(Blob, models.PROTECT, null=True, related_name="+")
    media_type = models.CharField(max_length=40)
    warning = models.CharField(max_length=200, blank=True)
    added_by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=timezone.now)
    cleared = models.BooleanField(default=False, help_text="Passed by a coordinator, if it came after the approval.")
    removed = models.BooleanField(default=False)
    came_late = models.BooleanField(default=False, help_text="Whether something had been approved or advised by then.")
    shows = models.CharField(max_length=200, blank=True, help_text="The name of the person in it, if that was given.")

    class Meta:
        ordering = ["added_at"]

    def __str__(self) -> str:
        return "Missing person" if self.kind == self.Kind.CHILD else self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("amber:attachment", args=[self.pk])


COVERED_AS: dict[str, str] = {Attachment.Kind.SUSPECT: "suspects", Attachment.Kind.VEHICLE: "vehicles"}
"""The facts that a photo of each kind is withheld with."""


class Notice(models.Model):
    """An e-mail about a case to the mailing lists."""

    class Kind(models.TextChoices):
        ADVISORY = "advisory", "Advisory"
        RELEASE = "release", "Media release"
        OVER = "over", "Notice that it is over"

    case = models.ForeignKey(Case, models.PROTECT, related_name="notices")
    kind = models.CharField(max_length=10, choices=Kind)
    letter = models.OneToOneField(Letter, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_kind_display()


class DoneDuty(models.Model):
    """That a step of the plan's checklist was taken."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="+")
    key = models.CharField(max_length=40)
    by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    note = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["case", "key"], name="a_duty_is_done_once")]

    def __str__(self) -> str:
        return self.key


class Referral(models.Model):
    """A request from a parent or another member of the public, who was sent to their local agency."""

    caller = models.CharField(max_length=120)
    phone = models.CharField(max_length=30, blank=True)
    summary = models.TextField()
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, related_name="+", help_text="If it is on file.")
    agency_name = models.CharField(max_length=150)
    taken_by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"Referral to {self.agency_name}"


class Review(models.Model):
    class Outcome(models.TextChoices):
        RECOVERED_BY_ALERT = "recovered_by_alert", "Recovered safe, with the help of the alert"
        RECOVERED = "recovered", "Recovered safe, by other means"
        DECEASED = "deceased", "Found deceased"
        STILL_MISSING = "still_missing", "Still missing"
        UNFOUNDED = "unfounded", "The report was unfounded"

    case = models.OneToOneField(Case, models.PROTECT, primary_key=True, related_name="review")
    outcome = models.CharField(max_length=20, choices=Outcome)
    recovered_at = models.DateTimeField(null=True)
    findings = models.TextField(blank=True)
    recorded_by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.get_outcome_display()


class TipDesk(models.Model):
    """A case's count of tips, and who is watching them. It is the one row that a new tip locks."""

    case = models.OneToOneField(Case, models.PROTECT, primary_key=True, related_name="tip_desk")
    count = models.PositiveIntegerField(default=0)
    photos = models.PositiveIntegerField(default=0)
    sorted_by = models.TextField(blank=True, help_text="The plates that its tips were last held against.")
    had_a_lead = models.BooleanField(default=False, help_text="Kept for the yearly figures when its tips are expunged.")
    watched_by = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    watched_until = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return prose.counted(self.count, "tip")

    @property
    def is_watched(self) -> bool:
        return self.watched_until is not None and self.watched_until > timezone.now()


class Tip(models.Model):
    """Nothing is kept of its sender but what they typed."""

    class Rank(models.IntegerChoices):
        URGENT, NORMAL, LOW = 0, 1, 2

    class Outcome(models.TextChoices):
        FOUND = "found", "It led to them"
        CHECKED = "checked", "Checked, and it was not them"
        NOTHING = "nothing", "Nothing to follow"

    case = models.ForeignKey(Case, models.PROTECT, related_name="tips", db_index=False)
    number = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    place = models.CharField(max_length=300, blank=True)
    seen_when = models.CharField(max_length=100, blank=True)
    name = models.CharField(max_length=100, blank=True)
    phone = models.CharField(max_length=100, blank=True)
    language = models.CharField(max_length=2, default="en")
    photo = models.ForeignKey(Blob, models.PROTECT, null=True, related_name="+")
    taken_by = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+", db_index=False)

    mentions_plate = models.BooleanField(default=False)
    town = models.CharField(max_length=100, blank=True)
    spot = models.CharField(max_length=120, blank=True, help_text="The words of its place that tell it from others.")
    rank = models.PositiveSmallIntegerField(choices=Rank, default=Rank.NORMAL)
    opened_at = models.DateTimeField(null=True)
    assigned_to = models.CharField(max_length=100, blank=True)
    is_closed = models.BooleanField(default=False)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    merged_into = models.ForeignKey("self", models.SET_NULL, null=True, related_name="merged")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="one_tip_per_number")]
        indexes = [
            models.Index(fields=["case", "is_closed", "rank", "-number"], name="tips_in_order"),
            models.Index(fields=["case", "mentions_plate"], name="tips_by_plate"),
            models.Index(fields=["case", "town"], name="tips_by_town"),
            models.Index(fields=["case", "spot"], name="tips_by_spot"),
            models.Index(fields=["rank", "opened_at", "case", "number"], name="tips_unopened"),
        ]

    def __str__(self) -> str:
        return f"Tip {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("amber:tip", args=[self.case_id, self.number])

    @property
    def opening(self) -> str:
        return self.text if len(self.text) <= 200 else f"{self.text[:200]}…"

    @property
    def details(self) -> str:
        assigned = self.assigned_to and f"With {self.assigned_to}"
        return " · ".join(filter(None, [prose.clock(timezone.localtime(self.created_at)), self.place, assigned]))

    @property
    def tags(self) -> list[tuple[str, str]]:
        """Each with its style."""
        every = [
            ("New", "waiting", self.opened_at is None),
            ("Urgent", "failed", self.rank == self.Rank.URGENT),
            ("Low", "", self.rank == self.Rank.LOW),
            ("Plate", "failed", self.mentions_plate),
            ("Photo", "", self.photo_id is not None),
            (self.get_outcome_display() if self.outcome else "Merged", "aired", self.is_closed),
        ]
        return [(label, style) for label, style, is_so in every if is_so]


class TipNote(models.Model):
    tip = models.ForeignKey(Tip, models.CASCADE, related_name="notes")
    by = models.ForeignKey(Official, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Note on tip {self.tip_id}"
