"""The first two administrators, whom no other two can approve."""

import secrets
from collections.abc import Sequence

from alerts import prose
from alerts.audit import record
from alerts.committee.kinds import people
from alerts.officials import accounts, authority, details, password_links
from alerts.officials.models import Agency, Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, WrongState
from alerts.web import site

NEEDED = 2


def lacking() -> int:
    return max(NEEDED - len(authority.holders(Right.ADMINISTER)), 0)


@record.change()
def create(by: str, agency: str, named: Sequence[str]) -> list[tuple[Official, str]]:
    """Each is named as `Pat Example <pat@example.org>`. Returns the accounts, with their first passwords."""
    if not (wanted := lacking()):
        raise WrongState("There are already two administrators. They invite any others, at /officials/.")
    if len(named) != wanted:
        raise BadInput(
            {"people": f"Name {prose.counted(wanted, 'person', 'people')}, to make {NEEDED} administrators."}
        )
    roles = [key for key, role in site.plan().roles.items() if Right.ADMINISTER in role.rights]
    if not roles:
        raise WrongState("The plan has no role with the right to administer.")
    if not Agency.objects.filter(name__iexact=prose.tidy(agency)).exists():
        accounts.add_agency(by, agency, Agency.Kind.GOVERNMENT)
    return [
        _create_one(by, agency, min(roles, key=lambda key: len(site.plan().roles[key].rights)), each) for each in named
    ]


@record.change()
def invite(by: str, agency: str, named: Sequence[str]) -> list[Official]:
    """Each chooses their own password, so the operator never holds one."""
    invited = [official for official, _ in create(by, agency, named)]
    for official in invited:
        official.set_unusable_password()
        official.save(update_fields=["password"])
        password_links.send_invitation(official)
    return invited


def _create_one(by: str, agency: str, role: str, named: str) -> tuple[Official, str]:
    name, bracket, _ = named.partition("<")
    if not bracket:
        raise BadInput({"people": f'Give a name and an address, as "Pat Example <pat@example.org>", not "{named}".'})
    email, password = details.email(named), secrets.token_urlsafe(12)
    username = people.free_username(email, set(Official.objects.values_list("username", flat=True)))
    official = accounts.add_official(
        by, username, password, name=name.strip('" '), agency=agency, role=role, email=email
    )
    return official, password
