"""Takes a tip, from the public or from a call-taker. Once it has a number, it is on the disk."""

from dataclasses import dataclass
from datetime import timedelta
from typing import IO
from uuid import UUID

from django.db import transaction
from django.db.models import F
from django.http import Http404
from django.utils import timezone

from alerts import prose
from alerts.activation.models import Audience
from alerts.audit import blobs
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.web import disk
from amber.models import Case, Tip, TipDesk
from amber.tips import access, sorting
from amber.tips.words import WORDS

LONGEST = {"text": 2000, "place": 300, "seen_when": 100, "name": 100, "phone": 100}
LARGEST_PHOTO_BYTES = 10 * 2**20
MOST_PER_CASE, MOST_PHOTOS_PER_CASE = 100_000, 2000
_SENT_TWICE_WITHIN = timedelta(minutes=10)


@dataclass(frozen=True)
class Taken:
    number: int
    is_watched: bool
    lacks_its_photo: bool = False


def from_the_public(
    public_id: str, photo: IO[bytes] | None = None, language: str = "en", *, once: bool = False, **typed: str
) -> Taken:
    """It is taken whether or not anyone is watching. With `once`, the same tip sent again gets the same number."""
    public = Case.objects.filter(alert__audience=Audience.PUBLIC, alert__approved__isnull=False)
    if (case := public.select_related("alert").filter(public_id=public_id).first()) is None:
        raise Http404("No alert has that address.")
    if not case.alert.is_running:
        raise WrongState(WORDS[language]["over"])
    return _take(case, Tip(**_checked(typed, language), language=language), photo, once=once)


def key_in(case_id: UUID, by: Official, **typed: str) -> Taken:
    """Calls go on coming after an alert has ended."""
    return _take(access.case_for(by, case_id), Tip(**_checked(typed, "en"), taken_by=by), None, once=True)


def _checked(typed: dict[str, str], language: str) -> dict[str, str]:
    """A phone number is kept as it was typed, since no slip in one may cost the tip."""
    words = WORDS[language]
    lines = {name: (typed.get(name) or "")[: 4 * most].splitlines() for name, most in LONGEST.items()}
    texts = {name: ("\n" if name == "text" else " ").join(filter(None, map(prose.tidy, lines[name]))) for name in lines}
    faults = {name: words["too_long"].format(most) for name, most in LONGEST.items() if len(texts[name]) > most}
    if not texts["text"]:
        faults["text"] = words["no_text"]
    if faults:
        raise BadInput(faults)
    return texts


def _take(case: Case, tip: Tip, photo: IO[bytes] | None, *, once: bool) -> Taken:
    plates = sorting.plates_of(case.alert.current_id, case.pk)
    sorting.sort(tip, plates)
    picture = _cleaned(case, photo) if photo else None
    with transaction.atomic():
        # This row is the only lock that a tip takes, and it keeps the numbers in order.
        desk = TipDesk.objects.select_for_update().get_or_create(case=case, defaults={"sorted_by": plates.source})[0]
        tip.photo_id = blobs.store(picture) if picture else None
        if once and (earlier := _the_same_as(case, tip, desk)):
            return Taken(earlier.number, desk.is_watched, lacks_its_photo=bool(photo and not picture))
        if desk.count >= MOST_PER_CASE and not tip.taken_by:
            raise WrongState(WORDS[tip.language]["full"])
        TipDesk.objects.filter(case=case).update(count=F("count") + 1, photos=F("photos") + bool(picture))
        tip.case, tip.number = case, desk.count + 1
        tip.save()
    return Taken(tip.number, desk.is_watched, lacks_its_photo=bool(photo and not picture))


def _the_same_as(case: Case, tip: Tip, desk: TipDesk) -> Tip | None:
    lately = case.tips.filter(number__gt=desk.count - 200, created_at__gt=timezone.now() - _SENT_TWICE_WITHIN)
    return lately.filter(
        taken_by=tip.taken_by, photo=tip.photo_id, **{name: getattr(tip, name) for name in LONGEST}
    ).first()


def _cleaned(case: Case, photo: IO[bytes]) -> bytes | None:
    """A photo that cannot be kept never costs the words, and strangers' photos never fill the disk."""
    from amber.steps import image_cleaning  # Its libraries are large, and most processes never see a photo.

    content = photo.read(LARGEST_PHOTO_BYTES + 1)
    has_enough = TipDesk.objects.filter(case=case, photos__gte=MOST_PHOTOS_PER_CASE).exists()
    if len(content) > LARGEST_PHOTO_BYTES or has_enough or disk.free() < disk.WARN_BELOW:
        return None
    try:
        return image_cleaning.prepared(content).jpeg
    except image_cleaning.ImageError:
        return None
