"""What is requested and approved: an alert, its versions, and their scripts and voices."""

import re
import uuid
from datetime import datetime, timedelta
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.activation.ground import Ground
from alerts.audit.models import Blob
from alerts.geo.shapes import Shapes
from alerts.officials.models import Agency, Official
from alerts.same.codes import EVENTS, LEAST_URGENT, Level, urgency
from alerts.web import site

GENERAL, TEST = "general", "test"
_FOR_STATIONS = ("ADR", "NMN")
PUBLIC_ID_LENGTH = 10
"""A public page's address has this many of the first digits of its alert's id."""


class State(models.TextChoices):
    DRAFT = "draft", "Not submitted"
    WAITING = "waiting", "Waiting for approval"
    RETURNED = "returned", "Sent back"
    ADVISORY = "advisory", "Advisory, not on the air"
    PREPARED = "prepared", "Scheduled"
    LIVE = "live", "Live"
    UPDATING = "updating", "Live, update waiting"
    EXPIRED = "expired", "Expired"
    ENDED = "ended", "Ended"
    DECLINED = "declined", "Declined"
    WITHDRAWN = "withdrawn", "Withdrawn"
    CLOSED = "closed", "Closed, never aired"


RUNNING = (State.LIVE, State.UPDATING)
AWAITING_APPROVAL = (State.WAITING, State.UPDATING)
OPEN = (State.DRAFT, State.WAITING, State.RETURNED, State.ADVISORY, State.PREPARED, *RUNNING)


class Audience(models.TextChoices):
    PUBLIC = "public"
    CLOSED_CIRCUIT = "closed_circuit", "The State Primary alone, and never the feed"
    DRILL = "drill", "Nobody: it is practice"


FOUND = "found"
"""The occasion of an all-clear that says that the missing have been found."""


class Purpose(models.TextChoices):
    MESSAGE = "message", "Alert"
    ALL_CLEAR = "all_clear", "All-clear"
    RETRACTION = "retraction", "Retraction"


