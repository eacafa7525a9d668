"""A monitor gets its answer in time, even when every thread of Django is waiting for a database that hangs."""

import asyncio
import logging

from alerts.web.asgi import Application, Receive, Scope, Send, whole_answer

logger = logging.getLogger(__name__)

SECONDS = 4

_WHEN_LATE = {
    "/health/live": (200, b"application/json", b'{"web": true}'),
    "/health/ready": (503, b"application/json", b'{"database": false}'),
    "/metrics": (503, b"text/plain", b"easportal_database_up 0\n"),
}


class HealthInTime:
    def __init__(self, application: Application) -> None:
        self._application = application

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("path") not in _WHEN_LATE:
            return await self._application(scope, receive, send)
        try:
            events = await asyncio.wait_for(whole_answer(self._application, scope, receive), SECONDS)
        except TimeoutError:
            logger.error("%s had no answer within %d seconds. The database may be hanging.", scope["path"], SECONDS)
            status, media_type, body = _WHEN_LATE[scope["path"]]
            headers = [(b"content-type", media_type), (b"content-length", b"%d" % len(body))]
            events = [
                {"type": "http.response.start", "status": status, "headers": headers},
                {"type": "http.response.body", "body": body},
            ]
        for event in events:
            await send(event)
        return None
