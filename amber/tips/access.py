"""Tips are for the agency that reported the case, the desk and the coordinators."""

from uuid import UUID

from alerts.activation.models import Alert
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import NotAllowed
from amber.models import Case
from amber.steps import duties, filing


def case_for(by: Official, case_id: UUID) -> Case:
    case = filing.get(by, case_id)
    if not may_work(case.alert, by):
        raise NotAllowed("Tips are for the reporting agency, the desk and the coordinators.")
    return case


def may_work(alert: Alert, by: Official) -> bool:
    return duties.may_record(alert, by)


def workers(alert: Alert) -> list[Official]:
    return [each for each in authority.holders(Right.REPORT, Right.INTAKE, Right.APPROVE) if may_work(alert, each)]
