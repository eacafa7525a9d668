"""A medical need, as phrases that follow the name: `has asthma`, `needs insulin every 4 hours`."""

import re

from amber.facts.reading import vocabulary
from amber.facts.reading.typed import Typed, says_nothing, sentences
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Fate

_VERB = (
    r"(?:needs|takes|requires|has|is|uses|does|doesn't|will|won't|must|may|cannot|can't|functions|wears|speaks|"
    r"carries)\b"
)
_WHEN = r"(?:every|daily|twice|once|for|at|by|within|in|right away|immediately|now|tonight|with|and|\dx)\b"
_BETWEEN_NEEDS = rf", ?|/| but | (?=last dose|needs |requir\w+ )| (?=and (?:an? )?(?:@need|{_VERB}))"
_CONDITION = re.compile(r"(?:[\w'-]+ ){0,3}(allergy|disorder|condition|defect|injury|infection|wound|disability|delay)")
_NOT_A_NEED = re.compile(r"\b(?:(?:wife|husband) (?:has|is)|left|suicid\w+|statements|last dose)\b")
"""What was left behind and what was said are for the coordinator to weigh."""


def read(typed: Typed, name: str = "") -> list[str]:
    text = re.sub(r"\brx\b", "medication", typed.plain()).removeprefix(f"{name.lower()} ")
    text = re.sub(
        r"\b(mos|wks) pregnant", lambda unit: "months pregnant" if "mos" in unit[0] else "weeks pregnant", text
    )
    text = re.sub(r"\breqs?\b", "requires", text)
    text = re.sub(r"-(?=no |needs )", ", ", text)
    text = re.sub(r"\bleft without (?:his |her )?(?=(?:\w+ )?(?:medication|insulin|inhaler))", "needs ", text)
    text = re.sub(r"\b(?:life[ -]threatening|could die|will die) without\b", "needs", text)
    text = re.sub(r"(?<=(?:answer|espond) to )name", "when called", text).replace(" to when", " when")
    text = pattern(r"(?<= to )(?=(?:left |right )?@body)").sub("the ", text)
    clauses = (clause for sentence in sentences(text) for clause in pattern(_BETWEEN_NEEDS).split(sentence))
    return [need for clause in clauses for need in _in_clause(clause, typed)]


def _in_clause(clause: str, typed: Typed) -> list[str]:
    rest, found = re.sub(r"^(?:and )?(?:(?:he|she|(?:the )?(?:child|infant|baby)) )?(?:also )?", "", clause), []
    rest = re.sub(r"^requiring", "needs", rest)
    if (denied := vocabulary.find(rest.removeprefix("no "), "need")) and re.match(r"no (?!in|med|ox|ep)", rest):
        typed.leave(f"no {denied.english.split(' ', 1)[1]}", Fate.BACKGROUND)
        return []
    if _NOT_A_NEED.search(rest):
        typed.leave(typed.recased(rest), Fate.UNREAD)
        return []
    while known := pattern(r"(?:(?:is|has|and) (?:an? )?)??(@need) ?").match(rest):
        found.append(vocabulary.english(known[1], "need"))
        rest = rest[known.end() :]
    if says_nothing(rest) or rest == "and":
        return found
    if found and re.match(_WHEN, rest):
        return [*found[:-1], f"{found[-1]} {typed.checked(rest)}"]
    if not (said := _unlisted(rest, typed)):
        typed.leave(typed.recased(rest), Fate.UNREAD)
    return [*found, *filter(None, [said])]


def _unlisted(words: str, typed: Typed) -> str:
    """Only words of a shape that can follow a name. `chair was left behind` is about a chair."""
    verb, name = "may have" if words.startswith("possibly ") else "has", words.removeprefix("possibly ")
    if re.match(_VERB, words):
        return typed.checked(re.sub(r"^(has|wears|uses) (?=port|shunt|pacemaker|cochlear implant$)", r"\1 a ", words))
    if re.match(r"(?:on|allergic|off|without|\w+ (?:months|weeks) pregnant)\b", words):
        return f"is {typed.checked(words)}"
    if re.fullmatch(r"(?:no|[a-z-]+|anti \w+) (?:medication|inhaler|insulin)(?: with (?:him|her))?", words):
        return f"{'has' if words.startswith('no ') else 'needs'} {typed.checked(words)}"
    if _CONDITION.match(name):
        return f"{verb} {typed.checked(name if re.match('an? ', name) else f'a {name}')}"
    if re.fullmatch(r"(?:[\w'-]+ ){0,3}\w*(?:disease|syndrome|ia|itis|osis|alus|issues|problems|allergies)", name):
        return f"{verb} {typed.recased(name)}"
    return ""
