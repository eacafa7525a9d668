from django.urls import reverse
from rest_framework import serializers

from alerts.relay import feed
from alerts.relay.board import STATUSES, Board, Row
from alerts.relay.inbox import Incoming
from alerts.relay.models import Delivery, Message
from alerts.web.api import Input


class StationMessageSerializer(serializers.Serializer[Message]):
    """A message as one station gets it. This is also the body of a webhook."""

    id = serializers.UUIDField(help_text="The CAP identifier.")
    alert = serializers.UUIDField(source="alert_id")
    type = serializers.CharField(help_text="Alert, Update or Cancel. A Cancel is logged and never aired.")
    event = serializers.CharField()
    areas = serializers.ListField(child=serializers.CharField())
    sent_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()
    headline = serializers.CharField()
    header = serializers.CharField(source="transmission.header", allow_null=True)
    script = serializers.CharField(source="script.text", allow_null=True)
    cap_url = serializers.SerializerMethodField()
    audio_url = serializers.SerializerMethodField()
    aired_url = serializers.SerializerMethodField(help_text="POST here once it has aired.")

    def get_cap_url(self, message: Message) -> str:
        return feed.address(message.get_absolute_url(), self.context["station"])

    def get_audio_url(self, message: Message) -> str | None:
        return self._if_it_airs("relay:broadcast", message)

    def get_aired_url(self, message: Message) -> str | None:
        return self._if_it_airs("relay:aired", message)

    def _if_it_airs(self, route: str, message: Message) -> str | None:
        return feed.address(reverse(route, args=[message.pk]), self.context["station"]) if message.script else None


class IncomingSerializer(serializers.Serializer[Incoming]):
    message = StationMessageSerializer()
    stands = serializers.BooleanField(help_text="False once it has expired, or been ended or replaced.")
    aired_at = serializers.DateTimeField(allow_null=True)
    announcements = serializers.DictField(child=serializers.CharField())


class BoardRowSerializer(serializers.Serializer[Row]):
    station = serializers.CharField(source="station.call_sign")
    local_area = serializers.CharField(source="station.local_area")
    status = serializers.ChoiceField(STATUSES)
    detail = serializers.CharField()
    at = serializers.DateTimeField()
    overdue = serializers.BooleanField(help_text="Others depend on it, and it has not taken the alert in time.")
    phone = serializers.CharField(source="station.phone")


class ChannelSerializer(serializers.Serializer[object]):
    id = serializers.UUIDField(help_text="The CAP identifier.")
    medium = serializers.CharField(help_text="eas or phones.")
    type = serializers.CharField()
    purpose = serializers.CharField(help_text="message, all_clear or retraction. On phones that is the correction.")
    areas = serializers.ListField(child=serializers.CharField())
    sent_at = serializers.DateTimeField()
    cap_url = serializers.URLField()
    ipaws = serializers.CharField(allow_null=True, help_text="The delivery's state. Null if IPAWS is not connected.")
    detail = serializers.CharField()
    awaits_decision = serializers.BooleanField()


class DecisionInput(Input):
    message = serializers.UUIDField(help_text="The id of one that awaits a decision.")
    decision = serializers.ChoiceField(Delivery.Decision.choices)


class BoardSerializer(serializers.Serializer[Board]):
    transmission = serializers.UUIDField(source="message.pk")
    totals = serializers.DictField(child=serializers.IntegerField())
    stations = BoardRowSerializer(source="rows", many=True)


class TroubleSerializer(serializers.Serializer[object]):
    what = serializers.CharField()
    what_to_do = serializers.CharField()
