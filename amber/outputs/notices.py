"""E-mail to the media and police: the advisory, the media release, and that it is over.

What is owed is read from each case's state, so a lost wake-up or a stopped worker loses no notice.
"""

import logging
import re
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.template.loader import render_to_string
from django.utils.text import slugify

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import RUNNING, Ending, Purpose, State, Version
from alerts.audit import blobs, record
from alerts.mail import letters
from alerts.mail.letters import Attachment
from alerts.mail.models import Letter
from alerts.officials import phones
from alerts.officials.models import Official
from alerts.plans.wording import fill
from alerts.refusals import WrongState
from alerts.relay import health, outbox
from alerts.relay.models import Delivery, Message
from alerts.wake import TELL_THE_PUBLIC, wake
from alerts.web import site
from amber.facts.case_file import CaseFile
from amber.models import Case, Notice
from amber.outputs import bulletin, posters
from amber.steps import attachments
from amber.wording import script

logger = logging.getLogger(__name__)

MOST_PHOTOS = 8
"""Mail servers refuse a large message, and the public page has them all."""
_POSTER = "poster.pdf"


@dataclass(frozen=True)
class Draft:
    kind: Notice.Kind
    mailing_lists: tuple[str, ...]
    subject: str
    context: dict[str, Any]
    files: list[Attachment] = field(default_factory=list)


def due() -> QuerySet[Case]:
    has_aired = Exists(Message.objects.filter(version=OuterRef("alert__approved")))
    is_new = Q(announced=None) | ~Q(announced=F("alert__approved")) | Q(notice_due=True)
    to_release = Q(has_aired, is_new, alert__state__in=RUNNING)
    to_advise = Q(notice_due=True, alert__approved=None)
    is_over = Q(alert__state__in=[State.ENDED, State.CLOSED])
    return Case.objects.filter(to_release | to_advise | is_over, told_it_is_over=False)


def send_due() -> None:
    has_failed = False
    for case_id in due().values_list("pk", flat=True):
        try:
            _send(case_id)
        except Exception:  # It stays due, and must not hold up another case.
            logger.exception("The notice about alert %s could not be written", case_id)
            has_failed = True
    if has_failed:
        health.failing(health.NOTICES, "")
    else:
        health.mended(health.NOTICES)


def send_again(case_id: UUID, by: Official) -> None:
    """The latest notice goes to whoever lacks it. If it lacked the poster, and there now is one, it goes to all."""
    case = lifecycle.begin(Step.SEND_AGAIN, case_id, by).case
    notice = _latest(case)
    has_new_poster = _lacks_poster(notice.kind, _files_of(notice.letter)) and bool(
        _poster(bulletin.while_running(case))
    )
    with record.change():
        alert = lifecycle.begin(Step.SEND_AGAIN, case_id, by)
        if _latest(alert.case) != notice:
            raise WrongState("A newer e-mail about this case has just been written.")
        if has_new_poster:
            letters.withdraw(case_id)
            Case.objects.filter(pk=case_id).update(notice_due=True)
            wake(TELL_THE_PUBLIC)
            whom = "everyone, with the poster"
        elif count := outbox.mail_again(notice.letter, letters.subscribers(_lists_for(case, notice.kind))):
            Letter.objects.filter(pk=notice.letter_id).update(
                left_out=_left_out(case, notice.kind, _files_of(notice.letter))
            )
            whom = prose.counted(count, "address", "addresses")
        else:
            left_out = _left_out(case, notice.kind, _files_of(notice.letter))
            raise WrongState(f"There is nobody new to send it to. {left_out}".strip())
        lifecycle.finish(Step.SEND_AGAIN, alert, by, f"Had the {str(notice).lower()} sent again to {whom}")


def advisory_preview(case: Case) -> dict[str, str]:
    """The e-mail as it would go out with the latest facts, for the coordinator to read first."""
    draft = _advisory(case, case.alert.version)
    text = render_to_string("amber/mail/notice.txt", _context(case, draft)).strip()
    reach = prose.counted(len(letters.subscribers(draft.mailing_lists)), "address", "addresses")
    return {
        "subject": draft.subject,
        "text": text,
        "to": reach,
        "photos": prose.listed(file.name for file in draft.files),
    }


