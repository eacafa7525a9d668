"""Owed, less told. Nothing here reads a flag or writes a row."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from alerts.activation import ground
from alerts.activation.models import Purpose, State, Version
from alerts.relay.ipaws.told import Account, Fate, Post, areas_of
from alerts.relay.models import Delivery

RETRACTION_OWED_FOR = timedelta(hours=12)
UNPREPARED_CORRECTION_OWED_FOR = timedelta(hours=1)
"""For an alert from before corrections were prepared, so that an upgrade does not correct yesterday's."""
ALL_CLEAR_OWED_FOR = timedelta(hours=6)
ASK_AGAIN_AFTER = timedelta(seconds=15)
TOO_LATE_WITHIN = timedelta(seconds=30)
MOST_FAILURES_A_MINUTE = 10


@dataclass(frozen=True)
class Owed:
    purpose: str
    version: Version
    areas: frozenset[str]
    until: datetime
    names: tuple[Post, ...] = ()
    """What it replaces, or cancels."""
    is_cancel: bool = False
    original: Post | None = None
    """For stations: the message on our own feed that it passes on."""


def owed(account: Account) -> Iterator[Owed]:
    """What this audience of the alert is still owed, in the order in which it must go."""
    alert, version = account.alert, account.alert.approved_version
    has_ended = alert.state == State.ENDED
    if has_ended and not any(post.is_cancel for post in account.on_the_feed):
        return  # The end is yet to be released, or was told before this database was restored.

    # A Cancel, of whatever may be in force and should not be.
    stale = [post for post in account.maybe_in_force() if has_ended or account.is_superseded(post)]
    yield from _cancels(account, stale)
    in_force = [post for post in account.surely_in_force() if post not in stale]

    if not account.is_for_phones:
        # Each message of the latest round. The first of a new version replaces the old ones.
        older = tuple(post for post in in_force if post.message.version_id != version.pk)
        for original in latest_round(account):
            purpose, until = original.message.purpose, _worth_airing_until(account, original)
            if not any(is_copy(post, original) for post in account.told(purpose)):
                yield Owed(purpose, version, original.areas, until, older, original=original)

    elif has_ended and (closing := alert.ending.for_phones):
        # The correction or the all-clear, wherever the alert went or may have.
        warned = account.reached(Purpose.MESSAGE)
        areas = areas_of(warned) - areas_of(account.told(closing))
        if areas and (worded := _with_words_for(closing, version, warned[-1].message.version)):
            yield Owed(closing, worded, areas, alert.ending.at + _owed_for(closing, worded))

    elif not has_ended and version.phone_text and account.now >= (version.phones_from or account.now):
        # The newest text, wherever none has gone since an approver last chose to buzz phones.
        told = [post for post in account.told(Purpose.MESSAGE) if post.message.version.number >= account.last_buzz]
        if areas := version.phone_areas - areas_of(told):
            replaced = tuple(post for post in in_force if post.areas <= areas)
            yield Owed(Purpose.MESSAGE, version, areas, account.on_air_until, replaced)


def debts(account: Account) -> Iterator[Owed]:
    """The same, each as much as one message can pay."""
    for debt in owed(account):
        for areas in [debt.areas] if debt.is_cancel or debt.original else _by_message(account, debt):
            yield replace(
                debt,
                areas=areas,
                names=tuple(post for post in debt.names if areas == debt.areas or post.areas <= areas),
            )


def next_to_post(account: Account) -> list[Owed]:
    """One at a time, because what each may name depends on the answer to the one before.

    A correction names nothing, so it lines up right behind a Cancel whose answer cannot change where it is owed.
    """
    if account.waiting or _is_failing_fast(account):
        return []
    due = [debt for debt in debts(account) if not (is_too_late(account, debt) or refusal_of(account, debt))]
    if account.is_for_phones and len(due) == 2 and due[1].purpose != Purpose.MESSAGE:
        return due if all(post.fate is Fate.HELD for post in due[0].names) else due[:1]
    return due[:1]


def is_too_late(account: Account, debt: Owed) -> bool:
    return debt.until <= account.now + TOO_LATE_WITHIN


def refusal_of(account: Account, debt: Owed) -> Post | None:
    """IPAWS would say no again, so the same is tried only with the next round, or when a person asks."""
    return next(iter(_refusals(account, debt)), None)


