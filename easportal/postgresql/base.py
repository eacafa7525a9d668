"""A server that hangs keeps none of its own time-outs, and its kernel still answers, so the limit is kept here."""

from typing import Any

import psycopg
from django.db.backends.postgresql import base

from easportal.postgresql import patience


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        return {"connect_timeout": 3, **super().get_connection_params()}

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        wait = connection.wait

        def wait_in_time(steps: Any, *arguments: Any, **options: Any) -> Any:
            try:
                return wait(steps, *arguments, **{"timeout": patience.get(), **options})
            except psycopg.errors._WaitTimeout:
                connection.pgconn.finish()
                raise psycopg.OperationalError(f"no answer within {patience.get()} seconds") from None

        connection.wait = wait_in_time
        return connection
