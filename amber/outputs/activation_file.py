"""The activation file: what aired, when, on whose word, and who received it."""

from collections import defaultdict
from typing import Any

from alerts.activation.models import Transmission, Version
from alerts.audit.models import Entry
from alerts.relay.models import Message, Receipt, Station
from alerts.web import paper
from amber.facts import criteria
from amber.facts.case_file import CaseFile
from amber.models import Case
from amber.steps import review, sections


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
