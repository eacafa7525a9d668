"""API tokens. Only their hashes are stored."""

import hashlib
import secrets
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from alerts.audit import record
from alerts.officials import authority, details, notices, second_factor
from alerts.officials.models import ApiToken, Official
from alerts.refusals import BadInput

LONGEST_DAYS = 365
MOST_EACH = 20


@record.change()
def issue(by: Official | str, official: Official, days: int, name: str = "") -> str:
    secret = secrets.token_urlsafe(32)
    token = official.tokens.create(name=name, sha256=_hashed(secret), expires_at=timezone.now() + timedelta(days=days))
    record.write(by, "token.issued", official.username, f"Issued an API token to {official}", token=token.pk, days=days)
    return secret


@record.change()
def issue_own(by: Official, name: str, days: int, proven_at: datetime | None) -> str:
    name = details.line("name", name, 60)
    if not 1 <= days <= LONGEST_DAYS:
        raise BadInput({"days": f"A token lasts from 1 to {LONGEST_DAYS} days."})
    if usable().filter(official=by).count() >= MOST_EACH:
        raise BadInput({"name": f"You have {MOST_EACH} tokens. Revoke one first."})
    second_factor.require_fresh(proven_at)
    notices.tell(by, "A new API token", f'The API token "{name}" was made on your account. It acts as you.')
    return issue(by, by, days, name)


@record.change()
def revoke(by: Official | str, token: ApiToken) -> None:
    if by != (holder := token.official):
        authority.require_administrator(by)
    if usable().filter(pk=token.pk).update(revoked_at=timezone.now()):
        record.write(by, "token.revoked", holder.username, f"Revoked an API token of {holder}", token=token.pk)
        if by != holder:
            notices.tell(holder, "An API token was revoked", f"{by} revoked your API token {token.name or token.pk}.")


def usable() -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(expires_at__gt=timezone.now(), revoked_at=None, official__is_active=True)


def is_usable(secret: str) -> bool:
    """It reads no other table's columns, so it works on a database that is yet to be migrated."""
    return usable().filter(sha256=_hashed(secret)).exists()


def find(secret: str) -> ApiToken | None:
    return usable().select_related("official__agency").filter(sha256=_hashed(secret)).first()


def step_up(token: ApiToken, otp: str) -> datetime:
    second_factor.prove(token.official, otp)
    token.proven_at = timezone.now()
    token.save(update_fields=["proven_at"])
    return token.proven_at


def _hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
