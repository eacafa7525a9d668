"""Adding an agency, or changing one. Its number takes call-backs, and its kind counts in the AMBER criteria."""

from collections.abc import Mapping
from functools import partial

from alerts.committee import effects
from alerts.committee.effects import Effect, Wording
from alerts.officials import accounts, details, phones
from alerts.officials.models import Agency, Official
from alerts.refusals import BadInput

_LONGEST_SHORT_NAME = 24

WORDING: Wording = {
    "name": ("Name", str),
    "short_name": ("Short name", str),
    "kind": ("Kind", lambda kind: Agency.Kind(kind).label),
    "callback_number": ("Call-back number", phones.for_reading),
}


def set_up(name: str, kind: str, phone: str, agency: int | None = None, short_name: str | None = None) -> list[Effect]:
    facts = details.checked(
        name=partial(_free_name, name, agency),
        kind=partial(checked_kind, kind),
        callback_number=partial(details.phone, phone),
    )
    if short_name is not None:
        facts["short_name"] = details.line("short_name", short_name, _LONGEST_SHORT_NAME, required=False)
    if agency is None:
        return [creation(Agency(**facts))]
    held = Agency.objects.get(pk=agency)
    staff = Official.objects.filter(agency=held, is_active=True).values_list("email", flat=True)
    effect = Effect(held.name, told=list(staff))
    if changed := effects.differing(held, facts):
        effect.add(effects.compared(held, changed, WORDING), lambda by: accounts.update_agency(by, held, **changed))
    return [effect]


def creation(agency: Agency) -> Effect:
    """Gives `agency` its key when it is stored, so that later effects can refer to it."""

    def create(by: Official) -> None:
        agency.pk = accounts.add_agency(by, agency.name, agency.kind, agency.callback_number).pk
        if agency.short_name:
            accounts.update_agency(by, agency, short_name=agency.short_name)

    facts = {"kind": agency.kind, "callback_number": agency.callback_number}
    facts |= {"short_name": agency.short_name} if agency.short_name else {}
    return Effect(agency.name).add(["Is a new agency", *effects.stated(facts, WORDING)], create)


def on_file() -> Mapping[str, Agency]:
    """By a key that every spelling of a name shares."""
    return {details.bare(agency.name): agency for agency in Agency.objects.all()}


def checked_kind(kind: str) -> str:
    if kind not in Agency.Kind.values:
        raise BadInput({"kind": "Choose the kind of agency."})
    return kind


def _free_name(typed: str, own: int | None) -> str:
    name = details.line("name", typed, details.LONGEST_AGENCY)
    if (other := on_file().get(details.bare(name))) and other.pk != own:
        raise BadInput({"name": f"{other} is already on file."})
    return name
