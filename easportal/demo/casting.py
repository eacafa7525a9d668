"""Who is in the demo of a plan, worked out from the plan's own roles."""

import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from alerts.plans import files, loader
from alerts.plans.schema import Plan, Right

_AMBER_PARTS = ("police", "coordinator", "lsp_commander", "cid_commander")
_STAND_INS = {Right.SIGN_OFF: Right.REVIEW, Right.REPORT: Right.INTAKE}
_FEWEST_STATIONS = 3


def for_plan(name_or_path: str) -> dict[str, Any]:
    """Its `agencies`, its `people` by part, and a sample `report`."""
    plan, cast = loader.load(name_or_path), _read("any-plan")
    if loader.is_shipped(name_or_path):
        cast = files.laid_over(cast, _read(name_or_path.partition("/")[0]))
    phones = (f"{cast['area_code']}-555-01{number % 100:02}" for number in range(10_000))
    report = {"last_seen-area": next(iter(plan.geography.areas)), "officer-phone": next(phones), **cast["report"]}
    if "people" in cast:
        return {"agencies": cast["agencies"], "people": cast["people"], "report": report}
    people = {part: {**person, "phone": next(phones)} for part, person in _people(plan, cast["parts"]).items()}
    staffed = dict.fromkeys(person["agency"] for person in people.values())
    agencies = {name: {"kind": _kind(plan, name, people), "phone": next(phones)} for name in staffed}
    return {"agencies": agencies, "people": people, "report": report}


def stations_to_add(plan: Plan) -> list[dict[str, Any]]:
    """Plainly fictional ones: one for each local area that has none, and a few where the plan names none at all."""
    served = {station.local_area for station in plan.stations}
    empty = [local.key for local in plan.geography.local_areas if local.key not in served and not local.adjoining]
    places = empty if plan.stations or len(empty) != 1 else empty * _FEWEST_STATIONS
    facts = {"band": "FM", "frequency": "00.0", "city": "Exampleville"}
    return [
        {"call_sign": f"DEMO{at + 1}", "local_area": key, "designations": ["LP-2" if key in places[:at] else "LP-1"]}
        | facts
        for at, key in enumerate(places)
    ]


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def _people(plan: Plan, parts: dict[str, dict[str, str]]) -> dict[str, dict[str, Any]]:
    people: dict[str, dict[str, Any]] = {}
    for part, person in parts.items():
        taken = [each["role"] for each in people.values()]
        if role := person.get("role") or _role_for(plan, part, Right(person["needs"]), taken):
            people[part] = {key: value for key, value in person.items() if key != "needs"} | {"role": role}
    for key in [key for key in plan.roles if key not in {person["role"] for person in people.values()}]:
        name = f"Sample {plan.roles[key].title}"[:100]
        people[f"sample_{key}" if key in people else key] = {"role": key, "name": name, "agency": "Example Agency"}
    return {part: person | _areas(plan, person["role"]) for part, person in people.items()}


def _role_for(plan: Plan, part: str, right: Right, taken: Collection[str]) -> str | None:
    def misfit(key: str) -> tuple[bool, ...]:
        role = plan.roles[key]
        events = set(plan.events_of(role))
        has_events = plan.amber.event in events if part in _AMBER_PARTS else bool(events - {plan.amber.event})
        return right not in role.rights, not has_events, key != part, key in taken, not role.statewide

    able = [key for key, role in plan.roles.items() if role.rights & {right, _STAND_INS.get(right, right)}]
    return min(able, key=misfit, default=None)


def _areas(plan: Plan, key: str) -> dict[str, list[str]]:
    role = plan.roles[key]
    is_local = not role.statewide and not role.rights <= {Right.REPORT, Right.REVIEW, Right.RELAY, Right.ADMINISTER}
    return {"areas": list(plan.geography.areas)} if is_local else {}


def _kind(plan: Plan, agency: str, people: dict[str, dict[str, Any]]) -> str:
    rights = {
        right for each in people.values() if each["agency"] == agency for right in plan.roles[each["role"]].rights
    }
    if Right.REPORT in rights or agency == people["police"]["agency"]:
        return "law_enforcement"
    return "broadcast" if Right.RELAY in rights else "government"
