"""Holds what the stand-ins for IPAWS and mail have at the end against what the officials did.

The portal is asked only which alert a message belongs to, and what its red banner says.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from lxml import etree

from alerts.relay import trouble
from alerts.relay.models import Message
from alerts.web import site
from benchmarks.drill.outside import Outside
from benchmarks.drill.scenario import MAILING_LISTS, NEW_INSTRUCTION, Run
from easportal.demo.ipaws_rules import Post
from tests.support import judges

PLATE = "715 TQM"
_CLOSING_SUBJECTS = ("ENDED", "FALSE ALERT", "NO LONGER")


class Evidence:
    def __init__(self, outside: Outside, runs: list[Run]) -> None:
        self.ipaws, self.mail, self.runs = outside.ipaws, outside.mail, runs
        self._alert_of = {str(pk): str(alert) for pk, alert in Message.objects.values_list("pk", "alert")}
        self.buzzed, self.aired = (self._by_alert(self.ipaws.shown(channel)) for channel in ("CMAS", "EAS"))
        self.in_force = self._by_alert([*self.ipaws.in_force(), *self.ipaws.in_force("EAS")])
        self.tried = self._by_alert(Post.read(etree.fromstring(xml)) for xml in self.ipaws.received if b"CMAM" in xml)
        self.banners, self.excused = trouble.current(), set[str]()

    def faults(self) -> dict[str, list[str]]:
        rules = {
            "Left without the alert on phones, with no red banner": self._unalerted,
            "Buzzed twice unasked": self._buzzed_twice,
            "Ended, and left in force": self._left_in_force,
            "Corrected in the wrong places": self._miscorrected,
            "Missing for stations that poll IPAWS, with no red banner": self._not_for_stations,
            "Mail lost, doubled or out of order": self._mismailed,
        }
        return {rule: [f"{run.id}: {what}" for run in self.runs for what in find(run)] for rule, find in rules.items()}

    def summary(self) -> str:
        types = Counter(post.type for post in self.ipaws.holdings.accepted)
        refusals = ", ".join(f"{count} with {code}" for code, count in sorted(Counter(self.ipaws.refused).items()))
        return (
            f"{sum(run.is_case for run in self.runs)} were AMBER Alerts, {sum(run.is_updated for run in self.runs)} "
            f"were updated, {sum(bool(run.added) for run in self.runs)} added an area, "
            f"and {sum(run.is_false for run in self.runs)} were retracted.\n"
            f"IPAWS took {', '.join(f'{count} {kind}s' for kind, count in types.most_common())}, "
            f"and refused {refusals or 'none'}. Phones got {len(self.ipaws.shown())} messages, "
            f"{sum(map(_is_closing, self.ipaws.shown()))} of them corrections. {len(self.mail.received)} e-mails.\n"
            f"{len(self.excused)} alerts fell short, and were in the red banner for a person to decide."
        )

    def _unalerted(self, run: Run) -> Iterator[str]:
        newest = PLATE if run.is_case else NEW_INSTRUCTION
        posts = [post for post in self.buzzed[run.id] if newest in post.long or not run.buzz_again]
        lacking = _singly([*run.areas, *run.added]) - _areas(posts).keys()
        if lacking and not run.is_ended and not self._is_in_red(run, for_phones=True):
            yield f"{len(lacking)} areas, such as {min(lacking)}"

    def _buzzed_twice(self, run: Run) -> Iterator[str]:
        alerts, corrections = ([p for p in self.buzzed[run.id] if _is_closing(p) == is_it] for is_it in (False, True))
        for area, count in _areas(alerts).items():
            if count > 1 + (run.buzz_again and area not in run.added):
                yield f"{area} had it {count} times"
        yield from (f"{area} had {count} corrections" for area, count in _areas(corrections).items() if count > 1)

    def _left_in_force(self, run: Run) -> Iterator[str]:
        if run.is_ended:
            yield from (
                f"{post.identifier} on {post.channels}" for post in self.in_force[run.id] if not _is_closing(post)
            )

    def _miscorrected(self, run: Run) -> Iterator[str]:
        misled = _areas(post for post in self.buzzed[run.id] if not _is_closing(post)).keys()
        corrected = _areas(filter(_is_closing, self.buzzed[run.id])).keys()
        may_have_gone = _areas(post for post in self.tried[run.id] if not _is_closing(post)).keys()
        if run.is_false and misled - corrected and not self._is_in_red(run, for_phones=True):
            yield f"{len(misled - corrected)} areas had the false alert, and no correction"
        if needless := corrected - (may_have_gone if run.is_false else set()):
            yield f"{len(needless)} areas had a correction, and no false alert"

    def _not_for_stations(self, run: Run) -> Iterator[str]:
        standing = [post for post in self.in_force[run.id] if "EAS" in post.channels]
        if not run.is_ended:
            falls_short = not _singly([*run.areas, *run.added]) <= _areas(standing).keys()
        else:
            falls_short = run.is_false and bool(self.aired[run.id]) and not any(map(_is_closing, standing))
        if falls_short and not self._is_in_red(run, for_phones=False):
            yield "its retraction" if run.is_ended else "the alert"

    def _mismailed(self, run: Run) -> Iterator[str]:
        for address in MAILING_LISTS.values() if run.is_case else ():
            # A copy under the same Message-ID shows once in a mailbox.
            letters = {each["Message-ID"]: each for each in self.mail.to(address) if run.public_id in each["Subject"]}
            is_closing = [letter["Subject"].startswith(_CLOSING_SUBJECTS) for letter in letters.values()]
            if len(letters) > 1 + run.is_updated + run.is_ended or any(is_closing[:-1]):
                yield f"{address} got {[letter['Subject'] for letter in letters.values()]}"
            elif run.is_ended and is_closing[-1:] == [False]:
                yield f"{address} was never told that it is over"
            elif not run.is_ended and not any(PLATE in judges.mail_text(each) for each in [*letters.values()][-1:]):
                yield f"{address} lacks the newest release"

    def _is_in_red(self, run: Run, *, for_phones: bool) -> bool:
        about_it = [banner.what.lower() for banner in self.banners if run.id in banner.url]
        if is_in_red := any("phones" in what if for_phones else "ipaws" in what for what in about_it):
            self.excused.add(run.id)
        return is_in_red

    def _by_alert(self, posts: Iterable[Post]) -> defaultdict[str, list[Post]]:
        grouped = defaultdict(list)
        for post in posts:
            grouped[self._alert_of[post.identifier]].append(post)
        return grouped


def _is_closing(post: Post) -> bool:
    return post.response == "AllClear" or (bool(post.texts) and "FALSE ALERT" in post.short)


def _singly(codes: Iterable[str]) -> set[str]:
    geography = site.plan().geography
    return set(geography.areas if geography.statewide in codes else codes)


def _areas(posts: Iterable[Post]) -> Counter[str]:
    return Counter(area for post in posts for area in _singly(post.areas))
