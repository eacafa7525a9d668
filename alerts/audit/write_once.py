"""A migration operation that has the database itself refuse to update or delete a table's rows.

SQLite drops triggers when a migration rebuilds their table, so such a migration must apply this again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, migrations, transaction
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_SQLITE = (
    "CREATE TRIGGER IF NOT EXISTS {table}_no_{verb} BEFORE {verb} ON {table} "
    "BEGIN SELECT RAISE(ABORT, '{table} is write-once'); END"
)
_POSTGRESQL_FUNCTION = (
    "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
    "RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is write-once'; END $$"
)
_POSTGRESQL = (
    "CREATE OR REPLACE TRIGGER {table}_no_{verb} BEFORE {verb} ON {table} FOR EACH ROW EXECUTE FUNCTION refuse_change()"
)


def write_once(table: str) -> migrations.RunPython:
    def add_triggers(_apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        on_sqlite = editor.connection.vendor == "sqlite"
        if not on_sqlite:
            editor.execute(_POSTGRESQL_FUNCTION)
        for verb in ("update", "delete"):
            editor.execute((_SQLITE if on_sqlite else _POSTGRESQL).format(table=table, verb=verb))

    return migrations.RunPython(add_triggers, migrations.RunPython.noop)


def lifted(table: str) -> migrations.RunPython:
    """For a migration that fills in a new column. It must end with `write_once`."""

    def drop_trigger(_apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        where = "" if editor.connection.vendor == "sqlite" else f" ON {table}"
        editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_update{where}")

    return migrations.RunPython(drop_trigger, migrations.RunPython.noop)


@contextmanager
def suspended(table: str) -> Iterator[None]:
    """For an expungement. It is one transaction, so nobody else ever sees the table unguarded."""
    on_sqlite = connection.vendor == "sqlite"
    with transaction.atomic(), connection.cursor() as cursor:
        for verb in ("update", "delete"):
            cursor.execute(f"DROP TRIGGER {table}_no_{verb}" + ("" if on_sqlite else f" ON {table}"))
        yield
        for verb in ("update", "delete"):
            cursor.execute((_SQLITE if on_sqlite else _POSTGRESQL).format(table=table, verb=verb))
