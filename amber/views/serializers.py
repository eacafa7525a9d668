from typing import Annotated, Any

from drf_spectacular.utils import extend_schema_field
from pydantic import BaseModel, Field, create_model
from rest_framework import serializers

from alerts.activation import callback
from alerts.activation.serializers import Address
from alerts.web.api import Input
from amber.facts import criteria, duplicates, kinds
from amber.facts.case_file import CaseFile, Way
from amber.facts.report import Child, Report
from amber.models import Attachment, Case, Referral, Review
from amber.steps import attachments, duties, sections
from amber.views import fact_tables
from amber.views.small_forms import FactsForm


class SignOffInput(Input):
    section = serializers.CharField(max_length=10, help_text="Such as II or IV.")
    commander = serializers.CharField(required=False, help_text="From a coordinator: who gave the sign-off by voice.")
    version = serializers.IntegerField(required=False, help_text="Refuse if the section has changed since this one.")


class WordingInput(Input):
    sections = serializers.DictField(
        child=serializers.CharField(allow_blank=True), help_text="Text by section. Empty text restores the plan's."
    )
    version = serializers.IntegerField(required=False, help_text="Refuse if a section has changed since this one.")


class FactsInput(Input):
    facts = serializers.DictField(
        child=serializers.CharField(allow_blank=True),
        required=False,
        help_text="English by path, such as vehicles.0.color. Empty text keeps a fact back.",
    )
    spanish = serializers.DictField(child=serializers.CharField(allow_blank=True), required=False)
    version = serializers.IntegerField(required=False, help_text="Refuse if those facts have changed since this one.")


class PlateInput(Input):
    plate = serializers.CharField(max_length=80, help_text="Whole, partial or temporary.")
    state = serializers.CharField(required=False, allow_blank=True, max_length=80)
    vehicle = serializers.IntegerField(required=False, help_text="Which one, counted from 0.")


class FoundInput(Input):
    found = serializers.BooleanField(default=True, help_text="False takes the report back.")


class AdvisoryPreviewSerializer(serializers.Serializer[Any]):
    subject, text, to, photos = (serializers.CharField() for _ in range(4))


class FactSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    english = serializers.CharField(help_text="Several items have a semicolon between them.")
    spanish = serializers.CharField(allow_null=True, help_text="Null for a name or a number.")


class LeftoverSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    text = serializers.CharField()
    fate = serializers.CharField(help_text="doubtful (it is used), unread or background (it is not).")


class ArrivalInput(BaseModel):
    by: Way
    agency: Annotated[str, Field(description="Its name on file. A change to a report needs none.")] = ""
    confirmed_by: Annotated[str, Field(description="Who telephoned to say that it was sent.")] = ""


class FiledReport(Report):
    """With `received`, the desk keys the report in for an agency, and the call-back goes to that agency's number."""

    received: ArrivalInput | None = None
    kind: Annotated[
        str, Field(description="What the agency asks for: amber, advisory, one of the plan's kinds, or likeliest.")
    ] = "amber"
    people: Annotated[list[Child], Field(description="Another name for `children`.")] = []


def _require_nothing(schema: dict[str, Any]) -> None:
    del schema["required"]


# A class of its own, since drf-spectacular marks it as partial for good. It is described as PatchedFiledReport.
ChangedReport = create_model(
    "FiledReport", __base__=FiledReport, __cls_kwargs__={"json_schema_extra": _require_nothing}
)


class PhoneTextInput(Input):
    short, long, short_es, long_es = (serializers.CharField(required=False, allow_blank=True) for _ in range(4))


class AdvisoryInput(Input):
    reason = serializers.CharField()
    version = serializers.IntegerField(required=False, help_text="Refuse if the case has changed since this one.")


class ConfirmingCallInput(Input):
    caller = serializers.CharField()


class AreasInput(Input):
    areas = serializers.ListField(child=serializers.CharField(), max_length=1000, help_text="Six-digit SAME codes.")


