"""A full disk: the warning before it, its name when it comes, and room kept to end an alert."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import suppress

from django.conf import settings

from alerts.web.attention import Trouble

MB = 2**20
WARN_BELOW = 1024 * MB
FULL_BELOW = 4 * MB
RESERVE = 32 * MB
"""Half is given up as alerts need it, and the other half only to sign in and to end one."""

_SAYS_FULL = ("disk is full", "no space left", "disk quota")


def free() -> int:
    return shutil.disk_usage(settings.DATA.path).free


def is_full() -> bool:
    return free() < FULL_BELOW


def is_the_cause(error: BaseException | None) -> bool:
    while error:
        words = str(error).lower()
        if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT) or any(each in words for each in _SAYS_FULL):
            return True
        if "disk i/o error" in words and is_full():
            return True
        error = error.__cause__ or error.__context__
    return False


def keep_reserve() -> None:
    file = settings.DATA.reserve
    if (not file.exists() or file.stat().st_size < RESERVE) and free() > 3 * RESERVE:
        with file.open("ab") as opened:
            os.posix_fallocate(opened.fileno(), 0, RESERVE)


def make_room(*, to_the_last: bool = False) -> None:
    """A little at a time, and only at the moment of need, since whatever filled the disk may still be at it."""
    with suppress(FileNotFoundError):
        if (lacking := FULL_BELOW - free()) > 0:
            size = settings.DATA.reserve.stat().st_size
            if (left := max(size - lacking, 0 if to_the_last else RESERVE // 2)) < size:
                os.truncate(settings.DATA.reserve, left)


def troubles() -> Iterator[Trouble]:
    if (left := free()) <= 2 * FULL_BELOW:
        advice = "An alert can still be ended, but a new one may fail. Have whoever operates the portal free space now."
        yield Trouble("The portal's disk is full.", advice)
    elif left < WARN_BELOW:
        advice = "Have whoever operates the portal free some space."
        yield Trouble(f"The portal's disk is nearly full. {left // MB} MB are left.", advice)
