"""What a station's equipment and calendar would ask for. Each route takes its PIN in place of a token."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.officials.api import FileView
from alerts.officials.models import Official
from alerts.officials.sessions import acting
from alerts.readiness import access, listing, proof, results, serializers, station_log
from alerts.readiness.models import Result
from alerts.refusals import NotAllowed
from alerts.relay.models import Station
from alerts.relay.station_api import PIN, ByPinOrSignIn
from alerts.web.api import REFUSALS
from alerts.web.files import download

_PERIOD = OpenApiParameter("period", str, description="A month such as 2026-03, or a year. By default, this month.")


class ForOneStation(ByPinOrSignIn):
    def station_and_person(self, call_sign: str) -> tuple[Station, Official | None]:
        if (station := self.calling_station) is None:
            return get_object_or_404(Station, call_sign=call_sign.upper()), acting(self.request)
        if station.call_sign != call_sign.upper():
            raise NotAllowed("This PIN is another station's.")
        return station, None


class Tests(ByPinOrSignIn):
    @extend_schema(parameters=[PIN], responses={200: serializers.ScheduledTestSerializer(many=True), **REFUSALS})
    def get(self, request: Request) -> Response:
        """The published tests of the last 90 days and all to come. With a PIN, only that station's."""
        return Response([serializers.ScheduledTestSerializer(e).data for e in listing.published(self.calling_station)])


class TestsAsCalendar(ByPinOrSignIn, FileView):
    @extend_schema(parameters=[PIN], responses={(200, "text/calendar"): str, **REFUSALS})
    def get(self, request: Request) -> HttpResponse:
        """The same tests as iCalendar, for a calendar program to subscribe to."""
        content = listing.as_icalendar(listing.published(self.calling_station))
        return download(content, "text/calendar; charset=utf-8", "eas-tests.ics")


class Log(ForOneStation):
    @extend_schema(parameters=[PIN, _PERIOD], responses={200: serializers.LogLineSerializer(many=True), **REFUSALS})
    def get(self, request: Request, call_sign: str) -> Response:
        """A station's log, oldest first."""
        station, person = self.station_and_person(call_sign)
        if person:
            access.require_reader(person, station)
        lines = station_log.lines(station, station_log.period_named(request.query_params.get("period", "")))
        return Response([serializers.LogLineSerializer(line).data for line in lines])


class Entry(ForOneStation):
    @extend_schema(
        parameters=[PIN], request=serializers.EntryInput, responses={200: serializers.LogLineSerializer, **REFUSALS}
    )
    def post(self, request: Request, call_sign: str, test_id: UUID) -> Response:
        """Says when a test aired, or why it was late or missed. It replaces the station's last entry for the test."""
        station, person = self.station_and_person(call_sign)
        access.writer(station, person)
        return _as_logged(results.report(station, test_id, person, **serializers.EntryInput.of(request)))


class Proof(ForOneStation):
    parser_classes = [MultiPartParser]

    @extend_schema(
        parameters=[PIN], request=serializers.ProofInput, responses={200: serializers.LogLineSerializer, **REFUSALS}
    )
    def post(self, request: Request, call_sign: str, test_id: UUID) -> Response:
        """Takes an off-air recording as proof that a test aired. Only its header and its SHA-256 are kept."""
        station, person = self.station_and_person(call_sign)
        return _as_logged(proof.submit(station, test_id, person, request.FILES.get("recording")))


def _as_logged(result: Result) -> Response:
    return Response(serializers.LogLineSerializer(station_log.line_of(results.outcome_of(result))).data)
