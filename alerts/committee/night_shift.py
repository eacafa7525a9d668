"""The kinds of alert that one missed page would stop: fewer than two people who can be paged could take a step."""

from collections.abc import Iterator

from alerts import prose
from alerts.officials import authority
from alerts.officials.authority import Grant
from alerts.officials.models import Pager
from alerts.paging import board
from alerts.plans.schema import Right
from alerts.web import site

NEEDED = 2
_MOST_NAMED = 3


def shortfalls() -> list[str]:
    """An e-mail address does not count, since it wakes nobody, nor does a pager whose last page failed."""
    working = Pager.objects.exclude(pk__in=board.failing_pagers())
    pageable = authority.appointed_to(Right.APPROVE, Right.SIGN_OFF).filter(pagers__in=working).distinct()
    held = [authority.all_grants(each) for each in pageable.prefetch_related("appointments")]
    return [*_of_approvals(held), *_of_sign_offs(held)]


def _of_approvals(held: list[list[Grant]]) -> Iterator[str]:
    plan = site.plan()
    asked_for = {
        event
        for role in plan.roles.values()
        if role.rights & {Right.REQUEST, Right.REPORT}
        for event in plan.events_of(role)
    }
    short: dict[tuple[int, str], list[str]] = {}
    for event in sorted(filter(asked_for.__contains__, plan.events), key=lambda each: each != plan.amber.event):
        reaches = [_reach(grants, event) for grants in held]
        counts = {area: sum(area in each for each in reaches) for area in plan.geography.areas}
        if thin := [area for area, count in counts.items() if count < NEEDED]:
            where = "" if len(thin) == len(counts) else f" in {plan.geography.in_brief(thin)}"
            short.setdefault((min(counts.values()), where), []).append(plan.event_words(event))
    for (count, where), kinds in short.items():
        named = [*kinds[:_MOST_NAMED], f"{len(kinds) - _MOST_NAMED} more" if len(kinds) > _MOST_NAMED else ""]
        yield f"{_how_few(count)} may approve these{where}: {prose.listed(named)}."


def _reach(grants: list[Grant], event: str) -> set[str]:
    return {
        area for each in grants if Right.APPROVE in each.role.rights and event in each.events for area in each.areas
    }


def _of_sign_offs(held: list[list[Grant]]) -> Iterator[str]:
    kinds = site.plan().every_kind.values()
    signed = {each.sign_off: (kind, each) for kind in reversed(kinds) for each in kind.sections if each.sign_off}
    for amber, section in sorted(signed.values(), key=lambda pair: pair[1].key):
        count = sum(any(grant.role_key == section.sign_off for grant in grants) for grants in held)
        if count < NEEDED:
            yield f"{_how_few(count)} may sign off section {section.key} of the {amber.name}."


def _how_few(count: int) -> str:
    return f"{'Only one person' if count else 'Nobody'} who can be paged"
