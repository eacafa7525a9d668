"""The words that the public knows, which come before any name for the alert: `Missing man, 78, with dementia`."""

from alerts import prose
from alerts.plans.amber import Seeks
from amber.facts.sheet import FactSheet
from amber.wording import phrases
from amber.wording.english import English


def whole(facts: FactSheet, seeks: Seeks, say: English) -> str:
    return ", ".join(filter(None, parts(facts, seeks, say)))


def parts(facts: FactSheet, seeks: Seeks, say: English) -> tuple[str, str, str]:
    """Who is sought, how old they are, and the condition that was released."""
    if seeks == "suspect":
        return say.words["sought"], "", ""
    if len(facts.children) > 1:
        return say.missing(facts.children), "", ""
    person = facts.children[0]
    conditions = (say.condition(each) for each in person.medical_need)
    return say.missing(facts.children), say.age_in_a_lead(person), next(filter(None, conditions), "")


def names(facts: FactSheet) -> str:
    """Of those whom the public is to look for."""
    if facts.children:
        return phrases.names(facts.children)
    return prose.listed(each.name for each in facts.suspects) or "an unidentified suspect"


def first_names(facts: FactSheet) -> str:
    return phrases.first_names(facts.children) if facts.children else names(facts)