def progress(case: Case) -> list[dict[str, Any]]:
    """Each notice, with how many have it and who does not."""
    rows = {n.letter_id: {"notice": n, "sent": 0, "failing": []} for n in case.notices.select_related("letter")}
    for letter, state, address, problem in Delivery.objects.filter(letter__in=rows).values_list(
        "letter", "state", "address", "problem"
    ):
        row: dict[str, Any] = rows[letter]
        row["sent"] += state == Delivery.Status.SENT
        if problem and state != Delivery.Status.CANCELLED:
            row["failing"].append((address, problem))
    return list(rows.values())


def _latest(case: Case) -> Notice:
    notice = case.notices.select_related("letter").last()
    if case.alert.is_drill:
        raise WrongState("A drill sends no e-mail.")
    if notice is None or notice.letter.withdrawn:
        raise WrongState("A new e-mail about this case is being written. Look again in a moment.")
    return notice


def _lists_for(case: Case, kind: str) -> tuple[str, ...]:
    """That it is over goes only to those who had an earlier notice."""
    amber = site.plan().amber
    if kind == Notice.Kind.ADVISORY and amber.advisory:
        return amber.advisory.mailing_lists
    return CaseFile.of(case.alert.version).kind.mailing_lists if kind == Notice.Kind.RELEASE else ()


def _files_of(letter: Letter) -> list[str]:
    return [name for name, _, _ in letter.attachments]


def _lacks_poster(kind: str, files: list[str]) -> bool:
    return kind == Notice.Kind.RELEASE and _POSTER not in files


def _left_out(case: Case, kind: str, files: list[str]) -> str:
    titles = site.plan().mailing_lists
    found = [f'The list "{titles[key]}" is empty.' for key in _lists_for(case, kind) if not letters.subscribers([key])]
    if found:
        found.append("An administrator adds addresses under Mailing lists.")
    if _lacks_poster(kind, files):
        found.append("The poster could not be made, so it went without.")
    return " ".join(found)


def _send(case_id: UUID) -> None:
    """The poster takes seconds, so the notice is drafted outside the lock and dropped if the case has moved on."""
    if (case := _read(case_id)) is None:
        return
    drafted_from, version = _standing(case), case.published
    if version is None:
        draft = _over(case)
    else:
        draft = _advisory(case, version) if case.advisory_is_out else _release(case, version)
    with record.change():
        if (case := _read(case_id)) is None or _standing(case) != drafted_from:
            return
        if version or case.notices.exists():
            _write(case, draft)
        case.announced, case.notice_due, case.told_it_is_over = case.alert.approved, False, version is None
        case.save(update_fields=["announced", "notice_due", "told_it_is_over"])


def _read(case_id: UUID) -> Case | None:
    return due().select_related("alert__approved", "alert__requester", "advisory").filter(pk=case_id).first()


def _standing(case: Case) -> object:
    version = case.published
    return version, case.advisory_is_out, version and attachments.published(case, version)


def _write(case: Case, draft: Draft) -> None:
    # Whoever had one notice gets the later ones too, even if they have since left the list.
    told = [address for notice in case.notices.select_related("letter") for address in notice.letter.recipients]
    to = [] if case.alert.is_drill else [*letters.subscribers(draft.mailing_lists), *told]
    context = _context(case, draft)
    letter = letters.write(
        case.pk,
        to,
        f"{'DRILL: ' if case.alert.is_drill else ''}{draft.subject[:160]} [{case.public_id}]",
        render_to_string("amber/mail/notice.txt", context).strip() + "\n",
        html=render_to_string("amber/mail/notice.html", context),
        attachments=draft.files,
        is_public_notice=not case.alert.is_drill,
        left_out="" if case.alert.is_drill else _left_out(case, draft.kind, [file.name for file in draft.files]),
    )
    notice = Notice.objects.create(case=case, kind=draft.kind, letter=letter)
    summary = f"E-mailed the {str(notice).lower()} to {prose.counted(len(letter.recipients), 'address', 'addresses')}"
    record.write(record.PORTAL, "case.notice", case.pk, summary, letter=str(letter.pk))


def _context(case: Case, draft: Draft) -> dict[str, Any]:
    return {"plan": site.plan(), "case": case, "subject": draft.subject, **draft.context}


