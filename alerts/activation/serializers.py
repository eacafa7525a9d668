from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from alerts.activation import (
    approval,
    callback,
    checks,
    content,
    general,
    general_form,
    permissions,
    population,
    versions,
)
from alerts.activation.models import AWAITING_APPROVAL, GENERAL, Alert, Callback, Ending, Script, Transmission
from alerts.audit.models import Entry
from alerts.cap.eas import LONGEST_CRAWL
from alerts.geo.shapes import Circle
from alerts.web import site
from alerts.web.api import Input

_NUMBER = {"type": "number"}


def _optional(help_text: str) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, help_text=help_text)


class _Shapes(serializers.Field[Any, Any, Any, Any]):
    """`alerts.geo` checks what is in the list."""

    def to_internal_value(self, data: Any) -> list[Any]:
        if not isinstance(data, list):
            raise serializers.ValidationError("Give a list.")
        return data


@extend_schema_field(
    {"type": "array", "items": {"type": "object", "properties": dict.fromkeys(Circle._fields, _NUMBER)}}
)
class _Circles(_Shapes):
    pass


@extend_schema_field({"type": "array", "items": {"type": "array", "items": {"type": "array", "items": _NUMBER}}})
class _Polygons(_Shapes):
    pass


class AlertInput(Input):
    event = serializers.CharField(help_text="A SAME event code, such as EVI.")
    areas = serializers.ListField(
        child=serializers.CharField(),
        max_length=1000,
        required=False,
        help_text="Six-digit SAME codes. A shape adds those that it touches.",
    )
    valid_minutes = serializers.IntegerField(help_text="1 to 360. It is rounded up to a step that a header can hold.")
    speaker = serializers.CharField(required=False, allow_blank=True, help_text="By default, the requester.")
    hazard = _optional("A few words, such as: Chlorine leak")
    place = _optional("Such as: within 2 miles of Geismar. By default, from the shapes or the areas.")
    action = _optional("Such as: Go indoors now")
    situation = _optional("Needed if there is no hazard.")
    instructions = _optional("Needed if there is no action.")
    circles = _Circles(required=False)
    polygons = _Polygons(required=False, help_text="Rings, each a list of [longitude, latitude].")
    hazard_es = _optional("In Spanish. By default, from the library.")
    place_es = _optional("In Spanish.")
    action_es = _optional("In Spanish.")
    all_clear = _optional("What people may do once it is over. By default, from the library.")
    phone_class = _optional("imminent_threat or public_safety, where IPAWS allows both.")
    actions = serializers.CharField(required=False, allow_blank=True)
    split = serializers.BooleanField(required=False, help_text="Send more than 31 areas as several transmissions.")
    skip_phones = serializers.BooleanField(required=False, help_text="Send nothing to phones.")
    phone_short = serializers.CharField(
        required=False, allow_blank=True, help_text="90 characters. By default, a draft."
    )
    phone_long = serializers.CharField(
        required=False, allow_blank=True, help_text="360 characters. By default, a draft."
    )
    phone_short_es = serializers.CharField(required=False, allow_blank=True)
    phone_long_es = serializers.CharField(required=False, allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """A large shape is made small here, before the step takes the record's lock."""
        return attrs | general_form.sound_shapes(attrs)


class NewAlertInput(AlertInput):
    drill = serializers.BooleanField(required=False, help_text="Practice: it uses DMO and reaches nobody.")


class CallbackInput(Input):
    code = serializers.CharField(max_length=40, required=False)
    answered_by = serializers.CharField(
        required=False, help_text="In place of a code, for a request that was keyed in."
    )


class ApprovalInput(Input):
    digest = serializers.CharField(max_length=200, help_text="The alert's digest, as read once voice_ready was true.")
    buzz_again = serializers.BooleanField(
        default=False, help_text="Send an update to phones that have had the alert too."
    )


class ExtensionInput(Input):
    minutes = serializers.IntegerField()


class RespellingInput(Input):
    word = serializers.CharField()
    respelling = serializers.CharField(help_text="How it sounds, such as NAK-uh-tish.")
    keep = serializers.BooleanField(default=False, help_text="Also for every later alert.")


class RecordingInput(Input):
    recording = serializers.FileField(help_text="WAV, MP3, M4A, OGG or WebM, up to 50 MB.")
    part = serializers.IntegerField(default=1)
    version = serializers.IntegerField(required=False, help_text="Refuse if the script has changed since this one.")


class ReasonInput(Input):
    reason = serializers.CharField()


class OtherNumberInput(Input):
    number = serializers.CharField(required=False, allow_blank=True, max_length=40, help_text="For the record.")


class EndInput(Input):
    reason = serializers.ChoiceField(Ending.Reason.choices)
    found = serializers.BooleanField(
        required=False, help_text="Whether the all-clear says that the child was found. By default, if police said so."
    )


class CheckSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField()
    must_accept = serializers.BooleanField(help_text="Whether the approver's page asks for a tick.")


@extend_schema_field({"type": "string", "format": "uri", "nullable": True})
class Address(serializers.ReadOnlyField):
    def to_representation(self, value: str) -> str:
        return site.absolute(value)


class TransmissionSerializer(serializers.ModelSerializer[Transmission]):
    areas = serializers.ListField(child=serializers.CharField())
    header = serializers.SerializerMethodField()
    cap_url = Address()
    audio_url = Address(help_text="The whole broadcast as WAV, with tones that can set off a receiver.")

    class Meta:
        model = Transmission
        fields = [
            "id",
            "purpose",
            "part",
            "areas",
            "due_at",
            "state",
            "sent_at",
            "expires_at",
            "header",
            "cap_url",
            "audio_url",
        ]

    def get_header(self, transmission: Transmission) -> str | None:
        return transmission.header or None


class ScriptSerializer(serializers.ModelSerializer[Script]):
    voice_url = Address()
    voice_seconds = serializers.FloatField(source="voice.seconds")
    voice_engine = serializers.CharField(source="voice.engine")
    voice_problem = serializers.CharField(source="voice.problem")

    class Meta:
        model = Script
        fields = [
            "purpose",
            "occasion",
            "starts_at",
            "part",
            "event",
            "text",
            "voice_url",
            "voice_seconds",
            "voice_engine",
            "voice_problem",
        ]


class CallbackSerializer(serializers.ModelSerializer[Callback]):
    status = serializers.ChoiceField(["open", "verified", "lapsed"])
    person = serializers.CharField(source="requester.name")

    class Meta:
        model = Callback
        fields = ["status", "person", "answered_by", "number", "tries_left", "expires_at", "verified_at"]


class AlertSummarySerializer(serializers.ModelSerializer[Alert]):
    url = Address(source="get_absolute_url")
    agency = serializers.CharField(source="origin")
    requester = serializers.CharField(source="requester.name", allow_null=True)
    event = serializers.CharField(source="version.event")
    areas = serializers.ListField(source="version.areas", child=serializers.CharField())
    valid_minutes = serializers.IntegerField(source="version.valid_minutes")

    class Meta:
        model = Alert
        fields = [
            "id",
            "url",
            "kind",
            "audience",
            "state",
            "agency",
            "requester",
            "created_at",
            "event",
            "areas",
            "valid_minutes",
        ]


class AlertSerializer(AlertSummarySerializer):
    script = serializers.CharField(source="version.text", help_text="What the latest version would say now.")
    crawl = serializers.SerializerMethodField()
    scripts = ScriptSerializer(source="version.all_scripts", many=True, help_text="All that the digest covers.")
    phone_text = serializers.DictField(source="version.phone_text", child=serializers.CharField(), allow_null=True)
    phone_correction = serializers.DictField(
        source="version.phone_correction", child=serializers.CharField(), allow_null=True
    )
    phone_all_clear = serializers.DictField(
        source="version.phone_all_clear", child=serializers.CharField(), allow_null=True
    )
    phone_notes = serializers.ListField(
        source="version.phone_notes", child=serializers.CharField(), help_text="What phones do not get."
    )
    phone_shapes = serializers.SerializerMethodField(help_text="The circles and polygons, within IPAWS's limits.")
    people = serializers.SerializerMethodField(help_text="About how many live where phones get it.")
    public_url = serializers.SerializerMethodField(help_text="It answers once the alert is approved.")
    respellings = serializers.DictField(source="version.respellings_in_use", child=serializers.CharField())
    version = serializers.IntegerField(source="version.number")
    plan_revision = serializers.CharField(source="version.plan_revision")
    digest = serializers.SerializerMethodField()
    voice_ready = serializers.BooleanField(source="version.voice_ready")
    callback = CallbackSerializer(source="version.callback", allow_null=True)
    obstacles = serializers.SerializerMethodField(help_text="Why it cannot be approved yet.")
    advice = serializers.SerializerMethodField(help_text="What the plan and IPAWS say of it. It holds nothing back.")
    checks = serializers.SerializerMethodField(help_text="What it leaves out or may have wrong. None refuses a call.")
    typed = serializers.SerializerMethodField(help_text="The fields of a general alert, as last sent.")
    transmissions = TransmissionSerializer(many=True)

    class Meta(AlertSummarySerializer.Meta):
        fields = [
            *AlertSummarySerializer.Meta.fields,
            *("reason", "typed", "script", "crawl", "scripts", "phone_text", "phone_correction", "respellings"),
            *("phone_all_clear", "phone_notes", "phone_shapes", "people", "public_url"),
            *("version", "plan_revision", "digest", "voice_ready"),
            *("callback", "obstacles", "advice", "checks", "transmissions"),
        ]

    def get_crawl(self, alert: Alert) -> str:
        return content.crawl(alert.version, alert.version.parts[0])[:LONGEST_CRAWL]

    def get_phone_shapes(self, alert: Alert) -> dict[str, Any] | None:
        return alert.version.ground.sent.as_json() if alert.version.ground else None

    def get_people(self, alert: Alert) -> int | None:
        return population.of(alert.version)

    def get_public_url(self, alert: Alert) -> str | None:
        return (alert.version.web or general.public_url(alert)) if alert.is_for_the_public else None

    def get_digest(self, alert: Alert) -> str:
        return versions.digest(alert.version)

    def get_obstacles(self, alert: Alert) -> list[str]:
        return approval.obstacles(alert.version) if alert.state in AWAITING_APPROVAL else []

    def get_advice(self, alert: Alert) -> list[str]:
        return [*permissions.missing_for(alert), *approval.advice(alert.version)]

    @extend_schema_field(CheckSerializer(many=True))
    def get_checks(self, alert: Alert) -> Any:
        return [] if alert.shows_only_what_aired else checks.of(alert)

    def get_typed(self, alert: Alert) -> dict[str, Any] | None:
        return alert.version.source if alert.kind == GENERAL and not alert.shows_only_what_aired else None


class SubmittedSerializer(AlertSerializer):
    callback_code = serializers.SerializerMethodField(help_text="To read out at the call-back.")

    class Meta(AlertSerializer.Meta):
        fields = [*AlertSerializer.Meta.fields, "callback_code"]

    def get_callback_code(self, alert: Alert) -> str:
        return callback.code_for(alert.version, self.context["viewer"])


class EntrySerializer(serializers.ModelSerializer[Entry]):
    class Meta:
        model = Entry
        fields = ["number", "at", "actor", "action", "summary", "hash"]
