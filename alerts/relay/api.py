from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.activation import visibility
from alerts.activation.models import Alert
from alerts.officials.api import FileView
from alerts.officials.sessions import acting
from alerts.refusals import NotAllowed
from alerts.relay import audience, board, broadcast, inbox, receipts, serializers, stations, trouble
from alerts.relay.ipaws import snags
from alerts.relay.models import Message, Station
from alerts.relay.station_api import PIN, ByPinOrSignIn
from alerts.web import site
from alerts.web.api import REFUSALS
from alerts.web.files import download


class StationBoard(APIView):
    @extend_schema(responses={200: serializers.BoardSerializer, **REFUSALS})
    def get(self, request: Request, alert_id: UUID) -> Response:
        """Where the latest transmission stands at each station. 404 until there has been one."""
        if (found := board.for_alert(visibility.get(acting(request), alert_id))) is None:
            raise Http404("Nothing has been sent yet.")
        return Response(serializers.BoardSerializer(found).data)


class Channels(APIView):
    @extend_schema(responses={200: serializers.ChannelSerializer(many=True), **REFUSALS})
    def get(self, request: Request, alert_id: UUID) -> Response:
        """The messages for phones, and what IPAWS said of them and of the latest transmission."""
        return _channels(visibility.get(acting(request), alert_id))


class Decide(APIView):
    @extend_schema(
        request=serializers.DecisionInput, responses={200: serializers.ChannelSerializer(many=True), **REFUSALS}
    )
    def post(self, request: Request, alert_id: UUID) -> Response:
        """For a message that IPAWS refused, passed on in part or may not have: send it again, or leave it."""
        alert, typed = visibility.get(acting(request), alert_id), serializers.DecisionInput.of(request)
        snags.decide(alert.pk, acting(request), typed["message"], typed["decision"])
        return _channels(alert)


def _channels(alert: Alert) -> Response:
    undecided = {snag.post.message for snag in snags.of_alert(alert) if snag.post}
    rows = [
        {
            **vars(message),
            "medium": Message.Medium.PHONES if message.medium == Message.Medium.PHONES else Message.Medium.EAS,
            "cap_url": site.absolute(message.get_absolute_url()),
            "ipaws": delivery and delivery.state,
            "detail": delivery.problem or delivery.answer if delivery else "",
            "awaits_decision": message in undecided,
        }
        for message, delivery in board.other_channels(alert)
    ]
    return Response(serializers.ChannelSerializer(rows, many=True).data)


class StationMessages(APIView):
    @extend_schema(responses={200: serializers.IncomingSerializer(many=True), **REFUSALS})
    def get(self, request: Request, call_sign: str) -> Response:
        """The last two days' messages for a station that the caller operates, newest first."""
        station = get_object_or_404(Station, call_sign=call_sign.upper())
        stations.require_operator(acting(request), station)
        items = [
            serializers.IncomingSerializer(i, context={"station": station}).data for i in inbox.for_station(station)
        ]
        return Response(items)


class ForStations(ByPinOrSignIn):
    def stations_calling(self, message: Message) -> list[Station]:
        theirs = [self.calling_station] if self.calling_station else stations.operated_by(acting(self.request))
        return [station for station in theirs if audience.includes(station, message)]


class Broadcast(ForStations, FileView):
    @extend_schema(parameters=[PIN], responses={(200, "audio/wav"): bytes, **REFUSALS})
    def get(self, request: Request, message_id: UUID) -> HttpResponse:
        """The whole broadcast. It holds SAME tones, which can set off any receiver that hears them."""
        message = get_object_or_404(Message.objects.exclude(audio_parts=[]), pk=message_id)
        calling = self.stations_calling(message)
        if not calling and not request.user.is_authenticated:
            raise NotAllowed("This message is not for your station's area.")
        if not calling:
            visibility.get(acting(request), message.alert_id)
        for station in calling:
            receipts.fetched(station, message)
        name = f"{message.event}-{timezone.localtime(message.sent_at):%Y%m%d-%H%M%S}-LIVE-TONES.wav"
        return download(broadcast.read(message), "audio/wav", name)


class Aired(ForStations):
    @extend_schema(request=None, parameters=[PIN], responses={204: None, **REFUSALS})
    def post(self, request: Request, message_id: UUID) -> Response:
        """Reports that the caller's station aired this message. Saying so twice counts once."""
        message = get_object_or_404(Message.objects.select_related("alert"), pk=message_id)
        if not (calling := self.stations_calling(message)):
            raise NotAllowed("This message is not for a station of yours.")
        for station in calling:
            receipts.aired(station, message, None if self.calling_station else acting(request))
        return Response(status=204)


class Troubles(APIView):
    @extend_schema(responses={200: serializers.TroubleSerializer(many=True), **REFUSALS})
    def get(self, request: Request) -> Response:
        """What the red banner shows. Empty when all is well."""
        return Response(serializers.TroubleSerializer(trouble.current(), many=True).data)