def _advisory(case: Case, version: Version) -> Draft:
    planned, facts, file = site.plan().amber.advisory, bulletin.of(case, version), CaseFile.of(version)
    if planned is None:
        raise WrongState("This plan has no advisory.")
    officer = file.report.officer
    contact = ", ".join(filter(None, [officer.name, file.agency, phones.for_reading(officer.phone)]))
    # The plan's paragraphs supply the article that an agency's name may have of its own.
    values = facts.values | {"agency": re.sub(r"(?i)^the ", "", file.agency)}
    context = {"opening": [fill(text, **values) for text in planned.opening], "bulletin": facts, "contact": contact}
    subject = f"{_update(case, Notice.Kind.ADVISORY)}{planned.name}: {facts.values['names']}"
    return Draft(Notice.Kind.ADVISORY, planned.mailing_lists, subject, context, _photos(facts))


def _release(case: Case, version: Version) -> Draft:
    amber, advisory, facts = CaseFile.of(version).kind, site.plan().amber.advisory, bulletin.of(case, version)
    update, opening = _update(case, Notice.Kind.RELEASE), ["FOR IMMEDIATE RELEASE"]
    if update:
        opening.append(
            f"{_news_in(version)} This replaces the earlier release. Use only these facts and these photos.".strip()
        )
    elif case.advisory_id and advisory:
        opening.append(f"The {advisory.name} for this case has been upgraded.")
    contact = prose.sentence(f"issued by {amber.authority} at the request of {facts.values['agency']}")
    context = {"opening": opening, "bulletin": facts, "credit": contact, "url": facts.values["url"]}
    context["notes"] = facts.release_notes
    files = [*_photos(facts), *_poster(facts)]
    return Draft(Notice.Kind.RELEASE, amber.mailing_lists, update + facts.headline, context, files)


def _news_in(version: Version) -> str:
    before = version.alert.versions.filter(number__lt=version.number, approved_at__isnull=False).last()
    return script.news_since(CaseFile.of(before), CaseFile.of(version)) if before else ""


def _over(case: Case) -> Draft:
    """It says which child, since a newsroom may be carrying two alerts."""
    alert, amber = case.alert, site.plan().amber
    if alert.approved is None:
        name = amber.advisory.name if amber.advisory else "advisory"
        subject, said = f"CANCELLED: {name}", f"The {name} that {alert.origin} requested is cancelled."
        said += " The missing have been found." if alert.occasion else ""
    elif alert.ending.reason == Ending.Reason.SILENT:
        return _no_longer_aired(case)
    else:
        is_false = alert.ending.reason == Ending.Reason.FALSE_ALERT
        subject = f"{'FALSE ALERT' if is_false else 'ENDED'}: {alert.approved.event_words}"
        said = alert.approved.scripts_for(Purpose.RETRACTION if is_false else Purpose.ALL_CLEAR)[0].description
    opening = [said, "Please stop using the name and the photos, and take down any posts and signs."]
    return Draft(Notice.Kind.OVER, (), subject, {"opening": opening})


def _no_longer_aired(case: Case) -> Draft:
    """The search may go on, or another alert may carry it, so this must not read as an all-clear."""
    name = case.alert.approved_version.event_words
    opening = [
        f"This {name}, which {case.alert.origin} requested, is no longer being broadcast.",
        "That does not mean that anyone has been found. Tips should still go to the police.",
        "Please stop airing this alert, and take down its posts and signs. Any other alert still stands.",
    ]
    return Draft(Notice.Kind.OVER, (), f"NO LONGER BROADCAST: {name}", {"opening": opening})


def _update(case: Case, kind: Notice.Kind) -> str:
    return "UPDATE: " if case.notices.filter(kind=kind).exists() else ""


def _poster(facts: bulletin.Bulletin) -> list[Attachment]:
    try:
        return [Attachment(_POSTER, "application/pdf", posters.poster(facts))]
    except Exception:  # Whatever went wrong, the words matter more than the poster.
        logger.exception("The poster of alert %s could not be made", facts.case.pk)
        return []


def _photos(facts: bulletin.Bulletin) -> list[Attachment]:
    def noun(kind: str) -> str:
        return str(facts.values["victim"]) if kind == "child" else kind

    return [
        Attachment(
            f"{slugify(f'{noun(photo.kind)} {number} {photo.shows}')}.jpg", "image/jpeg", blobs.read(photo.content_id)
        )
        for number, photo in enumerate(facts.photos[:MOST_PHOTOS], 1)
    ]