class KindInput(Input):
    kind = serializers.CharField(help_text="The key of one of the case's `kinds`.")


class CircleInput(Input):
    miles = serializers.FloatField()


class MedicalInput(Input):
    released = serializers.BooleanField(default=True)
    version = serializers.IntegerField(required=False, help_text="Refuse if the details have changed since this one.")


class HoldPhonesInput(Input):
    held = serializers.BooleanField(default=True)


class DutyInput(Input):
    duty = serializers.CharField(help_text="Its key.")
    note = serializers.CharField(required=False, allow_blank=True)


class AttachmentInput(Input):
    file = serializers.FileField(help_text="JPEG, PNG, HEIC or WebP, up to 25 MB. An original may be PDF or TIFF.")
    kind = serializers.ChoiceField(Attachment.Kind.choices, default=Attachment.Kind.CHILD)
    shows = serializers.CharField(required=False, max_length=200, help_text="The name of the person in it.")


class ChosenAttachmentInput(Input):
    attachment = serializers.UUIDField()


class ReferralInput(Input):
    caller = serializers.CharField()
    phone = serializers.CharField(required=False, allow_blank=True)
    summary = serializers.CharField()
    agency = serializers.CharField(help_text="Where the caller was sent.")


class ReviewInput(Input):
    outcome = serializers.ChoiceField(Review.Outcome.choices)
    recovered_at = serializers.DateTimeField(required=False, allow_null=True)
    findings = serializers.CharField(required=False, allow_blank=True)


class ReferralSerializer(serializers.ModelSerializer[Referral]):
    agency = serializers.CharField(source="agency_name")
    taken_by = serializers.CharField(source="taken_by.name")

    class Meta:
        model = Referral
        fields = ["id", "caller", "phone", "summary", "agency", "taken_by", "created_at"]


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    url = Address(source="get_absolute_url")

    class Meta:
        model = Attachment
        fields = ["id", "kind", "url", "warning", "added_at"]


class HandoutSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    text = serializers.CharField()


class DutySerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField(source="duty.text")
    who = serializers.CharField(source="duty.who")
    due_at = serializers.DateTimeField(allow_null=True)
    is_late = serializers.BooleanField()
    done_at = serializers.DateTimeField(allow_null=True)
    done_by = serializers.CharField()
    note = serializers.CharField()


class OutputsSerializer(serializers.Serializer[Any]):
    headline = serializers.CharField()
    narrative = serializers.CharField()
    what_to_do = serializers.CharField()
    sign = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()), help_text="Empty without a released vehicle."
    )
    social = serializers.CharField()
    texts = HandoutSerializer(many=True, help_text="Those that the plan prescribes for other systems.")


class MilestoneSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    at = serializers.DateTimeField(allow_null=True)
    minutes = serializers.IntegerField(allow_null=True, help_text="Since the child was last seen.")


class ReviewSerializer(serializers.Serializer[Any]):
    milestones = MilestoneSerializer(many=True)
    outcome = serializers.CharField(source="review.outcome", allow_null=True)
    findings = serializers.CharField(source="review.findings", allow_null=True)


class VerdictSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    text = serializers.CharField()
    met = serializers.BooleanField()
    overridable = serializers.BooleanField()
    evidence = serializers.CharField()


class MatchSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = serializers.CharField()
    met = serializers.BooleanField(source="is_met")
    criteria = VerdictSerializer(source="verdicts", many=True)
    beyond_the_plan = serializers.CharField(source="source", help_text="Its source, if the published plan lacks it.")


class ElementSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    finding = serializers.CharField()


class SectionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(source="section.key")
    title = serializers.CharField(source="section.title")
    text = serializers.CharField()
    released = serializers.BooleanField()
    signed_off_by = serializers.CharField(source="sign_off.commander", allow_null=True)
    reworded = serializers.BooleanField()


