"""What the API's views share: refusals as status codes, and strict input."""

from collections.abc import Mapping
from typing import Any

from rest_framework import exceptions, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.refusals import BadInput, NotAllowed, Refusal


class Input(serializers.Serializer[None]):
    """A request body. An unknown field is refused, since a misspelt one would otherwise be dropped from an alert."""

    @classmethod
    def of(cls, request: Request, *, partial: bool = False) -> dict[str, Any]:
        serializer = cls(data=body(request), partial=partial)
        if unknown := body(request).keys() - serializer.fields.keys():
            raise BadInput(dict.fromkeys(sorted(unknown), f"Unknown field. Use: {', '.join(serializer.fields)}."))
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)


class Refused(serializers.Serializer[None]):
    detail = serializers.CharField()
    code = serializers.CharField(required=False)


REFUSALS = {400: dict, 401: Refused, 403: Refused, 404: Refused, 409: Refused, 413: Refused}
"""For the OpenAPI description. A 400 holds a list of messages for each field at fault."""


def body(request: Request) -> dict[str, Any]:
    if not isinstance(request.data, dict):
        raise BadInput({"non_field_errors": "The body must be a JSON object."})
    return request.data


def answer_refusal(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, BadInput):
        error = exceptions.ValidationError(_nested(error.messages))
    elif isinstance(error, Refusal):
        return Response({"detail": str(error), "code": error.code}, 403 if isinstance(error, NotAllowed) else 409)
    return views.exception_handler(error, context)


def _nested(messages: Mapping[str, str]) -> dict[str, Any]:
    """`{"a.b": m}` as `{"a": {"b": [m]}}`, the shape of the body that was sent."""
    tree: dict[str, Any] = {}
    for path, message in sorted(messages.items(), reverse=True):
        *parents, name = path.split(".")
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        if isinstance(branch.get(name), dict):
            branch[name]["non_field_errors"] = [message]
        else:
            branch[name or "non_field_errors"] = [message]
    return tree