class Alert(models.Model):
    """What is authorized. Its content lives in versions, and each airing of it is a transmission."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=20, default=GENERAL, help_text="Names the form and the page that it has.")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT, db_index=True)
    reason = models.TextField(blank=True, help_text="Why it was last sent back or declined.")
    audience = models.CharField(max_length=20, choices=Audience, default=Audience.PUBLIC)
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, related_name="alerts")
    requester = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    authority = models.TextField(blank=True, help_text="For an alert with no requester: why it needs no call-back.")
    due_at = models.DateTimeField(null=True, db_index=True, help_text="When such an alert's latest version is to air.")
    air_by = models.DateTimeField(null=True, help_text="If it has not aired by then, it never does.")
    authors = models.ManyToManyField(Official, related_name="+", help_text="All who requested it or keyed it in.")
    update_authors = models.ManyToManyField(Official, related_name="+", help_text="Those of the update that waits.")
    current = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    approved = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    submitted_at = models.DateTimeField(null=True)
    occasion = models.CharField(
        max_length=20, blank=True, help_text="Why its agency asks that it be ended, if it does."
    )
    expunged_at = models.DateTimeField(null=True, help_text="From then on, none of its words or sound are held.")

    shows_only_what_aired = False
    """Set on a copy for someone who has no part in the request. Such a copy is never saved."""

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        if self.kind == TEST and EVENTS[self.version.event].level is not Level.TEST:
            return f"{self.version.title} (test)"
        advisory = site.plan().amber.advisory if self.state == State.ADVISORY else None
        title = advisory.name if advisory else self.version.title
        return f"{title} (drill)" if self.is_drill else title

    def get_absolute_url(self) -> str:
        has_own_page = self.kind != GENERAL and not self.authority
        return reverse(f"{self.kind}:alert" if has_own_page else "activation:alert", args=[self.pk])

    @property
    def version(self) -> "Version":
        """The latest version. It is missing only inside the transaction that creates the alert."""
        if self.current is None:
            raise Version.DoesNotExist
        return self.current

    @property
    def approved_version(self) -> "Version":
        """The version that airs, for an alert that is known to have been approved."""
        if self.approved is None:
            raise Version.DoesNotExist
        return self.approved

    @property
    def is_running(self) -> bool:
        return self.state in RUNNING

    @property
    def runs_until_ended(self) -> bool:
        """A search does. A general alert lasts only for its validity, though its all-clear may come later."""
        return self.kind != GENERAL and bool(self.version.scripts_for(Purpose.ALL_CLEAR))

    @property
    def is_for_the_public(self) -> bool:
        is_a_test = self.kind == TEST or EVENTS[self.version.event].level is Level.TEST
        return self.audience == Audience.PUBLIC and not is_a_test and self.version.event not in _FOR_STATIONS

    @property
    def is_drill(self) -> bool:
        return self.audience == Audience.DRILL

    @property
    def urgency(self) -> int:
        """Its place in every queue, where 0 goes first. Its all-clear and its retraction have the same."""
        return LEAST_URGENT if self.is_drill else urgency("RWT" if self.kind == TEST else self.version.event)

    @property
    def state_in_words(self) -> str:
        words = self.get_state_display()
        return f"Drill: {words.replace('Live', 'Running').lower()}" if self.is_drill else words

    @property
    def waiting_in_words(self) -> str:
        since = max(
            self.submitted_at or self.created_at, self.version.created_at if self.approved_id else self.created_at
        )
        minutes = (timezone.now() - since) // timedelta(minutes=1)
        return f"waiting {prose.duration(minutes)}" if minutes > 0 else "just now"

    @property
    def origin(self) -> str:
        return self.agency.name if self.agency else self.version.sender_name


class Callback(models.Model):
    """One attempt to confirm a request by calling the number on file."""

    requester = models.ForeignKey(Official, models.PROTECT, related_name="+")
    number = models.CharField(max_length=30)
    code = models.CharField(max_length=12, blank=True, help_text="None for a request that was keyed in.")
    answered_by = models.CharField(max_length=120, blank=True, help_text="Who confirmed a request that was keyed in.")
    asked_at = models.DateTimeField(default=timezone.now)
    escalated = models.BooleanField(default=False, help_text="Whether the approvers were e-mailed about the wait.")
    expires_at = models.DateTimeField()
    tries_left = models.PositiveSmallIntegerField()
    verifier = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    verified_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Call-back to {self.number}"

    @property
    def status(self) -> str:
        if self.verified_at:
            lasts = timedelta(minutes=site.plan().escalation.callback_lasts_minutes)
            return "verified" if timezone.now() < self.verified_at + lasts or self.is_spent else "lapsed"
        return "open" if not self.code or (self.tries_left and timezone.now() < self.expires_at) else "lapsed"

    @property
    def is_spent(self) -> bool:
        """An approval has used it. A later sign-off or rewording of the same facts needs no other."""
        return Version.objects.filter(callback=self, approved_at__isnull=False).exists()


class Sounder(models.Model):
    """A sound that plays before the voice. Each upload is a new row, so an alert keeps its own."""

    pcm = models.ForeignKey(Blob, models.PROTECT, related_name="+")
    seconds = models.FloatField()
    in_use = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"Sounder {self.pk}"


class Version(models.Model):
    """An alert's content at one time. A change makes a new version and never alters an old one."""

    alert = models.ForeignKey(Alert, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    based_on = models.ForeignKey("self", models.PROTECT, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(default=timezone.now)
    plan = models.CharField(max_length=40)
    plan_revision = models.CharField(max_length=40)

    originator = models.CharField(max_length=3)
    event = models.CharField(max_length=3)
    case_kind = models.CharField(max_length=40, blank=True, default="", help_text="One of the plan's other kinds.")
    for_stations = models.BooleanField(default=True)
    phones_from = models.DateTimeField(null=True, help_text="If phones are to get it only in the morning.")
    areas = models.JSONField()
    valid_minutes = models.PositiveSmallIntegerField()
    schedule = models.JSONField(help_text="Each round's minute, counted from approval, and its validity.")
    sender_name = models.CharField(max_length=150)
    source = models.JSONField(help_text="What was typed. Its shape belongs to the alert's kind.")
    hold = models.TextField(blank=True, help_text="Why this version cannot be approved, if its kind has a reason.")
    phone_text = models.JSONField(null=True, help_text="What phones would show. None if it is not for phones.")
    phone_correction = models.JSONField(null=True, help_text="What they would show if it were retracted.")
    phone_all_clear = models.JSONField(null=True, help_text="And if it were ended with the all-clear.")
    phone_class = models.CharField(max_length=20, blank=True, default="", help_text="If not its event's usual one.")
    phone_notes = models.JSONField(default=list, help_text="What phones do not get, though that is as it should be.")
    shapes = models.JSONField(null=True, help_text="Its ground on phones, if that is not the whole of its areas.")
    public_words = models.JSONField(default=dict, help_text="For its public page, by language.")
    web = models.CharField(max_length=300, blank=True, help_text="Its public page.")
    subject = models.CharField(max_length=200, blank=True, help_text="Whom or what it is about. Not for the record.")
    checks = models.JSONField(default=list, help_text="What its approver is told that it leaves out or may have wrong.")
    own_words = models.JSONField(default=list, help_text="Each name or number that a decider put in, with their id.")
    respellings = models.JSONField(default=dict, help_text="How its approver has had words said.")
    plates = models.JSONField(default=list, help_text="Characters that its voice must read as a plate.")
    rehearsal = models.TextField(blank=True, default="", help_text="What a later version is likely to say.")
    sounder = models.ForeignKey(Sounder, models.PROTECT, null=True, related_name="+")

    callback = models.ForeignKey(Callback, models.PROTECT, null=True, related_name="+")
    approver = models.ForeignKey(Official, models.PROTECT, null=True, related_name="+")
    approved_at = models.DateTimeField(null=True)
    buzzes = models.BooleanField(default=False, help_text="Whether it is for phones that had an earlier version too.")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["alert", "number"], name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.title}, version {self.number}"

    @property
    def event_words(self) -> str:
        kind = site.plan().kinds.get(self.case_kind)
        return kind.name if kind else site.plan().event_words(self.event)

    @property
    def event_for_rights(self) -> str:
        """Every kind of case is for those who run AMBER Alerts, and not for whoever may send its code otherwise."""
        return site.plan().amber.event if self.case_kind else self.event

    @property
    def respects_the_night(self) -> bool:
        kind = site.plan().kinds.get(self.case_kind)
        return kind is not None and kind.respects_the_night

    @property
    def event_in_prose(self) -> str:
        """`Evacuate now alert`, but `AMBER Alert` and `Fire warning` as they are."""
        names_a_message = self.event_words.lower().endswith(
            ("alert", "warning", "watch", "test", "message", "statement", "advisory")
        )
        return self.event_words if names_a_message else f"{self.event_words} alert"

    @property
    def areas_in_brief(self) -> str:
        return site.plan().geography.in_brief(self.areas)

    @property
    def title(self) -> str:
        return f"{self.event_in_prose} for {self.areas_in_brief}"

    @cached_property
    def ground(self) -> Ground | None:
        return Ground.from_json(self.shapes) if self.shapes else None

    @property
    def outline(self) -> Ground | None:
        """For a map: its ground on phones, or the polygon that its source gave, which goes nowhere else."""
        if self.ground or not (given := self.source.get("outline")):
            return self.ground
        return Ground.only_to_show(Shapes.from_json(given))

    @property
    def phone_areas(self) -> frozenset[str]:
        """Each of its areas, or with shapes each piece of its ground."""
        return frozenset(self.shapes["pieces"]) if self.shapes else site.plan().geography.singly(self.areas)

    @cached_property
    def all_scripts(self) -> list["Script"]:
        return list(self.scripts.select_related("voice"))

    @property
    def voice_ready(self) -> bool:
        return all(script.voice.ready_at for script in self.all_scripts)

    @property
    def message_is_voiced(self) -> bool:
        return all(script.voice.ready_at for script in self.scripts_for(Purpose.MESSAGE))

    @property
    def respellings_in_use(self) -> dict[str, str]:
        """Those that its synthetic voices were made with, from the plan and from approvers alike."""
        return {
            word: respelling
            for script in self.all_scripts
            for word, respelling in script.voice.lexicon.items()
            if re.search(rf"(?<!\w){re.escape(word)}(?!\w)", script.text.lower())
        }

    def scripts_for(self, purpose: str) -> list["Script"]:
        """An all-clear may have been prepared in several ways. The alert's end says which applies."""
        own = [script for script in self.all_scripts if script.purpose == purpose]
        ending = getattr(self.alert, "ending", None) if any(script.occasion for script in own) else None
        fitting = [script for script in own if ending and script.occasion == ending.occasion]
        return fitting or [script for script in own if not script.occasion]

    def parts_at(self, moment: datetime, purpose: str = Purpose.MESSAGE) -> list["Script"]:
        """The wording that is right at that moment, in one part or several."""
        begun = [s for s in self.scripts_for(purpose) if s.starts_at is None or s.starts_at <= moment]
        return [script for script in begun if script.starts_at == begun[-1].starts_at]

    @property
    def parts(self) -> list["Script"]:
        return self.parts_at(timezone.now())

    @property
    def text(self) -> str:
        return " ".join(part.text for part in self.parts)

    @property
    def last_minute(self) -> int:
        return int(self.schedule[-1]["minute"])


class Voice(models.Model):
    """A script read aloud. Once ready, it never changes."""

    RECORDING = "recording"

    text = models.TextField()
    lexicon = models.JSONField(default=dict, help_text="The respellings of words in the text.")
    sounder = models.ForeignKey(Sounder, models.PROTECT, null=True, related_name="+", help_text="It starts the audio.")
    sample_for = models.ForeignKey(Alert, models.PROTECT, null=True, related_name="samples", help_text="If one word.")
    created_at = models.DateTimeField(default=timezone.now)
    claimed_at = models.DateTimeField(null=True)
    ready_at = models.DateTimeField(null=True, db_index=True)
    engine = models.CharField(max_length=20, blank=True)
    problem = models.TextField(blank=True, help_text="Why it is not ready, or why the fallback engine read it.")
    seconds = models.FloatField(default=0)
    pcm = models.ForeignKey(Blob, models.PROTECT, null=True, related_name="+")
    mp3 = models.ForeignKey(Blob, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Voice {self.pk}"

    @property
    def is_human(self) -> bool:
        return self.engine == self.RECORDING


class Script(models.Model):
    """Something that a version can put on the air: its message, its all-clear or its retraction."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="scripts")
    purpose = models.CharField(max_length=20, choices=Purpose)
    starts_at = models.DateTimeField(null=True, help_text="When this wording takes over from the one before it.")
    occasion = models.CharField(max_length=20, blank=True, help_text="If it is only for an end of one kind.")
    part = models.PositiveSmallIntegerField(default=1)
    event = models.CharField(max_length=3)
    valid_minutes = models.PositiveSmallIntegerField()
    text = models.TextField(help_text="What the voice says.")
    headline = models.CharField(max_length=160)
    description = models.TextField()
    instruction = models.TextField(blank=True)
    voice = models.ForeignKey(Voice, models.PROTECT, related_name="scripts")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.headline

    @property
    def voice_url(self) -> str:
        return reverse("activation:voice", args=[self.version.alert_id, self.pk])
