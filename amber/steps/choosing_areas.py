"""The coordinator narrows or widens where an alert airs, under a plan that leaves it to them."""

from collections.abc import Iterable
from uuid import UUID

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput
from alerts.web import site
from amber.facts import reach
from amber.facts.case_file import CaseFile
from amber.steps import revising

FEWEST_MILES, MOST_MILES = 0.5, 300


@record.change()
def choose(case_id: UUID, by: Official, codes: Iterable[str]) -> None:
    """On a live alert this proposes an update."""
    alert, plan = lifecycle.begin(Step.AMEND, case_id, by), site.plan()
    geography, typed = plan.geography, [code.strip().zfill(6) for code in codes]
    file = _with_a_choice(alert, "areas")
    if unknown := [code[:10] for code in typed if not geography.knows(code)]:
        raise BadInput({"areas": f"The plan has no area with the code {prose.listed(unknown[:5], 'or')}."})
    if not (chosen := reach.tidied(typed)):
        raise BadInput({"areas": f"Choose the {geography.plural} to alert."})
    authority.require_cover(by, Right.APPROVE, alert.version.event_for_rights, chosen)
    # The all-clear must reach everyone who heard any of the alert.
    heard = set(filter(geography.knows, alert.approved.areas)) if alert.approved else set()
    if not heard <= set(chosen) and chosen != [geography.statewide]:
        raise BadInput({"areas": "Once it has aired, you can add to the area, but not take from it."})
    if set(chosen) != set(alert.version.areas) or file.circles:
        file = file.changed(areas=chosen, circles=[])
        revising.amend(Step.AMEND, alert, by, file, f"Chose the area: {geography.in_words(chosen)}", areas=chosen)


@record.change()
def widen(case_id: UUID, by: Official, miles: float | None) -> None:
    """Gives each circle this radius. On a live alert this proposes an update, which buzzes only the phones it adds."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file = _with_a_choice(alert, "miles")
    if miles is None or not FEWEST_MILES <= miles <= MOST_MILES:
        raise BadInput({"miles": f"Enter the radius in miles, from {FEWEST_MILES} to {MOST_MILES}."})
    on_air = CaseFile.of(alert.approved).circles if alert.approved else []
    circles = file.circles or [*on_air, *filter(None, [reach.round_the_sighting(file)])]
    if not circles or (alert.approved and not on_air):
        raise BadInput({"miles": f"This goes to whole {site.plan().geography.plural}. Add to those instead."})
    if miles < max((each.miles for each in on_air), default=0):
        raise BadInput({"miles": "Once it has aired, you can widen the circle, but not shrink it."})
    wider = reach.within(file, list(dict.fromkeys(each._replace(miles=miles) for each in circles)))
    authority.require_cover(by, Right.APPROVE, alert.version.event_for_rights, wider.areas)
    if wider.circles != file.circles:
        revising.amend(Step.AMEND, alert, by, wider, f"Set the circle to {miles:g} miles", areas=wider.areas)


def _with_a_choice(alert: Alert, field: str) -> CaseFile:
    file = CaseFile.of(alert.version)
    if not file.kind.coordinator_chooses_areas:
        raise BadInput({field: f"Under this plan, the area of the {file.kind.name} is fixed."})
    return file
