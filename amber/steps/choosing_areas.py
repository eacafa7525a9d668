"""The coordinator narrows or widens where an alert airs, under a plan that leaves it to them."""

from collections.abc import Iterable
from uuid import UUID

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput
from alerts.web import site
from amber.facts import reach
from amber.facts.case_file import CaseFile
from amber.steps import revising


@record.change()
def choose(case_id: UUID, by: Official, codes: Iterable[str]) -> None:
    """On a live alert this proposes an update."""
    alert, plan = lifecycle.begin(Step.AMEND, case_id, by), site.plan()
    geography, typed = plan.geography, [code.strip().zfill(6) for code in codes]
    if not plan.amber.coordinator_chooses_areas:
        raise BadInput({"areas": f"Under this plan, the area of the {plan.amber.name} is fixed."})
    if unknown := [code[:10] for code in typed if not geography.knows(code)]:
        raise BadInput({"areas": f"The plan has no area with the code {prose.listed(unknown[:5], 'or')}."})
    if not (chosen := reach.tidied(typed)):
        raise BadInput({"areas": f"Choose the {geography.plural} to alert."})
    authority.require_cover(by, Right.APPROVE, alert.version.event, chosen)
    # The all-clear must reach everyone who heard any of the alert.
    heard = set(filter(geography.knows, alert.approved.areas)) if alert.approved else set()
    if not heard <= set(chosen) and chosen != [geography.statewide]:
        raise BadInput({"areas": "Once it has aired, you can add to the area, but not take from it."})
    if set(chosen) != set(alert.version.areas):
        file = CaseFile.of(alert.version).changed(areas=chosen)
        revising.amend(Step.AMEND, alert, by, file, f"Chose the area: {geography.in_words(chosen)}", areas=chosen)
