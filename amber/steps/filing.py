"""The reporting agency's steps: sign and submit a report, change it, and say that the child is found."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.shortcuts import get_object_or_404
from django.utils import timezone

from alerts.activation import drafting, lifecycle, visibility
from alerts.activation.lifecycle import Step
from alerts.activation.models import FOUND, Alert, State
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Agency, Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed
from alerts.web import site
from amber.facts import kinds, reach
from amber.facts.case_file import CaseFile, Received
from amber.facts.reading.vehicle import plates, vehicles
from amber.facts.report import Vehicle
from amber.models import AMBER, Case, new_public_id
from amber.steps import deciding, intake, revising, routing
from amber.wording import script

LIKELIEST = "likeliest"
"""As a report's `kind`: whichever its facts fit best."""


def get(official: Official, case_id: UUID) -> Case:
    """The case, for the agency that reported it and for the AMBER roles."""
    alert = visibility.get(official, case_id)
    case = get_object_or_404(Case, pk=case_id)
    case.alert = alert
    return case


@record.change()
def submit(by: Official, typed: Mapping[str, Any], case_id: UUID | None = None, *, drill: bool = False) -> Case:
    """Signs a report, or keys one in if it has `received`. A second call with the same id is a double click."""
    authority.require(by, Right.INTAKE if "received" in typed else Right.REPORT)
    if existing := Case.objects.filter(pk=case_id, alert__requester=by).first():
        return existing
    typed, asks_for = _without_kind(typed, AMBER)
    filed, came = intake.read(typed)
    agency = came.agency if came and came.agency else by.agency
    file = CaseFile(
        report=filed,
        public_id=new_public_id(),
        received=came and Received(by=came.by, keyed_by=by.name),
        agency=agency.name,
        from_law_enforcement=agency.kind == Agency.Kind.LAW_ENFORCEMENT,
        reported_at=timezone.now(),
        areas=reach.at_first(filed),
    ).changed()  # Reads the report, once for all that follows.
    file = reach.as_its_kind_says(file.of_kind(kinds.likeliest(file) if asks_for == LIKELIEST else asks_for))
    content = routing.routed(script.compose(file), file, None)
    alert = drafting.create(case_id or uuid4(), by, AMBER, content, drill=drill, for_agency=agency)
    case = Case.objects.create(alert=alert, public_id=file.public_id)
    form = file.kind.form_name
    summary = f"Keyed in the {form} that came from {agency} by {came.by}" if came else f"Signed the {form}"
    record.write(by, "case.keyed_in" if came else "case.signed", alert.pk, summary, signature=filed.signature)
    if came and came.confirmed_by:
        intake.record_confirming_call(case.pk, by, came.confirmed_by)
    drafting.submit(alert.pk, by)
    return case


@record.change()
def change(case_id: UUID, by: Official, typed: Mapping[str, Any], *, insists_on: str = "") -> None:
    """Replaces the report, and asks for a new call-back. On a live alert this proposes an update.

    `insists_on` is the path of a fact that is to be as the agency says, whatever the coordinator has made of it.
    """
    alert = begin_change(case_id, by, is_keyed_in="received" in typed)
    before = CaseFile.of(alert.version)
    typed, asks_for = _without_kind(typed, before.asks_for)
    asks_for = before.asks_for if asks_for == LIKELIEST else asks_for
    if asks_for != before.asks_for and alert.approved_id:
        raise BadInput({"kind": "This has aired as an alert, and stays one until it is ended."})
    filed, came = intake.read(typed, is_new=False)
    if came and not filed.signature:  # A correction by phone leaves the signed report signed.
        filed = filed.model_copy(update={"signature": before.report.signature})
    if (filed, asks_for) != (before.report, before.asks_for) or insists_on in before.mendings:
        received = came and Received(by=came.by, keyed_by=by.name)
        after = reach.following(alert, before, revising.with_report(before, filed, insists_on))
        after = (after if asks_for == before.asks_for else deciding.as_kind(after, asks_for)).changed(received=received)
        drafting.change(case_id, by, revising.composed(alert, after))
    elif alert.state in (State.LIVE, State.ADVISORY):
        raise BadInput({"": "Nothing is different from the report that was sent."})
    drafting.submit_unless_asked(case_id, by)


@record.change()
def give_plate(case_id: UUID, by: Official, plate: str, state: str = "", vehicle: int = 0) -> None:
    """The commonest change of all, signed in the name of whoever sends it. A vehicle past the last is a new one."""
    file = CaseFile.of(begin_change(case_id, by, is_keyed_in=False).version)
    known, own_state, rest = plates.read(plate[:80])
    if known is None or (rest and not known.whole):
        raise BadInput({"plate": "Enter the plate, such as 482 XKD, partial 482 or temporary."})
    filed = file.report.model_dump(mode="json")
    cars = filed["vehicles"]
    at = vehicle if 0 <= vehicle < len(cars) else len(cars)
    cars += [{}] * (at == len(cars))
    earlier_state = "" if own_state else "".join(each.state for each in file.as_read.vehicles[at : at + 1])
    lines = {box: plates.without_one(cars[at].get(box, "")) for box in ("description", "details")}
    in_boxes = {"plate": plate, "state": state or earlier_state}
    in_its_line = f"{lines['description']}, {in_boxes['state']} plate {plate}"
    if lines["description"] and not cars[at].get("plate") and _reads_alike(in_boxes, {"description": in_its_line}):
        in_boxes = {"description": in_its_line}  # So that whoever retypes the line for another vehicle replaces it.
    cars[at] |= lines | in_boxes
    change(case_id, by, filed | {"signature": by.name}, insists_on=f"vehicles.{at}.plate")


@record.change()
def report_found(case_id: UUID, by: Official, *, found: bool = True) -> None:
    """Asks the coordinator to end the alert. It goes on until they do. With `found` false, takes that back."""
    alert = lifecycle.begin(Step.ASK_TO_END, case_id, by)
    if bool(alert.occasion) != found:
        alert.occasion = FOUND if found else ""
        summary = "Reported that the missing have been found" if found else "Took back the report that they were found"
        lifecycle.finish(Step.ASK_TO_END, alert, by, summary)


def begin_change(case_id: UUID, by: Official, *, is_keyed_in: bool) -> Alert:
    alert = lifecycle.begin(Step.CHANGE, case_id, by)
    if lifecycle.is_own(alert, by) == is_keyed_in:
        raise NotAllowed(f"Only {alert.agency} can change its report. The desk can key in a change that it received.")
    return alert


def _reads_alike(*typed: dict[str, str]) -> bool:
    cars = [vehicles.read(Vehicle.model_validate(each), "", site.today(), []) for each in typed]
    return len({(car.plate, car.state) for car in cars}) == 1


def _without_kind(typed: Mapping[str, Any], usual: str) -> tuple[dict[str, Any], str]:
    rest = {"children" if name == "people" else name: value for name, value in typed.items() if name != "kind"}
    kind = typed.get("kind") or usual
    return rest, kind if kind in (usual, LIKELIEST) else deciding.known_kind(kind)
