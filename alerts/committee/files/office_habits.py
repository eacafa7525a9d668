"""How an office writes its roster: names last name first, ranks for roles, and dates either way round."""

import re
from collections.abc import Iterable

from alerts.officials import details
from alerts.plans.schema import Plan, Right
from alerts.refusals import BadInput

_SUFFIX = r"(?:jr|sr|ii|iii|iv)\b\.?"
_LAST_NAME_FIRST = re.compile(
    rf"(?i)(?P<last>(?:(?:de|la|le|van|von|del|der|st\.?|du|di|mc) ){{0,2}}[^\s,]+)(?:,? (?P<before>{_SUFFIX}))?, ?"
    rf"(?!{_SUFFIX}$)(?P<first>[^,]+?)(?:,? (?P<after>{_SUFFIX}))?"
)
_HONORIFIC = re.compile(r"(?i)(?:mr|mrs|ms|mx|miss)\.?")
_COMMANDS_AN_AGENCY = re.compile(r"(?i)(?:\w+ )?sheriff|chief of police|police chief|(?:city|town) marshal")
_IN_FIGURES = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d\d)")


def first_name_first(name: str) -> str:
    """It is said on the air."""
    if (found := _LAST_NAME_FIRST.fullmatch(name)) is None:
        return name
    first, last = (each.title() if each.isupper() else each for each in (found["first"], found["last"]))
    suffix = found["before"] or found["after"] or ""
    suffix = suffix.upper() if suffix.lower().startswith("i") else suffix.title()
    return " ".join(
        filter(
            None,
            [
                first,
                "Mc".join(each[:1].upper() + each[1:] for each in last.split("Mc")) if "Mc" in last else last,
                suffix,
            ],
        )
    )


def job_title(typed: str) -> str:
    return "" if _HONORIFIC.fullmatch(typed) else typed


def role_of(plan: Plan, typed: str) -> str:
    """Empty unless it is one of the plan's, or a rank that can mean only the one who signs a report."""
    try:
        return details.role(plan, typed)
    except BadInput:
        reporting = [key for key, role in plan.roles.items() if role.rights == {Right.REPORT}]
        return reporting[0] if len(reporting) == 1 and _COMMANDS_AN_AGENCY.fullmatch(typed) else ""


def has_the_day_first(dates: Iterable[str]) -> bool:
    """A column is written one way, so one date that can only be read so decides for them all."""
    return any(int(found[1]) > 12 for each in dates if (found := _IN_FIGURES.fullmatch(each)))


def month_first(typed: str) -> str:
    if (found := _IN_FIGURES.fullmatch(typed)) is None:
        return typed
    if int(found[2]) > 12:
        raise BadInput({"last_day": f'"{typed}" has the month first, and other rows the day. Write all one way.'})
    return f"{found[2]}/{found[1]}/{found[3]}"
