"""Reads an OpenAPI description into calls and objects in plain words."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Node = dict[str, Any]

_TYPES = {"string": "text", "integer": "whole number", "boolean": "true or false"}
_FORMATS = {"binary": "file", "date": "date", "date-time": "date and time", "uri": "URL", "uuid": "UUID"}
_BOUNDS = {
    "minimum": "at least {}",
    "maximum": "at most {}",
    "maxLength": "at most {} characters",
    "maxItems": "at most {} items",
}
_HUGE = 2**31 - 1  # From here up, a maximum is the database's and tells the reader nothing.


@dataclass(frozen=True)
class Word:
    """Part of a type's description: plain words, a literal `value`, or the name of an `object`."""

    text: str
    kind: str = "plain"


@dataclass(frozen=True)
class Field:
    name: str
    is_required: bool
    type: list[Word]
    description: str


@dataclass(frozen=True)
class Body:
    media_type: str
    fields: list[Field]


@dataclass(frozen=True)
class Answer:
    status: str
    media_type: str
    type: list[Word]


@dataclass(frozen=True)
class Call:
    anchor: str
    method: str
    path: str
    description: str
    query: list[Field]
    body: Body | None
    answer: Answer


@dataclass(frozen=True)
class Object:
    name: str
    description: str
    fields: list[Field]


class Reference:
    def __init__(self, description: Node) -> None:
        self._schemas: dict[str, Node] = description["components"]["schemas"]
        self._linked: set[str] = set()
        self.calls = [
            self._call(method, path, operation)
            for path, operations in description["paths"].items()
            for method, operation in operations.items()
        ]
        self.objects = sorted(self._linked_objects(), key=lambda each: each.name)

    def _call(self, method: str, path: str, operation: Node) -> Call:
        return Call(
            anchor=operation["operationId"],
            method=method.upper(),
            path=path,
            description=operation["description"],
            query=[
                self._field(each["name"], each["schema"] | each, each.get("required", False))
                for each in operation.get("parameters", [])
                if each["in"] == "query"
            ],
            body=self._body(operation["requestBody"]) if "requestBody" in operation else None,
            answer=self._answer(*min(operation["responses"].items())),
        )

    def _body(self, request: Node) -> Body:
        media_type, content = next(iter(request["content"].items()))
        return Body(media_type, self._fields(self._resolved(content["schema"])))

    def _answer(self, status: str, response: Node) -> Answer:
        if "content" not in response:
            return Answer(status, "", [])
        media_type, content = next(iter(response["content"].items()))
        return Answer(status, media_type, self._type(content["schema"]))

    def _linked_objects(self) -> Iterator[Object]:
        """Reading one object can link to more."""
        read: set[str] = set()
        while unread := self._linked - read:
            read |= unread
            for name in unread:
                yield Object(name, self._schemas[name].get("description", ""), self._fields(self._schemas[name]))

    def _fields(self, schema: Node) -> list[Field]:
        required = schema.get("required", [])
        return [self._field(name, each, name in required) for name, each in schema.get("properties", {}).items()]

    def _field(self, name: str, schema: Node, is_required: bool) -> Field:
        words = self._type(schema)
        if schema.get("default") not in (None, "", []) and "$ref" not in schema:
            words += [Word(", by default "), Word(json.dumps(schema["default"]), "value")]
        return Field(name, is_required, words, schema.get("description", ""))

    def _type(self, schema: Node) -> list[Word]:
        resolved = self._resolved(schema)
        if "$ref" in schema and "properties" in resolved:
            self._linked.add(_name(schema))
            return [Word(_name(schema), "object")]
        if "enum" in resolved:
            return _either([[Word(json.dumps(value), "value")] for value in resolved["enum"]])
        if choices := resolved.get("oneOf") or resolved.get("anyOf") or resolved.get("allOf"):
            return _either([self._type(choice) for choice in choices])
        types = resolved.get("type", "anything")
        types = [types] if isinstance(types, str) else types
        if resolved.get("nullable"):
            types = [*types, "null"]
        return _either([self._plain_type(each, resolved) for each in types])

    def _plain_type(self, name: str, schema: Node) -> list[Word]:
        if name == "null":
            return [Word(name, "value")]
        if name == "array":
            words = [Word("list of "), *self._type(schema["items"])]
        elif isinstance(schema.get("additionalProperties"), dict):
            words = [Word("object whose values are "), *self._type(schema["additionalProperties"])]
        else:
            words = [Word(_FORMATS.get(schema.get("format", "")) or _TYPES.get(name, name))]
        bounds = [text.format(schema[key]) for key, text in _BOUNDS.items() if schema.get(key, _HUGE) < _HUGE]
        return [*words, Word(f" ({', '.join(bounds)})")] if bounds else words

    def _resolved(self, schema: Node) -> Node:
        return self._schemas[_name(schema)] if "$ref" in schema else schema


def _name(reference: Node) -> str:
    return str(reference["$ref"]).rpartition("/")[2]


def _either(choices: list[list[Word]]) -> list[Word]:
    words = list(choices[0])
    for position, choice in enumerate(choices[1:], start=2):
        words += [Word(" or " if position == len(choices) else ", "), *choice]
    return words
