"""The portal as it is served: Django in a pool of threads, behind the shield that answers a crowd."""

from collections.abc import Iterable
from typing import Any, cast
from wsgiref.types import StartResponse, WSGIEnvironment

from a2wsgi import WSGIMiddleware

from alerts.relay.views.deadline import HealthInTime
from alerts.web.asgi import Application
from alerts.web.shield import Shield
from alerts.web.spool import SpooledAnswers, WholeRequests
from easportal import wsgi

THREADS = 12


def _django(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    response = wsgi.application(environ, start_response)
    if environ["REQUEST_METHOD"] == "HEAD":  # Django leaves dropping the body to the server.
        response.close()
        return []
    return cast(Iterable[bytes], response)


# Django's own ASGI handler would start a thread and open a database connection for every request.
_in_threads = cast(Application, WSGIMiddleware(cast(Any, _django), THREADS))
application = WholeRequests(HealthInTime(Shield(SpooledAnswers(_in_threads))))
