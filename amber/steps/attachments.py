"""A case's photos, and the signed original of its report. None is part of the digest, so none can delay an alert."""

from collections.abc import Iterable
from contextlib import suppress
from difflib import get_close_matches
from typing import IO
from uuid import UUID

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, visibility
from alerts.activation.lifecycle import Step
from alerts.activation.models import OPEN, Version
from alerts.audit import blobs, record
from alerts.mail import letters
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed, WrongState
from alerts.wake import TELL_THE_PUBLIC, wake
from amber.facts import mending
from amber.facts.case_file import CaseFile
from amber.facts.reading.person.names import capitalized
from amber.facts.sheet import FactSheet
from amber.models import COVERED_AS, Attachment, Case
from amber.wording import script

LARGEST_BYTES = 25 * 2**20
MOST_PER_CASE = 24

Kind = Attachment.Kind

_ALIKE = 0.8
_DOCUMENTS = {b"%PDF-": "application/pdf", b"II*\0": "image/tiff", b"MM\0*": "image/tiff"}


def hold(by: Official, file: IO[bytes] | None, kind: str, shows: str = "") -> Attachment:
    """Stores a file for a case that may not exist yet. This is the slow step, and it takes no lock."""
    if not authority.grants(by, Right.REPORT, Right.INTAKE, Right.APPROVE):
        raise NotAllowed("Your role does not let you add to a case.")
    if kind not in Kind.values:
        raise BadInput({"kind": "Say whether it shows who is missing, a suspect or a vehicle."})
    if not (content := file.read(LARGEST_BYTES + 1) if file else b""):
        raise BadInput({"file": "Choose a file. That one is missing or empty."})
    if len(content) > LARGEST_BYTES:
        raise BadInput({"file": f"The file is larger than {LARGEST_BYTES // 2**20} MB."})
    document = next((name for start, name in _DOCUMENTS.items() if content.startswith(start)), "")
    if kind == Kind.ORIGINAL and document:
        return Attachment.objects.create(kind=kind, added_by=by, content_id=blobs.store(content), media_type=document)

    from amber.steps import image_cleaning  # Its libraries are large, and most processes never see a photo.

    try:
        photo = image_cleaning.prepared(content)
    except image_cleaning.ImageError as error:
        raise BadInput(
            {"file": f"{error} A PDF or a TIFF will do too." if kind == Kind.ORIGINAL else str(error)}
        ) from None
    return Attachment.objects.create(
        kind=kind,
        added_by=by,
        content_id=blobs.store(photo.jpeg),
        thumbnail_id=blobs.store(photo.thumbnail),
        media_type="image/jpeg",
        shows=capitalized(prose.tidy(shows[:200])),
        warning="" if kind == Kind.ORIGINAL else photo.warning,
    )


def held(by: Official, ids: Iterable[object]) -> QuerySet[Attachment]:
    known = []
    for each in ids:
        with suppress(ValueError):
            known.append(UUID(str(each)))
    return Attachment.objects.filter(pk__in=known[:MOST_PER_CASE], added_by=by, case=None)


def add(case_id: UUID, by: Official, file: IO[bytes] | None, kind: str, shows: str = "") -> Attachment:
    _begin(case_id, by)
    attachment = hold(by, file, kind, shows)
    attach(case_id, by, [attachment.pk])
    return attachment


@record.change()
def attach(case_id: UUID, by: Official, ids: Iterable[object]) -> None:
    for attachment in held(by, ids):
        case = _begin(case_id, by)
        if current(case).count() >= MOST_PER_CASE:
            raise BadInput({"file": f"A case holds {MOST_PER_CASE} files. Remove one first."})
        attachment.case, attachment.added_at = case, timezone.now()
        attachment.cleared = lifecycle.allows(Step.AMEND, case.alert, by)
        attachment.came_late = case.alert.approved_id is not None or case.advisory_id is not None
        attachment.save()
        record.write(by, "case.attached", case_id, f"Added a file: {attachment}", file=attachment.content_id)
        _tell_again(case, attachment)


