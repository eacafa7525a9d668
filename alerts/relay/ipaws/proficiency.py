"""FEMA asks for one successful post to the IPAWS Lab each month, and turns live access off after three without."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from uuid import uuid4

from django.conf import settings
from django.utils import timezone

from alerts import prose
from alerts.activation import cap_messages
from alerts.audit import blobs, record
from alerts.audit.models import Entry
from alerts.cap import wea
from alerts.cap.message import CapMessage, Channel, blocking
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import NotAllowed, WrongState
from alerts.relay import keys
from alerts.relay.models import ProficiencyMessage
from alerts.web import site

SENDERS = (Right.ADMINISTER, Right.APPROVE)
MONTHS_ALLOWED = 3
DOUBLE_CLICK = timedelta(seconds=10)

_SUBJECT = "IPAWS proficiency"
_TEXT = "TEST TEST TEST. This is a proficiency test message. No action is needed."


@dataclass(frozen=True)
class Standing:
    last_at: datetime | None
    is_done: bool
    """For this month."""
    missed: int
    """Whole months in a row, before this one."""
    last_day: date

    @property
    def is_urgent(self) -> bool:
        return self.missed >= MONTHS_ALLOWED - 1

    @property
    def in_words(self) -> str:
        by = f"{self.last_day:%B} {self.last_day.day}"
        if self.is_done:
            return "This month's proficiency message has reached the IPAWS Lab."
        if not self.missed:
            return f"This month's proficiency message to the IPAWS Lab is due by {by}."
        gap = f"No proficiency message has reached the IPAWS Lab for {prose.counted(self.missed, 'whole month')}."
        if self.missed >= MONTHS_ALLOWED:
            return f"{gap} FEMA may have turned off our access to phones. Send one, and ask FEMA."
        if self.is_urgent:
            return f"{gap} Unless one does by {by}, FEMA turns off our access to phones."
        return f"{gap} After {MONTHS_ALLOWED}, FEMA turns off our access to phones."


def standing() -> Standing | None:
    """None for a portal with no IPAWS. Months count from the last success, or from when IPAWS was connected."""
    if not (settings.IPAWS_URL or settings.IPAWS_LAB_URL):
        return None
    today, zone = site.today(), site.plan().time_zone
    last_day = (today.replace(day=28) + timedelta(days=4)).replace(day=1) - timedelta(days=1)
    if last := ProficiencyMessage.objects.filter(accepted=True).first():
        since = _month(today) - _month(last.at.astimezone(zone))
        return Standing(last.at, since <= 0, max(0, since - 1), last_day)
    connected = Entry.objects.filter(subject=_SUBJECT).first()
    return Standing(None, False, _month(today) - _month(connected.at.astimezone(zone)) if connected else 0, last_day)


def start_counting() -> None:
    if standing() and not Entry.objects.filter(subject=_SUBJECT).exists():
        record.write(record.PORTAL, "proficiency.began", _SUBJECT, "Began to count the months of IPAWS proficiency")


def send(by: Official) -> ProficiencyMessage:
    """It waits for the Lab's answer. One person is enough, because nothing there reaches the public."""
    from alerts.cap.ipaws import IpawsError  # Its libraries are large, and this is needed once a month.
    from alerts.relay.channels.ipaws import lab_client

    if not authority.grants(by, *SENDERS):
        raise NotAllowed("This is for administrators and approvers.")
    if not settings.IPAWS_LAB_URL:
        raise WrongState("The IPAWS Lab is not connected. Ask whoever operates the portal to set it up.")
    try:
        client = lab_client()
    except IpawsError as error:
        raise WrongState(str(error)) from None
    with record.change():
        if just_now := ProficiencyMessage.objects.filter(at__gt=timezone.now() - DOUBLE_CLICK).first():
            return just_now
        xml = keys.lab_key().sign(cap := _message())
        sent = ProficiencyMessage.objects.create(id=cap.identifier, by=by, xml_id=blobs.store(xml))
        record.write(by, "proficiency.sent", _SUBJECT, "Sent a proficiency message to the IPAWS Lab", xml=sent.xml_id)
    try:
        answer = client.post(xml)
        sent.accepted, sent.answer = not answer.problems, answer.words
    except IpawsError as error:
        sent.answer = str(error)
    with record.change():
        sent.save()
        record.write(record.PORTAL, "proficiency.answered", _SUBJECT, sent.answer, identifier=cap.identifier)
    return sent


def _message() -> CapMessage:
    """One weekly test for both stations and phones, so that it proves each channel."""
    plan, now = site.plan(), timezone.localtime(timezone=site.plan().time_zone).replace(microsecond=0)
    areas = [plan.geography.statewide or next(iter(plan.geography.areas))]
    text, where = wea.PhoneText(_TEXT, _TEXT), plan.geography.in_words(areas)
    (info,) = wea.infos_for("RWT", areas, now, 15, plan.cap_source, where, text)
    both = [pair for pair in info.parameters if pair not in blocking(Channel.EAS)]
    return cap_messages.envelope(uuid4(), now, (replace(info, parameters=(("EAS-ORG", "CIV"), *both)),), ())


def _month(day: date) -> int:
    return day.year * 12 + day.month
