"""How the API reads bodies, picks a format and pages lists. The settings name these."""

import json
from collections.abc import Iterable
from typing import IO, Any

from rest_framework import exceptions
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import CursorPagination
from rest_framework.parsers import JSONParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

LARGEST_BODY_BYTES = 256 * 1024


class TooLarge(exceptions.APIException):
    status_code = 413


class NewestFirst(CursorPagination):
    ordering = "-created_at"
    page_size = 50


class AlwaysJson(DefaultContentNegotiation):
    """A player that asks for audio/* must reach the view, which answers with a file or a JSON refusal."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except exceptions.NotAcceptable:
            first = next(iter(renderers))
            return first, first.media_type


class ForgivingJsonParser(JSONParser):
    """Also reads JSON as PowerShell and Windows editors save it: with a byte-order mark, or in UTF-16."""

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        largest = getattr((parser_context or {}).get("view"), "largest_body_bytes", LARGEST_BODY_BYTES)
        content = stream.read(largest + 1)
        if len(content) > largest:
            raise TooLarge(f"The body is larger than {largest // 1024:,} KB.")
        try:
            return json.loads(content)
        except UnicodeDecodeError:
            raise exceptions.ParseError("The body is not UTF-8. Save or send it with that encoding.") from None
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(f"The body is not valid JSON: {error}") from None
