from datetime import date
from functools import cached_property
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from alerts.web import site


class Agency(models.Model):
    class Kind(models.TextChoices):
        LAW_ENFORCEMENT = "law_enforcement"
        GOVERNMENT = "government"
        WEATHER = "weather"
        BROADCAST = "broadcast"

    name = models.CharField(max_length=150, unique=True, help_text="As it is said on the air.")
    short_name = models.CharField(max_length=24, blank=True, default="", help_text="For phones.")
    kind = models.CharField(max_length=20, choices=Kind)
    callback_number = models.CharField(max_length=30, blank=True, help_text="The number on file, in E.164.")

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "agencies"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("committee:agency", args=[self.pk])


class OfficialManager(BaseUserManager["Official"]):
    def get_queryset(self) -> models.QuerySet["Official"]:
        return super().get_queryset().select_related("agency")


class Official(AbstractBaseUser):
    """Anyone who signs in. What they may do comes from their appointments alone."""

    username = models.CharField(max_length=150, unique=True)
    name = models.CharField(max_length=120, db_index=True)
    title = models.CharField(max_length=120, blank=True)
    email = models.EmailField(blank=True, db_index=True)
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="officials")
    callback_number = models.CharField(max_length=30, blank=True, help_text="The number on file, in E.164.")
    is_active = models.BooleanField(default=True)
    confirmed_at = models.DateTimeField(default=timezone.now, db_index=True, help_text="When the details last held.")
    generation = models.PositiveIntegerField(default=0, help_text="Raising it ends every session and e-mailed link.")
    reset_asked_at = models.DateTimeField(null=True, blank=True)
    wrong_codes = models.PositiveSmallIntegerField(default=0)
    codes_locked_until = models.DateTimeField(null=True, blank=True)
    on_duty_until = models.DateTimeField(null=True, blank=True)

    objects: ClassVar[OfficialManager] = OfficialManager()

    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return f"{self.name}, {self.agency}"

    def get_absolute_url(self) -> str:
        return reverse("committee:official", args=[self.pk])

    def get_session_auth_hash(self) -> str:
        return salted_hmac(__name__, f"{self.password} {self.generation}", algorithm="sha256").hexdigest()

    @property
    def is_on_duty(self) -> bool:
        return self.on_duty_until is not None and self.on_duty_until > timezone.now()

    @cached_property
    def held_appointments(self) -> list["Appointment"]:
        """Those in force today. Every right is read from here."""
        return [each for each in self.appointments.all() if each.is_in_force] if self.is_active else []


class Appointment(models.Model):
    """An official's hold on one of the plan's roles."""

    official = models.ForeignKey(Official, models.CASCADE, related_name="appointments")
    role = models.CharField(max_length=60, db_index=True)
    events = models.JSONField(default=list, blank=True, help_text="Narrows the role's events. Empty for all of them.")
    areas = models.JSONField(default=list, blank=True, help_text="Narrows a statewide role. Any other role needs them.")
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True, db_index=True)
    principal = models.ForeignKey(
        "self", models.CASCADE, null=True, blank=True, related_name="designees", help_text="Whom a designee acts for."
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["official", "role"], condition=models.Q(principal=None), name="one_own_appointment_per_role"
            )
        ]

    def __str__(self) -> str:
        return f"{self.official.name} as {self.title}"

    @property
    def title(self) -> str:
        role = site.plan().roles.get(self.role)
        return role.title if role else self.role

    @property
    def is_in_force(self) -> bool:
        return (self.first_day or date.min) <= site.today() <= (self.last_day or date.max)


class PagingService(models.Model):
    name = models.CharField(max_length=60, unique=True)
    url = models.TextField(help_text="Apprise's, with a gap for each person's address. It holds secrets.")

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Pager(models.Model):
    """Where one service reaches one person: a number, a topic or a key."""

    official = models.ForeignKey(Official, models.CASCADE, related_name="pagers")
    service = models.ForeignKey(PagingService, models.CASCADE, related_name="pagers")
    address = models.CharField(max_length=200)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["official", "service"], name="one_pager_per_service")]

    def __str__(self) -> str:
        return self.official.name


class ApiToken(models.Model):
    official = models.ForeignKey(Official, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=60, blank=True, help_text="What it is for.")
    sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    proven_at = models.DateTimeField(null=True, blank=True, help_text="When it last came with a second factor.")

    def __str__(self) -> str:
        return f"Token {self.pk} of {self.official.name}"


class TypedForm(models.Model):
    """What an official has typed into a form and not yet sent."""

    official = models.ForeignKey(Official, models.CASCADE, related_name="+")
    path = models.CharField(max_length=200)
    fields = models.TextField(blank=True, help_text="URL-encoded, as the browser sent them.")
    saved_at = models.DateTimeField(auto_now=True)
    last_submission = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["official", "path"], name="one_typed_form_per_page")]

    def __str__(self) -> str:
        return self.path
