"""The base of the API routes that a station's equipment may call with its PIN."""

from functools import cached_property

from drf_spectacular.utils import OpenApiParameter
from rest_framework.exceptions import NotAuthenticated
from rest_framework.views import APIView

from alerts.relay import stations
from alerts.relay.models import Station

PIN = OpenApiParameter("pin", str, description="A station's PIN, in place of a token.")


class ByPinOrSignIn(APIView):
    permission_classes = []

    @cached_property
    def calling_station(self) -> Station | None:
        """None for a person."""
        station = stations.calling(self.request.META.get("QUERY_STRING", ""))
        if station is None and not self.request.user.is_authenticated:
            raise NotAuthenticated("Give a token, or a station's PIN.")
        return station
