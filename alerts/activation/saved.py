"""What an agency keeps for next time: zones on the map, and templates of whole alerts."""

from typing import Any

from django.db.models import QuerySet

from alerts import prose
from alerts.activation import general_form
from alerts.activation.general_form import Typed
from alerts.activation.models import Saved
from alerts.audit import record
from alerts.geo.shapes import Shapes
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput

LONGEST_NAME, MOST_OF_A_KIND = 80, 200


def of(official: Official, kind: Saved.Kind | None = None) -> QuerySet[Saved]:
    own = Saved.objects.filter(agency=official.agency_id)
    return own.filter(kind=kind) if kind else own


def keep_zone(by: Official, name: str, shapes: Shapes) -> Saved:
    if not shapes:
        raise BadInput({"zone_name": "Draw or add a shape first."})
    return _keep(by, Saved.Kind.ZONE, name, shapes.as_json())


def keep_template(by: Official, name: str, typed: Typed) -> Saved:
    """It may have blanks, and is checked only when an alert is made from it. Who speaks is not kept."""
    fields = general_form.with_sound_shapes(typed).tidied().as_source()
    return _keep(by, Saved.Kind.TEMPLATE, name, {name: value for name, value in fields.items() if name != "speaker"})


@record.change()
def remove(by: Official, saved_id: int) -> None:
    authority.require(by, Right.REQUEST)
    if saved := of(by).filter(pk=saved_id).first():
        saved.delete()
        record.write(by, "saved.removed", by.agency.name, f'Removed the {saved.kind} "{saved}"')


@record.change()
def _keep(by: Official, kind: Saved.Kind, typed_name: str, fields: dict[str, Any]) -> Saved:
    """One of the same name is replaced, which is how it is changed."""
    authority.require(by, Right.REQUEST)
    name = prose.tidy(typed_name[: LONGEST_NAME + 1])
    if not 0 < len(name) <= LONGEST_NAME:
        raise BadInput({f"{kind}_name": f"Give the {kind} a name, of up to {LONGEST_NAME} characters."})
    saved = of(by, kind).filter(name__iexact=name).first() or Saved(agency=by.agency, kind=kind)
    if not saved.pk and of(by, kind).count() >= MOST_OF_A_KIND:
        raise BadInput({f"{kind}_name": f"Your agency has {MOST_OF_A_KIND} of these. Remove one first."})
    saved.name, saved.fields, saved.saved_by = name, fields, by
    saved.save()
    record.write(by, "saved.kept", by.agency.name, f'Saved the {kind} "{name}"')
    return saved
