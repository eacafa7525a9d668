"""Django's PostgreSQL backend, with a limit on every wait."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

patience: ContextVar[float | None] = ContextVar("database_patience", default=20)
"""In seconds. By default, as long as SQLite waits for its lock."""


@contextmanager
def unhurried() -> Iterator[None]:
    """For work that may rightly take long, such as a migration."""
    token = patience.set(None)
    try:
        yield
    finally:
        patience.reset(token)
