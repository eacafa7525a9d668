"""Every kind of change that needs two administrators.

A kind is a function from its terms to its effects. It checks everything and stores nothing, and it runs twice:
when the change is proposed, and again when it is approved.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from alerts import prose
from alerts.committee.effects import Effect
from alerts.committee.kinds import agencies, imports, paging, people, retention, roles, stations

# fmt: off
KINDS: dict[str, tuple[str, Callable[..., list[Effect]]]] = {
    "invite":             ("Invite",                      people.invite),
    "details":            ("Change the details of",       people.change_details),
    "second_factor":      ("Reset the second factor of",  people.reset_second_factor),
    "reinstate":          ("Reinstate",                   people.reinstate),
    "role":               ("Set a role of",               roles.set_role),
    "designee":           ("Name as a designee",          roles.name_designee),
    "pager":              ("Change the paging of",        paging.set_pager),
    "paging_service":     ("Set up the paging service",   paging.set_service),
    "agency":             ("Set up the agency",           agencies.set_up),
    "station":            ("Set up the station",          stations.set_up),
    "expunge":            ("Expunge",                     retention.expunge),
    "lift_hold":          ("Lift the legal hold on",      retention.lift_hold),
    "import_roster":      ("Import a roster",             imports.roster),
    "import_stations":    ("Import stations",             imports.station_list),
    "import_subscribers": ("Import a mailing list",       imports.subscribers),
}
# fmt: on


def effects(kind: str, terms: Mapping[str, Any]) -> list[Effect]:
    return [effect for effect in KINDS[kind][1](**terms) if effect.steps]


def summary(kind: str, found: Sequence[Effect]) -> str:
    title = KINDS[kind][0]
    if kind.startswith("import_"):
        return f"{title}, with {prose.counted(len(found), 'change')}"
    return f"{title} {found[0].subject}"[:400]
