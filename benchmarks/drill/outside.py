"""IPAWS and the mail server, and the spells for which they misbehave."""

import random
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from tests.support import ipaws as stand_in
from tests.support.servers import MailServer

PAST_THE_TIME_OUT_SECONDS = 35
LONG_OUTAGE_SECONDS = 330


class Outside:
    def __init__(self, ipaws: stand_in.Ipaws, mail: MailServer, *, has_long_outage: bool) -> None:
        self.ipaws, self.mail, self.has_long_outage = ipaws, mail, has_long_outage
        self._spells: list[threading.Thread] = []
        self._turn = threading.Lock()

    @property
    def settings(self) -> dict[str, str]:
        logon = {"ipaws_url": self.ipaws.url, "ipaws_user": self.ipaws.user, "ipaws_cog_id": self.ipaws.cog_id}
        return {**logon, "mail_url": self.mail.url}

    def faults(self, chance: random.Random) -> dict[str, Callable[[], None]]:
        replies = {
            "IPAWS slow": stand_in.Reply(wait=5),
            "IPAWS faulty": chance.choice([stand_in.fault(), stand_in.raw(429), stand_in.raw(503)]),
            "IPAWS takes posts and drops the answers": stand_in.DROP,
            "IPAWS loses posts": stand_in.LOSE,
        }
        spells = {name: partial(self._replying, reply, chance.uniform(3, 8)) for name, reply in replies.items()}
        spells["IPAWS takes posts after the time-out"] = self._taking_late
        spells["IPAWS down"] = partial(self._down, chance.uniform(4, 12))
        spells["mail refuses the sender"] = partial(self.mail.sender_refusals.extend, ["550 Not now"] * 2)
        return {name: partial(self._cast, spell) for name, spell in spells.items()}

    def go_down_for_long(self) -> None:
        """It first drops some answers, so that posts are left in doubt until they are too old to try again."""
        self._cast(partial(self._down, LONG_OUTAGE_SECONDS, dropping_first=6))

    def wait_until_mended(self) -> None:
        for spell in self._spells:
            spell.join()

    def _cast(self, spell: Callable[[], None]) -> None:
        self._spells.append(threading.Thread(target=spell, daemon=True))
        self._spells[-1].start()

    def _replying(self, reply: stand_in.Reply, seconds: float) -> None:
        self.ipaws.usual = reply
        time.sleep(seconds)
        self.ipaws.usual = stand_in.Reply()

    def _taking_late(self) -> None:
        self.ipaws.script += [replace(stand_in.DROP, wait=PAST_THE_TIME_OUT_SECONDS)] * 3
        time.sleep(PAST_THE_TIME_OUT_SECONDS + 5)

    def _down(self, seconds: float, dropping_first: float = 0) -> None:
        with self._turn:
            for reply in (stand_in.DROP, stand_in.LOSE) if dropping_first else ():
                self._replying(reply, dropping_first / 2)
            self.ipaws.go_down()
            time.sleep(seconds)
            self.ipaws.come_up()
