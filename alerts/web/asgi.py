"""The little of ASGI that the layers in front of Django need."""

from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

Scope = MutableMapping[str, Any]
Event = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[Event]]
Send = Callable[[Event], Awaitable[None]]
Application = Callable[[Scope, Receive, Send], Awaitable[None]]


def header(scope: Scope, name: bytes) -> bytes:
    return b",".join(value for each, value in scope.get("headers", ()) if each == name)


async def whole_answer(application: Application, scope: Scope, receive: Receive) -> list[Event]:
    """What the application sends, kept back from the client."""
    events: list[Event] = []

    async def collect(event: Event) -> None:
        events.append(event)

    await application(scope, receive, collect)
    return events