def pays(post: Post, debt: Owed) -> bool:
    """Whether this post is a try at that."""
    if debt.is_cancel or post.is_cancel:
        return debt.is_cancel and post.is_cancel and not post.names.isdisjoint(each.message.pk for each in debt.names)
    if debt.original:
        return is_copy(post, debt.original)
    has_its_words = (post.message.purpose, post.message.version_id) == (debt.purpose, debt.version.pk)
    return has_its_words and not post.areas.isdisjoint(debt.areas)


def is_copy(post: Post, original: Post) -> bool:
    return original.message.pk in (post.message.pk, post.message.copy_of_id)


def latest_round(account: Account) -> list[Post]:
    """What our own stations were last given to air, unless an update or the end has overtaken it."""
    aired = [(post.message.transmission.round_at, post) for post in account.on_the_feed if post.message.transmission]
    latest = [post for round_at, post in aired if round_at == aired[-1][0]]
    if account.alert.state == State.ENDED:
        return [post for post in latest if post.message.purpose != Purpose.MESSAGE]
    return [post for post in latest if post.message.version_id == account.alert.approved_id]


def _with_words_for(closing: str, approved: Version, last_shown: Version) -> Version | None:
    """A correction names what phones showed. An all-clear has the newest advice, if any was prepared for phones."""
    if closing == Purpose.RETRACTION:
        return last_shown
    return next((each for each in (approved, last_shown) if each.phone_all_clear), None)


def _owed_for(purpose: str, version: Version) -> timedelta:
    if purpose == Purpose.ALL_CLEAR:
        return ALL_CLEAR_OWED_FOR
    return RETRACTION_OWED_FOR if version.phone_correction else UNPREPARED_CORRECTION_OWED_FOR


def _by_message(account: Account, debt: Owed) -> list[frozenset[str]]:
    """A message is for whole areas, for all of a version's shapes, or for one piece of them.

    Areas that IPAWS has just refused are set apart, so that they hold back no others.
    """
    pieces = ground.pieces_among(debt.areas)
    if whole := debt.areas - pieces:
        refused = whole & areas_of(_refusals(account, debt))
        beyond = [frozenset([piece]) for piece in sorted(pieces) if not ground.codes_of([piece]) <= whole]
        return [*filter(None, [whole - refused, refused]), *beyond]
    return [pieces] if pieces == debt.version.phone_areas else [frozenset([piece]) for piece in sorted(pieces)]


def _refusals(account: Account, debt: Owed) -> list[Post]:
    refused = [post for post in account.posts if post.fate is Fate.REFUSED and pays(post, debt)]
    undecided = [post for post in refused if post.decision != Delivery.Decision.SEND_AGAIN]
    return [post for post in undecided if not _has_aired_since(account, post)]


def _has_aired_since(account: Account, post: Post) -> bool:
    """By the order of publishing, which holds even when the clock is set back. One release's messages share a time."""
    last, message = account.on_the_feed[-1].message, post.message
    return last.published_at > message.published_at and last.sent_at != message.sent_at


def _is_failing_fast(account: Account) -> bool:
    """A brake, so that no fault of ours or of the clock can flood IPAWS or the disk."""
    failed = [post for post in account.posts if post.fate in (Fate.NEVER_ARRIVED, Fate.REFUSED)]
    return sum(abs(account.now - post.settled_at) < timedelta(minutes=1) for post in failed) >= MOST_FAILURES_A_MINUTE


def _worth_airing_until(account: Account, original: Post) -> datetime:
    if original.message.purpose == Purpose.RETRACTION and account.reached(Purpose.MESSAGE):
        return account.alert.ending.at + RETRACTION_OWED_FOR
    return original.message.expires_at


def _cancels(account: Account, posts: list[Post]) -> Iterator[Owed]:
    """A post in doubt gets a Cancel to itself, whose answer also tells whether IPAWS had it."""
    sure = [post for post in posts if post in account.surely_in_force()]
    for post in reversed(posts):
        if post not in sure and not _was_just_asked_about(account, post):
            yield _cancel(account, [post])
    if sure:
        yield _cancel(account, sure)


def _cancel(account: Account, named: list[Post]) -> Owed:
    until = max(post.message.expires_at for post in named) + TOO_LATE_WITHIN  # It is worth sending to the last.
    return Owed(Purpose.MESSAGE, account.alert.approved_version, areas_of(named), until, tuple(named), is_cancel=True)


def _was_just_asked_about(account: Account, post: Post) -> bool:
    return any(each.settled_at > account.now - ASK_AGAIN_AFTER for each in account.disownings(post))
