"""The PDFs: the poster, the reporting form signed or blank, and the activation file."""

import base64
import textwrap
from collections import defaultdict
from typing import Any

import segno
from django.http import QueryDict

from alerts.activation.models import Transmission, Version
from alerts.audit import blobs
from alerts.audit.models import Entry
from alerts.relay.models import Message, Receipt, Station
from alerts.web import paper
from amber.facts import criteria
from amber.facts.case_file import CaseFile
from amber.models import Case
from amber.outputs.bulletin import Bulletin
from amber.steps import review, sections
from amber.views.report_form import ReportForm, fields_of

POSTER_PHOTOS = 4
_POSTER_WIDTH, _POSTER_HEIGHT = 540, 545
"""In points, between the title and the foot."""
_PHOTO_HEIGHTS = (80, 270)
_CHARACTER_WIDTH, _LINE_HEIGHT = 0.6, 1.35


def poster(facts: Bulletin) -> bytes:
    """In the largest type that fits one page, with the photos as large as the rest allows."""
    smallest, largest = _PHOTO_HEIGHTS if facts.photos else (0, 0)
    sizes = [half_points / 2 for half_points in range(28 if facts.photos else 36, 6, -1)]
    # Photos keep most of their room until the type is down to an ordinary size.
    fitting = (p for p in sizes if _height(facts, p) + (largest * 0.7 if p > 10 else smallest) <= _POSTER_HEIGHT)
    points = next(fitting, sizes[-1])
    context = {
        "bulletin": facts,
        "points": points,
        "photo_height": round(max(smallest, min(largest, _POSTER_HEIGHT - _height(facts, points))) - 20),
        "photos": [(photo, _inline(photo.content_id)) for photo in facts.photos[:POSTER_PHOTOS]],
        "qr_code": segno.make(facts.values["url"]).svg_data_uri(border=0),
    }
    return paper.render("amber/paper/poster.html", context)


def _height(facts: Bulletin, points: float) -> float:
    def lines(text: str, size: float, indent: float = 0) -> float:
        return len(textwrap.wrap(text, int((_POSTER_WIDTH - indent) / (size * _CHARACTER_WIDTH)))) * size * _LINE_HEIGHT

    names = lines(f"Missing: {facts.values['names']}", 2.3 * points)
    rows = [lines(text, points, 8 * points) + 0.2 * points for _, group in facts.facts for _, text in group]
    return names + (sum(rows) + len(facts.facts) * (2.2 * points + 2) or lines(facts.narrative, points))


def blank_form() -> bytes:
    return paper.render("amber/paper/form.html", {"form": ReportForm(QueryDict()), "is_blank": True})


def signed_form(case: Case) -> bytes:
    """The latest report, and who signed it or keyed it in."""
    versions = list(case.alert.versions.select_related("author"))
    file = CaseFile.of(case.alert.version)
    filed = next(version for version in versions if CaseFile.of(version).report == file.report)
    context = {"form": ReportForm(fields_of(file.report)), "case": case, "file": file, "filed": filed}
    return paper.render("amber/paper/form.html", context)


def activation_file(case: Case) -> bytes:
    alert = case.alert
    approved = alert.versions.exclude(approved_at=None).select_related("approver", "callback__verifier")
    transmissions = list(alert.transmissions.select_related("script__voice"))
    context = {
        "case": case,
        "alert": alert,
        "file": CaseFile.of(alert.version),
        "versions": [_as_aired(version, transmissions) for version in approved],
        "unsent": [each for each in transmissions if each.state != Transmission.Status.SENT],
        "for_phones": set(alert.messages.filter(medium=Message.Medium.PHONES).values_list("version", flat=True)),
        "stations": _receipts(case),
        "milestones": review.milestones(case),
        "entries": Entry.objects.filter(subject=str(case.pk), action__regex=r"^(alert|case|cancel|phones)"),
    }
    return paper.render("amber/paper/activation_file.html", context)


def _as_aired(version: Version, transmissions: list[Transmission]) -> dict[str, Any]:
    file = CaseFile.of(version)
    airings = [(script, [t for t in transmissions if t.script_id == script.pk]) for script in version.all_scripts]
    return {
        "version": version,
        "file": file,
        "unmet": criteria.unmet(file),
        "signed": [status for status in sections.statuses(file) if status.sign_off],
        "airings": [(script, sent) for script, sent in airings if sent],
    }


def _receipts(case: Case) -> list[dict[str, Any]]:
    """Each station that answered at all: how often, and when first."""
    times: defaultdict[Station, dict[str, list[Any]]] = defaultdict(lambda: {kind: [] for kind in Receipt.Kind.values})
    receipts = Receipt.objects.filter(message__alert=case.pk, message__transmission__isnull=False)
    for receipt in receipts.select_related("station").order_by("station__rank", "station__call_sign", "at"):
        times[receipt.station][receipt.kind].append(receipt.at)
    return [{"station": station, **kinds} for station, kinds in times.items()]


def _inline(blob: str) -> str:
    return f"data:image/jpeg;base64,{base64.b64encode(blobs.read(blob)).decode()}"
