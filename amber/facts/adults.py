"""The reader takes the missing for children. Where they are adults, nothing may go on to call them that."""

import re

from amber.facts.sheet import FactSheet

_THE_CHILDS = re.compile(r"^the child(?:ren)?'s|^an?(?= (?:ex-)?(?:husband|wife|boyfriend|girlfriend|fianc))")


def as_such(facts: FactSheet, *, is_presumed: bool) -> FactSheet:
    """`is_presumed` settles it for someone whose age is not known."""
    missing = tuple(
        each.model_copy(update={"is_sought_as_an_adult": True}) if is_presumed and not each.age else each
        for each in facts.children
    )
    if not any(each.is_adult for each in missing):
        return facts
    is_one = len(missing) == 1
    whose = f"{missing[0].first_name}'s" if is_one and missing[0].first_name else "their"
    suspects = tuple(
        each.model_copy(update={"relationship": _THE_CHILDS.sub(lambda _: whose, each.relationship)})
        for each in facts.suspects
    )
    return facts.model_copy(update={"children": missing, "suspects": suspects})
