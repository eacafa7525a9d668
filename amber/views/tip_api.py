"""Tips through the API."""

from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.officials.sessions import acting
from alerts.web.api import REFUSALS, Input
from amber.models import Tip, TipNote
from amber.tips import access, sorting, taking, working


def _optional(**more: Any) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, allow_null=True, **more)


class PhonedTipInput(Input):
    text = serializers.CharField(help_text="What was seen, in up to 2,000 characters.")
    place, seen_when, name, phone = (_optional() for _ in range(4))


class TipInput(PhonedTipInput):
    case = serializers.CharField(max_length=40, help_text="The last part of the alert's public address.")


class WorkInput(Input):
    rank = serializers.ChoiceField([label.lower() for label in Tip.Rank.labels], required=False)
    assigned_to = serializers.CharField(required=False, allow_blank=True)
    town, note = (serializers.CharField(required=False) for _ in range(2))
    outcome = serializers.ChoiceField(Tip.Outcome.choices, required=False, help_text="It closes the tip.")
    merge_into = serializers.IntegerField(required=False)
    reopen = serializers.BooleanField(required=False)


class WatchInput(Input):
    watching = serializers.BooleanField(default=True, help_text="It lapses after 12 hours.")


class TakenSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    watched = serializers.BooleanField(source="is_watched", help_text="If false, tell the sender to call as well.")


class TipSerializer(serializers.ModelSerializer[Tip]):
    rank = serializers.SerializerMethodField()

    class Meta:
        model = Tip
        fields = ["number", "created_at", "text", "place", "seen_when", "name", "phone", "town", "mentions_plate"]
        fields += ["rank", "assigned_to", "is_closed", "outcome"]

    def get_rank(self, tip: Tip) -> str:
        return Tip.Rank(tip.rank).name.lower()


class TipNoteSerializer(serializers.ModelSerializer[TipNote]):
    by = serializers.CharField(source="by.name")

    class Meta:
        model = TipNote
        fields = ["by", "at", "text"]


class WholeTipSerializer(TipSerializer):
    notes = TipNoteSerializer(many=True)
    merged_into = serializers.IntegerField(source="merged_into.number", allow_null=True)

    class Meta(TipSerializer.Meta):
        fields = [*TipSerializer.Meta.fields, "merged_into", "notes"]


class ByNumber(CursorPagination):
    ordering, page_size = "-number", 50
    page_size_query_param, max_page_size = "page_size", 1000


class PublicTips(APIView):
    authentication_classes = ()
    permission_classes = ()

    @extend_schema(request=TipInput, responses={201: TakenSerializer, **REFUSALS})
    def post(self, request: Request) -> Response:
        """Takes a tip on a running alert. It needs no sign-in."""
        typed = TipInput.of(request)
        public_id = typed.pop("case").strip("/").lower()
        return Response(TakenSerializer(taking.from_the_public(public_id, **typed)).data, 201)


class CaseTips(generics.ListAPIView[Tip]):
    """A case's tips, newest first."""

    queryset = Tip.objects.none()
    serializer_class = TipSerializer
    pagination_class = ByNumber

    def get_queryset(self) -> QuerySet[Tip]:
        case = access.case_for(acting(self.request), self.kwargs["case_id"])
        sorting.catch_up(case)
        return case.tips.all()

    @extend_schema(request=PhonedTipInput, responses={201: TakenSerializer, **REFUSALS})
    def post(self, request: Request, case_id: UUID) -> Response:
        """Keys in a tip that came by phone."""
        access.case_for(acting(request), case_id)
        return Response(
            TakenSerializer(taking.key_in(case_id, acting(request), **PhonedTipInput.of(request))).data, 201
        )


class OneTip(APIView):
    @extend_schema(operation_id="amber_cases_tip_retrieve", responses={200: WholeTipSerializer, **REFUSALS})
    def get(self, request: Request, case_id: UUID, number: int) -> Response:
        """The tip with its notes. This counts as opening it."""
        return Response(WholeTipSerializer(working.opened(case_id, acting(request), number)).data)

    @extend_schema(request=WorkInput, responses={200: WholeTipSerializer, **REFUSALS})
    def patch(self, request: Request, case_id: UUID, number: int) -> Response:
        """Ranks, assigns, places, notes, closes, merges or reopens it."""
        access.case_for(acting(request), case_id)
        typed, this = WorkInput.of(request), (case_id, acting(request), number)
        into, reopens = typed.pop("merge_into", None), typed.pop("reopen", False)
        with transaction.atomic():
            if reopens:
                working.reopen(*this)
            working.change(*this, **typed)
            if into is not None:
                working.merge(*this, into)
        return self.get(request, case_id, number)


class Watch(APIView):
    @extend_schema(request=WatchInput, responses={204: None, **REFUSALS})
    def post(self, request: Request, case_id: UUID) -> Response:
        """Says that someone is watching the tips, so that the public page offers its form."""
        working.watch(case_id, acting(request), **WatchInput.of(request))
        return Response(status=204)
