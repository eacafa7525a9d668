from uuid import UUID

from django.db.models import F, QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.activation import lifecycle, visibility
from alerts.activation.lifecycle import Step
from alerts.activation.serializers import ReasonInput
from alerts.officials.api import token_of
from alerts.officials.sessions import acting
from alerts.refusals import BadInput
from alerts.web.api import REFUSALS, body
from amber.facts.case_file import CaseFile
from amber.models import Case, Referral, Review
from amber.outputs import bulletin, notices
from amber.steps import (
    advisory,
    attachments,
    choosing_areas,
    deciding,
    duties,
    filing,
    intake,
    review,
    rewording,
    sections,
    tidying,
)
from amber.views import serializers

_THE_CASE = {200: serializers.CaseSerializer, **REFUSALS}
_THE_REVIEW = {200: serializers.ReviewSerializer, **REFUSALS}
_DRILL = OpenApiParameter("drill", bool, description="Practice: it uses DMO and reaches nobody.")


class Cases(mixins.ListModelMixin, viewsets.GenericViewSet[Case]):
    """The cases that the caller may see, newest first."""

    queryset = Case.objects.none()
    serializer_class = serializers.CaseSummarySerializer
    lookup_value_converter = "uuid"
    lookup_url_kwarg = "id"

    def get_queryset(self) -> QuerySet[Case]:
        cases = Case.objects.filter(alert__in=visibility.visible_to(acting(self.request)))
        return cases.select_related("alert__agency").annotate(created_at=F("alert__created_at"))

    @extend_schema(
        request=serializers.FiledReport,
        parameters=[_DRILL],
        responses={201: serializers.SubmittedCaseSerializer, **REFUSALS},
    )
    def create(self, request: Request) -> Response:
        """Signs and submits a report, or keys one in."""
        if (drill := request.query_params.get("drill", "false").lower()) not in ("true", "false"):
            raise BadInput({"drill": "Give true or false."})
        return self._with_code(filing.submit(acting(request), body(request), drill=drill == "true").pk, 201)

    @extend_schema(responses=_THE_CASE)
    def retrieve(self, request: Request, id: UUID) -> Response:
        """The case, with its criteria and sections."""
        return self._answer(id)

    @extend_schema(request=serializers.ChangedReport, responses={200: serializers.SubmittedCaseSerializer, **REFUSALS})
    def partial_update(self, request: Request, id: UUID) -> Response:
        """The reporting agency replaces the given parts of its report, which then needs a new call-back."""
        filed = CaseFile.of(self._case(id).alert.version).report
        filing.change(id, acting(request), filed.model_dump(mode="json") | body(request))
        return self._with_code(id, 200)

    @extend_schema(request=serializers.SignOffInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="sections")
    def sign_off(self, request: Request, id: UUID) -> Response:
        """Releases a section. On a live alert this proposes an update, which airs once it is approved."""
        typed = serializers.SignOffInput.of(request)
        sections.sign_off(self._case(id).pk, acting(request), typed.pop("section"), **typed)
        return self._answer(id)

    @extend_schema(request=serializers.WordingInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def wording(self, request: Request, id: UUID) -> Response:
        """The coordinator rewords sections of the script."""
        typed = serializers.WordingInput.of(request)
        rewording.reword(self._case(id).pk, acting(request), typed["sections"], typed.get("version"))
        return self._answer(id)

    @extend_schema(request=serializers.FactsInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def facts(self, request: Request, id: UUID) -> Response:
        """The coordinator mends facts, keeps one back, or gives their Spanish. Every output follows."""
        tidying.tidy(self._case(id).pk, acting(request), **serializers.FactsInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.PlateInput, responses={200: serializers.SubmittedCaseSerializer, **REFUSALS})
    @action(["POST"], detail=True)
    def plate(self, request: Request, id: UUID) -> Response:
        """The reporting agency adds or corrects a plate, which then needs a new call-back."""
        filing.begin_change(self._case(id).pk, acting(request), is_keyed_in=False)
        filing.give_plate(id, acting(request), **serializers.PlateInput.of(request))
        return self._with_code(id, 200)

    @extend_schema(request=serializers.FoundInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def found(self, request: Request, id: UUID) -> Response:
        """The reporting agency says that the child has been found, which asks the coordinator to end the alert."""
        filing.report_found(self._case(id).pk, acting(request), **serializers.FoundInput.of(request))
        return self._answer(id)

    @extend_schema(responses={200: serializers.AdvisoryPreviewSerializer, **REFUSALS})
    @action(["GET"], detail=True, url_path="advisory/preview")
    def preview_advisory(self, request: Request, id: UUID) -> Response:
        """The advisory's e-mail, as it would go out now."""
        lifecycle.begin(Step.ADVISE, self._case(id).pk, acting(request))
        return Response(serializers.AdvisoryPreviewSerializer(notices.advisory_preview(self._case(id))).data)

    @extend_schema(request=ReasonInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def override(self, request: Request, id: UUID) -> Response:
        """The coordinator gives the written reason for going ahead with a criterion unmet."""
        sections.override(self._case(id).pk, acting(request), **ReasonInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.AreasInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def areas(self, request: Request, id: UUID) -> Response:
        """The coordinator chooses where it airs, if the plan allows. On a live alert this proposes an update."""
        choosing_areas.choose(self._case(id).pk, acting(request), serializers.AreasInput.of(request)["areas"])
        return self._answer(id)

    @extend_schema(request=serializers.CircleInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def circle(self, request: Request, id: UUID) -> Response:
        """The coordinator sets the circle's radius. On a live alert this proposes an update."""
        choosing_areas.widen(self._case(id).pk, acting(request), **serializers.CircleInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.KindInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def kind(self, request: Request, id: UUID) -> Response:
        """The coordinator changes the kind of a case that has not aired."""
        deciding.choose_kind(self._case(id).pk, acting(request), **serializers.KindInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.MedicalInput, responses=_THE_CASE)
    @action(["POST"], detail=True)
    def medical(self, request: Request, id: UUID) -> Response:
        """The coordinator releases an adult's medical details, or makes them private again."""
        deciding.release_medical(self._case(id).pk, acting(request), **serializers.MedicalInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.HoldPhonesInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="hold-phones")
    def hold_phones(self, request: Request, id: UUID) -> Response:
        """At night, the coordinator holds it from phones until the morning."""
        deciding.hold_phones(self._case(id).pk, acting(request), **serializers.HoldPhonesInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.DutyInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="duties")
    def duty_done(self, request: Request, id: UUID) -> Response:
        """Records that a step of the plan's checklist was taken."""
        duties.mark_done(self._case(id).pk, acting(request), **serializers.DutyInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.PhoneTextInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="phone-text")
    def phone_text(self, request: Request, id: UUID) -> Response:
        """The coordinator writes what phones show. Empty text brings back the draft."""
        rewording.write_phone_text(self._case(id).pk, acting(request), serializers.PhoneTextInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.ConfirmingCallInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="confirming-call")
    def confirming_call(self, request: Request, id: UUID) -> Response:
        """The desk records the agency's call to make sure that its report arrived."""
        intake.record_confirming_call(self._case(id).pk, acting(request), **serializers.ConfirmingCallInput.of(request))
        return self._answer(id)

    @extend_schema(request=serializers.AdvisoryInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="advisory")
    def issue_advisory(self, request: Request, id: UUID) -> Response:
        """Issues or updates the advisory: e-mail, and no EAS. It needs the call-back and a step-up."""
        typed = serializers.AdvisoryInput.of(request)
        advisory.issue(self._case(id).pk, acting(request), token_of(request).proven_at, **typed)
        return self._answer(id)

    @extend_schema(request=ReasonInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="advisory/upgrade")
    def upgrade_advisory(self, request: Request, id: UUID) -> Response:
        """Brings the case back for approval as an alert."""
        advisory.upgrade(self._case(id).pk, acting(request), **ReasonInput.of(request))
        return self._answer(id)

    @extend_schema(request=None, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="advisory/cancel")
    def cancel_advisory(self, request: Request, id: UUID) -> Response:
        """Closes the case, and tells everyone who had the advisory."""
        advisory.cancel(self._case(id).pk, acting(request))
        return self._answer(id)

    @extend_schema(request=None, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="mail-again")
    def mail_again(self, request: Request, id: UUID) -> Response:
        """Sends the latest e-mail to whoever lacks it, or to all if it lacked a poster that can now be made."""
        notices.send_again(self._case(id).pk, acting(request))
        return self._answer(id)

    @extend_schema(request=serializers.AttachmentInput, responses={201: serializers.AttachmentSerializer, **REFUSALS})
    @action(["POST"], detail=True, url_path="attachments", parser_classes=[MultiPartParser])
    def attach(self, request: Request, id: UUID) -> Response:
        """Adds a photo, or the signed original."""
        added = attachments.add(self._case(id).pk, acting(request), **serializers.AttachmentInput.of(request))
        return Response(serializers.AttachmentSerializer(added).data, 201)

    @extend_schema(request=serializers.ChosenAttachmentInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="attachments/publish")
    def publish_photo(self, request: Request, id: UUID) -> Response:
        """The coordinator passes a photo that came after the decision."""
        attachments.clear(
            self._case(id).pk, acting(request), serializers.ChosenAttachmentInput.of(request)["attachment"]
        )
        return self._answer(id)

    @extend_schema(request=serializers.ChosenAttachmentInput, responses=_THE_CASE)
    @action(["POST"], detail=True, url_path="attachments/remove")
    def remove_photo(self, request: Request, id: UUID) -> Response:
        """Takes a photo out of every output."""
        chosen = serializers.ChosenAttachmentInput.of(request)["attachment"]
        attachments.remove(self._case(id).pk, acting(request), chosen)
        return self._answer(id)

    @extend_schema(responses={200: serializers.OutputsSerializer, **REFUSALS})
    @action(["GET"], detail=True)
    def outputs(self, request: Request, id: UUID) -> Response:
        """The text for highway signs, social media and other systems, while the alert is running."""
        return Response(serializers.OutputsSerializer(bulletin.while_running(self._case(id))).data)

    @extend_schema(methods=["GET"], responses=_THE_REVIEW)
    @extend_schema(
        methods=["POST"],
        description="Records the outcome and the committee's findings.",
        request=serializers.ReviewInput,
        responses=_THE_REVIEW,
    )
    @action(["GET", "POST"], detail=True, url_path="review")
    def case_review(self, request: Request, id: UUID) -> Response:
        """The minutes that each step took, the outcome and the committee's findings."""
        case = self._case(id)
        if request.method == "POST":
            review.record_review(id, acting(request), **serializers.ReviewInput.of(request))
        shown = {"milestones": review.milestones(case), "review": Review.objects.filter(case=case).first()}
        return Response(serializers.ReviewSerializer(shown).data)

    def _case(self, case_id: UUID) -> Case:
        return filing.get(acting(self.request), case_id)

    def _answer(self, case_id: UUID) -> Response:
        return Response(serializers.CaseSerializer(self._case(case_id)).data)

    def _with_code(self, case_id: UUID, status: int) -> Response:
        context = {"viewer": acting(self.request)}
        return Response(serializers.SubmittedCaseSerializer(self._case(case_id), context=context).data, status)


class Referrals(mixins.ListModelMixin, viewsets.GenericViewSet[Referral]):
    """Members of the public who asked for an alert, and were sent to their local agency."""

    queryset = Referral.objects.none()
    serializer_class = serializers.ReferralSerializer

    def get_queryset(self) -> QuerySet[Referral]:
        return intake.referrals_for(acting(self.request))

    @extend_schema(request=serializers.ReferralInput, responses={201: serializers.ReferralSerializer, **REFUSALS})
    def create(self, request: Request) -> Response:
        """Records that a member of the public asked for an alert, and was sent to their local agency."""
        referral = intake.refer(acting(request), **serializers.ReferralInput.of(request))
        return Response(serializers.ReferralSerializer(referral).data, 201)
