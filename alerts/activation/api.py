from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.activation import (
    approval,
    callback,
    drafting,
    ending,
    general,
    lifecycle,
    pronouncing,
    recording,
    rescheduling,
    serializers,
    visibility,
)
from alerts.activation.general_form import Typed
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert
from alerts.officials import authority
from alerts.officials.api import token_of
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.web.api import REFUSALS
from alerts.web.api_policies import LARGEST_BODY_BYTES

_THE_ALERT = {200: serializers.AlertSerializer, **REFUSALS}
_WITH_CODE = {200: serializers.SubmittedSerializer, **REFUSALS}


class Alerts(mixins.ListModelMixin, viewsets.GenericViewSet[Alert]):
    """The alerts that the caller may see, newest first."""

    queryset = Alert.objects.none()
    serializer_class = serializers.AlertSummarySerializer
    lookup_value_converter = "uuid"

    @property
    def largest_body_bytes(self) -> int:
        """A plume model's outline can have 100,000 points."""
        return 10 * 2**20 if self.action in ("create", "partial_update", "propose_update") else LARGEST_BODY_BYTES

    def get_queryset(self) -> QuerySet[Alert]:
        return visibility.visible_to(acting(self.request))

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        return visibility.as_seen_by(acting(self.request), super().paginate_queryset(queryset) or [])

    @extend_schema(request=serializers.NewAlertInput, responses={201: serializers.AlertSerializer, **REFUSALS})
    def create(self, request: Request) -> Response:
        """Writes a general alert. Nobody is asked to approve it until it is submitted."""
        authority.require(acting(request), Right.REQUEST)
        typed = serializers.NewAlertInput.of(request)
        drill = typed.pop("drill", False)
        alert = general.create(acting(request), Typed(**typed), drill=drill)
        return Response(serializers.AlertSerializer(alert).data, 201)

    @extend_schema(responses=_THE_ALERT)
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """The alert, with its script, digest and transmissions."""
        return self._answer(visibility.get(acting(request), pk))

    @extend_schema(request=serializers.AlertInput, responses=_THE_ALERT)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """The requester changes a general alert. This voids the call-back: submit it again."""
        general.require_changeable(lifecycle.begin(Step.CHANGE, self._visible(pk), acting(request)))
        return self._answer(general.change(pk, acting(request), **serializers.AlertInput.of(request, partial=True)))

    @extend_schema(request=None, responses=_WITH_CODE)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: UUID) -> Response:
        """Asks for the call-back, or for a new code. The code is good for 3 tries within 10 minutes."""
        drafting.submit(self._visible(pk), acting(request))
        return self._with_code(visibility.get(acting(request), pk))

    @extend_schema(request=None, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """The requester takes back a request that is not yet approved, or the update that waits on a live alert."""
        return self._answer(drafting.withdraw(self._visible(pk), acting(request)))

    @extend_schema(request=serializers.CallbackInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def callback(self, request: Request, pk: UUID) -> Response:
        """A second person gives the code that the requester read out on the number on file, or says who answered."""
        typed = serializers.CallbackInput.of(request)
        if "answered_by" in typed and "code" not in typed:
            return self._answer(callback.confirm(self._visible(pk), acting(request), typed["answered_by"]))
        return self._answer(callback.verify(self._visible(pk), acting(request), typed.get("code", "")))

    @extend_schema(request=serializers.ApprovalInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def approve(self, request: Request, pk: UUID) -> Response:
        """Puts the version with this digest on the air. It needs a step-up within the last 5 minutes."""
        typed, proven_at = serializers.ApprovalInput.of(request), token_of(request).proven_at
        return self._answer(approval.approve(self._visible(pk), acting(request), proven_at=proven_at, **typed))

    @extend_schema(request=serializers.AlertInput(partial=True), responses=_WITH_CODE)
    @action(["POST"], detail=True, url_path="update")
    def propose_update(self, request: Request, pk: UUID) -> Response:
        """The requester gives a live general alert new words. They need a call-back and an approval of their own."""
        typed = serializers.AlertInput.of(request, partial=True)
        return self._with_code(general.propose_update(self._visible(pk), acting(request), **typed))

    @extend_schema(request=None, responses=_THE_ALERT)
    @action(["POST"], detail=True, url_path="send-now")
    def send_now(self, request: Request, pk: UUID) -> Response:
        """Airs the approved version once more. It needs a step-up."""
        return self._answer(rescheduling.send_now(self._visible(pk), acting(request), token_of(request).proven_at))

    @extend_schema(request=serializers.ExtensionInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def extend(self, request: Request, pk: UUID) -> Response:
        """Adds re-broadcasts after the last one. It needs a step-up."""
        typed, proven_at = serializers.ExtensionInput.of(request), token_of(request).proven_at
        return self._answer(rescheduling.extend(self._visible(pk), acting(request), proven_at, **typed))

    @extend_schema(request=serializers.RespellingInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def pronunciations(self, request: Request, pk: UUID) -> Response:
        """An approver has a word of the script said another way."""
        typed = serializers.RespellingInput.of(request)
        return self._answer(pronouncing.respell(self._visible(pk), acting(request), **typed))

    @extend_schema(request=serializers.RecordingInput, responses=_WITH_CODE)
    @action(["POST"], detail=True, url_path="recording", parser_classes=[MultiPartParser])
    def use_recording(self, request: Request, pk: UUID) -> Response:
        """A human voice in place of the synthetic one. From a requester, it voids the call-back."""
        typed = serializers.RecordingInput.of(request)
        return self._with_code(recording.use(self._visible(pk), acting(request), typed.pop("recording"), **typed))

    @extend_schema(request=serializers.ReasonInput, responses=_THE_ALERT)
    @action(["POST"], detail=True, url_path="send-back")
    def send_back(self, request: Request, pk: UUID) -> Response:
        """Returns the request for the requester to change."""
        return self._answer(
            approval.send_back(self._visible(pk), acting(request), **serializers.ReasonInput.of(request))
        )

    @extend_schema(request=serializers.ReasonInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def decline(self, request: Request, pk: UUID) -> Response:
        """Refuses the request for good. Declining an update leaves the alert running as it was."""
        return self._answer(approval.decline(self._visible(pk), acting(request), **serializers.ReasonInput.of(request)))

    @extend_schema(request=serializers.OtherNumberInput, responses=_THE_ALERT)
    @action(["POST"], detail=True, url_path="other-number")
    def other_number(self, request: Request, pk: UUID) -> Response:
        """Where the plan says so, ends a request whose caller asked to be called back at a number not on file."""
        typed = serializers.OtherNumberInput.of(request)
        return self._answer(approval.refuse_other_number(self._visible(pk), acting(request), **typed))

    @extend_schema(request=serializers.EndInput, responses=_THE_ALERT)
    @action(["POST"], detail=True)
    def end(self, request: Request, pk: UUID) -> Response:
        """Stops the alert, and publishes a CAP Cancel. `all_clear` and `false_alert` also tell stations and phones."""
        return self._answer(ending.end(self._visible(pk), acting(request), **serializers.EndInput.of(request)))

    @extend_schema(responses={200: serializers.EntrySerializer(many=True), **REFUSALS})
    @action(["GET"], detail=True, pagination_class=None)
    def record(self, request: Request, pk: UUID) -> Response:
        """Every step of this alert: who, what and when."""
        entries: Any = visibility.record_of(visibility.get(acting(request), pk))
        return Response(serializers.EntrySerializer(entries, many=True).data)

    def _visible(self, pk: UUID) -> UUID:
        return visibility.get(acting(self.request), pk).pk

    def _answer(self, alert: Alert) -> Response:
        return Response(serializers.AlertSerializer(visibility.as_seen_by(acting(self.request), [alert])[0]).data)

    def _with_code(self, alert: Alert) -> Response:
        return Response(serializers.SubmittedSerializer(alert, context={"viewer": acting(self.request)}).data)
