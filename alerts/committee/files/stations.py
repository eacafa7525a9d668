"""A list of stations. Those of the plan take only their contacts from it: the rest is the plan's to say."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, get_args

from alerts import prose
from alerts.committee.files import columns
from alerts.officials import details
from alerts.plans.schema import Plan, Station
from alerts.refusals import BadInput
from alerts.tables import headings, reading
from alerts.tables.headings import Column
from alerts.tables.reading import Cells, Table

BANDS: tuple[str, ...] = get_args(Station.model_fields["band"].annotation)
DESIGNATIONS: tuple[str, ...] = get_args(get_args(Station.model_fields["designations"].annotation)[0])
FIXED_BY_THE_PLAN = ("band", "frequency", "city", "local_area", "designations")
COLUMNS = (
    Column("call_sign", "Call sign", "call letters, calls, call, station, station name", "station", required=True),
    Column("band", "Band", "service"),
    Column("frequency", "Frequency", "freq, channel, dial position", clues="frequency"),
    Column("city", "City", "city of license, community, town"),
    Column("local_area", "Local area", "eas local area, operational area, area, region"),
    Column("designations", "Designations", "designation, eas designation"),
    columns.PHONE,
    columns.EMAIL,
)

_DIALS = {"AM": (530, 1710), "FM": (87.5, 108)}
_CALL_SIGN = re.compile(rf"([A-Z][A-Z0-9]{{2,7}})(?:[-/ (]+({'|'.join(BANDS)})\)?)?")


def read(content: bytes, plan: Plan, chosen: Mapping[str, str] | None = None) -> Table[dict[str, Any]]:
    table = reading.read(content, headings.as_chosen(COLUMNS, chosen or {}))
    planned = {station.call_sign: station.model_dump(mode="json") for station in plan.stations}
    first_rows: dict[str, int] = {}
    notes = list(table.notes)

    def convert(number: int, cells: Cells) -> dict[str, Any]:
        facts = _typed(plan, {key: text for key, text in cells.items() if text or key == "call_sign"})
        call_sign = facts["call_sign"]
        if (first := first_rows.setdefault(call_sign, number)) != number:
            raise BadInput({"call_sign": f"{call_sign} is also in row {first}."})
        fixed = planned.get(call_sign, {})
        if kept := [
            key.replace("_", " ") for key in FIXED_BY_THE_PLAN if fixed and facts.get(key, fixed[key]) != fixed[key]
        ]:
            notes.append(f"Row {number}: the plan gives the {prose.listed(kept)} of {call_sign}, and that stands.")
        return _the_installs(plan, facts)

    return Table(reading.each_row(table.rows.items(), convert), notes)


def incomplete(table: Table[dict[str, Any]], plan: Plan) -> Iterator[str]:
    """An import refuses these, unless the station has been added before."""
    for number, row in table.rows.items():
        lacking = [key.replace("_", " ") for key in FIXED_BY_THE_PLAN[:-1] if key not in row]
        if lacking and not is_planned(plan, row["call_sign"]):
            needs = prose.listed(lacking)
            yield f"Row {number}: {row['call_sign']} is not in the plan. If it is new, it needs its {needs}."


def checked(plan: Plan, typed: Mapping[str, str]) -> dict[str, Any]:
    return _the_installs(plan, _typed(plan, typed))


def is_planned(plan: Plan, call_sign: str) -> bool:
    return any(station.call_sign == call_sign for station in plan.stations)


def _the_installs(plan: Plan, facts: dict[str, Any]) -> dict[str, Any]:
    fixed = FIXED_BY_THE_PLAN if is_planned(plan, facts["call_sign"]) else ()
    return {key: value for key, value in facts.items() if key not in fixed}


def _typed(plan: Plan, typed: Mapping[str, str]) -> dict[str, Any]:
    checks: dict[str, Callable[[str], object]] = {
        "call_sign": _call_sign,
        "band": _band,
        "frequency": _frequency,
        "city": lambda text: details.line("city", text, 80),
        "local_area": partial(_local_area, plan),
        "designations": _designations,
        "phone": details.phone,
        "email": details.email,
    }
    facts = details.checked(**{key: partial(checks[key], text) for key, text in typed.items()})
    facts["call_sign"], band = facts["call_sign"]
    if band and facts.get("band", band) != band:
        raise BadInput({"band": f"The call sign says {band}, and the band says {facts['band']}."})
    facts = {"band": band, **facts} if band else facts
    if (
        (dial := _DIALS.get(facts.get("band", "")))
        and "frequency" in facts
        and not is_planned(plan, facts["call_sign"])
    ):
        number = float(facts["frequency"].replace("-", "."))
        if not dial[0] <= number <= dial[1]:
            raise BadInput({"frequency": f"{facts['band']} runs from {dial[0]} to {dial[1]}. Check the band too."})
    return facts


def _call_sign(typed: str) -> tuple[str, str | None]:
    if not (found := _CALL_SIGN.fullmatch(prose.tidy(typed).upper())):
        raise BadInput({"call_sign": f'Give one call sign, such as KXYZ or KXYZ-FM, in place of "{typed[:40]}".'})
    return found[1], found[2]


def _band(typed: str) -> str:
    if (band := details.bare(typed).upper()) not in BANDS:
        raise BadInput({"band": f"The band must be {prose.listed(BANDS, 'or')}."})
    return band


def _frequency(typed: str) -> str:
    text = re.sub(r"(?i)\s*[km]hz$", "", prose.tidy(typed))
    text = text.replace(",", "") if re.fullmatch(r"1,\d{3}", text) else text.replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,4}([.-][0-9]{1,3})?", text):
        raise BadInput({"frequency": "Give the frequency or the channel as a number, such as 102.5, 870 or 27-1."})
    return text


def _local_area(plan: Plan, typed: str) -> str:
    for local_area in plan.geography.local_areas:
        if details.bare(typed) in (details.bare(local_area.key), details.bare(local_area.name)):
            return local_area.key
    names = prose.listed((local_area.name for local_area in plan.geography.local_areas), "or")
    raise BadInput({"local_area": f"The local area must be {names}."})


def _designations(typed: str) -> list[str]:
    known = {details.bare(each): each for each in DESIGNATIONS}
    words = re.findall(r"[a-z]+(?:[- ]?[0-9])?", prose.tidy(typed).lower().replace(" and ", " "))
    if any(details.bare(word) not in known for word in words):
        raise BadInput({"designations": f"A designation must be {prose.listed(DESIGNATIONS, 'or')}."})
    return list(dict.fromkeys(known[details.bare(word)] for word in words))