class CaseSummarySerializer(serializers.Serializer[Case]):
    id = serializers.UUIDField(source="pk")
    alert = serializers.UUIDField(source="pk", help_text="For the call-back, approval and end, under alerts/.")
    state = serializers.CharField(source="alert.state")
    agency = serializers.CharField(source="alert.agency")
    url = Address(source="get_absolute_url")
    public_url = Address(help_text="Shows nothing until the alert is approved.")


class CaseSerializer(CaseSummarySerializer):
    version = serializers.IntegerField(source="alert.version.number")
    report = serializers.SerializerMethodField()
    kind = serializers.SerializerMethodField(help_text="Its kind's key, or advisory.")
    kinds = serializers.SerializerMethodField(help_text="Each that it could be, and whether the facts meet it.")
    facts = serializers.SerializerMethodField(help_text="What was read from the report, as the coordinator mended it.")
    leftovers = serializers.SerializerMethodField(help_text="What was typed and needs the coordinator's eye.")
    found = serializers.BooleanField(source="alert.occasion", help_text="Whether the agency has reported that.")
    criteria = serializers.SerializerMethodField()
    elements = serializers.SerializerMethodField()
    sections = serializers.SerializerMethodField()
    areas = serializers.ListField(source="alert.version.areas", child=serializers.CharField())
    duties = serializers.SerializerMethodField()
    override = serializers.SerializerMethodField()
    advisory_is_out = serializers.BooleanField()
    attachments = serializers.SerializerMethodField()
    may_be_duplicate = serializers.SerializerMethodField(help_text="Another open case may be about the same child.")

    def to_representation(self, instance: Case) -> dict[str, Any]:
        self.file = CaseFile.of(instance.alert.version)
        return super().to_representation(instance)

    @extend_schema_field(Report)  # type: ignore[arg-type]
    def get_report(self, case: Case) -> dict[str, Any]:
        return self.file.report.model_dump(mode="json")

    def get_kind(self, case: Case) -> str:
        return self.file.asks_for

    @extend_schema_field(MatchSerializer(many=True))
    def get_kinds(self, case: Case) -> Any:
        return MatchSerializer(kinds.matches(self.file), many=True).data

    @extend_schema_field(FactSerializer(many=True))
    def get_facts(self, case: Case) -> Any:
        rows = (row for table in fact_tables.of(self.file, FactsForm()) for row in table.rows if row.english)
        return [{"path": row.box.name, "english": row.english, "spanish": row.spanish} for row in rows]

    @extend_schema_field(LeftoverSerializer(many=True))
    def get_leftovers(self, case: Case) -> Any:
        return [each.model_dump(mode="json") for each in self.file.facts.leftovers]

    @extend_schema_field(VerdictSerializer(many=True))
    def get_criteria(self, case: Case) -> Any:
        return VerdictSerializer(criteria.verdicts(self.file), many=True).data

    @extend_schema_field(ElementSerializer(many=True))
    def get_elements(self, case: Case) -> Any:
        return [{"text": text, "finding": finding} for text, finding in criteria.elements(self.file)]

    @extend_schema_field(SectionSerializer(many=True))
    def get_sections(self, case: Case) -> Any:
        return SectionSerializer(sections.statuses(self.file), many=True).data

    @extend_schema_field(DutySerializer(many=True))
    def get_duties(self, case: Case) -> Any:
        return DutySerializer(duties.checklist(case.alert), many=True).data

    @extend_schema_field(AttachmentSerializer(many=True))
    def get_attachments(self, case: Case) -> Any:
        return AttachmentSerializer(attachments.current(case), many=True).data

    def get_may_be_duplicate(self, case: Case) -> bool:
        return bool(duplicates.of(case.alert))

    def get_override(self, case: Case) -> str:
        return self.file.override


class SubmittedCaseSerializer(CaseSerializer):
    callback_code = serializers.SerializerMethodField(
        help_text="To read out at the call-back. Empty if it was keyed in."
    )

    def get_callback_code(self, case: Case) -> str:
        return callback.code_for(case.alert.version, self.context["viewer"])
