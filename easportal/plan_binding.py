"""An install belongs to the plan that it was prepared for. A revision of that plan is the same plan."""

from cryptography.x509.oid import NameOID
from django.conf import settings

from alerts.activation.models import Alert
from alerts.audit import record
from alerts.audit.models import Entry
from alerts.cap.signing import SigningKey
from alerts.officials.accounts import OPERATOR
from alerts.plans import loader
from alerts.readiness.models import Calendar
from alerts.refusals import WrongState
from alerts.relay.models import Station
from alerts.web import site
from easportal import keyring

_SUBJECT = "plan"


def other_plan() -> str:
    """The name of the plan that it was prepared for, if the settings now give another."""
    plan, bundled = site.plan(), loader.names()
    if adopted := Entry.objects.filter(subject=_SUBJECT).last():
        name, areas = str(adopted.details["name"]), adopted.details["areas"]
        is_another = {name, plan.name} <= set(bundled) or plan.geography.areas.keys().isdisjoint(areas)
        return name if is_another and name != plan.name else ""
    # An install from before the plan went on the record is known by its stations.
    held = set(Station.objects.values_list("call_sign", flat=True))
    if not held or not held.isdisjoint(each.call_sign for each in plan.stations):
        return ""
    theirs = {name: {each.call_sign for each in loader.load(name).stations} for name in bundled}
    return next((name for name, signs in theirs.items() if signs and signs <= held and plan.stations), "")


def require_the_same() -> None:
    if other := other_plan():
        raise WrongState(_refusal(other))


@record.change()
def adopt() -> None:
    """An install that has sent nothing starts afresh: the other plan's stations go, and the key made in its name."""
    plan = site.plan()
    if other := other_plan():
        if (
            Alert.objects.exists()
            or Calendar.objects.exists()
            or Entry.objects.filter(action__startswith="station.").exists()
        ):
            raise WrongState(_refusal(other))
        Station.objects.all().delete()
        _drop_our_own_key()
    last = Entry.objects.filter(subject=_SUBJECT).last()
    if last is None or last.details["name"] != plan.name:
        details = {"name": plan.name, "title": plan.title, "areas": list(plan.geography.areas)}
        record.write(OPERATOR, "plan.adopted", _SUBJECT, f"Prepared the portal for the plan {plan.name}", **details)


def _drop_our_own_key() -> None:
    if settings.DATA.signing_key != settings.SIGNING_KEY or not settings.SIGNING_KEY.exists():
        return
    titles = {loader.load(name).title for name in loader.names()}
    titles |= {entry.details["title"] for entry in Entry.objects.filter(subject=_SUBJECT)}
    subject = SigningKey.load(settings.SIGNING_KEY, settings.SIGNING_CERTIFICATE).certificate.subject
    if any(
        each.value in {title[:64] for title in titles} for each in subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    ):
        settings.SIGNING_KEY.unlink()
        keyring.withdraw_all()


def _refusal(other: str) -> str:
    return (
        f"This portal was prepared for the plan {other}, and the settings now give {site.plan().name}. "
        f"Set EASPORTAL_PLAN back, or give {site.plan().name} a data folder and a database of its own."
    )