@record.change()
def clear(case_id: UUID, by: Official, attachment_id: UUID) -> None:
    """The coordinator passes a photo that came after the approval."""
    case = lifecycle.begin(Step.AMEND, case_id, by).case
    attachment = get_object_or_404(current(case), pk=attachment_id)
    if not attachment.cleared:
        attachment.cleared = True
        attachment.save()
        record.write(by, "case.photo_cleared", case_id, f"Published a photo: {attachment}", file=attachment.content_id)
        _tell_again(case, attachment)


@record.change()
def remove(case_id: UUID, by: Official, attachment_id: UUID) -> None:
    """It leaves every output. The record keeps it."""
    case = _begin(case_id, by)
    attachment = get_object_or_404(current(case).exclude(kind=Kind.ORIGINAL), pk=attachment_id)
    _tell_again(case, attachment)
    Attachment.objects.filter(pk=attachment_id).update(removed=True)
    record.write(by, "case.photo_removed", case_id, f"Removed a photo: {attachment}", file=attachment.content_id)


def get(by: Official, attachment_id: UUID) -> Attachment:
    attachment = get_object_or_404(Attachment, pk=attachment_id)
    if attachment.case_id:
        visibility.get(by, attachment.case_id)
    elif attachment.added_by_id != by.pk:
        raise NotAllowed("This file belongs to a form that someone else is filling in.")
    return attachment


def current(case: Case) -> QuerySet[Attachment]:
    return case.attachments.filter(removed=False)


def may_add(case: Case, by: Official) -> bool:
    return any(lifecycle.allows(step, case.alert, by) for step in (Step.CHANGE, Step.AMEND))


def published(case: Case, version: Version) -> list[Attachment]:
    """The child first. A suspect or a vehicle shows only under a sign-off, as its description does."""
    file = CaseFile.of(version)
    photos = [photo for photo in current(case).exclude(kind=Kind.ORIGINAL) if not awaits_clearing(case, photo)]
    shown = [photo for photo in photos if COVERED_AS.get(photo.kind) not in file.withheld_facts]
    shown = [photo for photo in shown if photo.kind != Kind.CHILD or file.seeks != "suspect"]
    facts = script.public_facts(file)
    still_wanted = [photo for photo in shown if None not in _rows_of(photo, facts)]
    return sorted(still_wanted, key=lambda photo: Kind.values.index(photo.kind))


def whose(photo: Attachment, facts: FactSheet) -> int | None:
    """Which of the children, the suspects or the vehicles it shows, if that is sure."""
    rows = _rows_of(photo, facts)
    return rows[0] if len(rows) == 1 else None


def _rows_of(photo: Attachment, facts: FactSheet) -> list[int | None]:
    """Each that it may show, of those that the report had when it was added. None for one who is not in these facts."""
    then = Version.objects.filter(alert__case__attachments=photo, created_at__lte=photo.added_at).last()
    group = COVERED_AS.get(photo.kind, "children")
    rows = getattr(CaseFile.of(then).facts if then else facts, group)
    names = [getattr(each, "name", "").lower() for each in rows]
    named = get_close_matches(photo.shows.lower(), names, 1, _ALIKE) if photo.shows else []
    now_at = mending.same_rows(rows, getattr(facts, group))
    return [now_at.get(at) for at, name in enumerate(names) if name in named or not named]


def awaits_clearing(case: Case, photo: Attachment) -> bool:
    """A decision covers the photos that were there before it. Each later one has to be published by itself."""
    return photo.kind != Kind.ORIGINAL and photo.came_late and not photo.cleared


def _begin(case_id: UUID, by: Official) -> Case:
    visibility.get(by, case_id)
    case = get_object_or_404(Case.objects.select_related("alert__current"), pk=case_id)
    if case.alert.state not in OPEN:
        raise WrongState("This case is over.")
    if not may_add(case, by):
        raise NotAllowed("Your role does not let you add to this case.")
    return case


def _tell_again(case: Case, photo: Attachment) -> None:
    if (version := case.published) and photo in published(case, version):
        letters.withdraw(case.pk)
        Case.objects.filter(pk=case.pk).update(notice_due=True)
        wake(TELL_THE_PUBLIC)
