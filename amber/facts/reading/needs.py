"""A medical need, as phrases that follow the name: `has asthma`, `needs insulin every 4 hours`."""

import re

from amber.facts.reading import vocabulary
from amber.facts.reading.typed import Typed, says_nothing, sentences
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Fate

_VERB = (
    r"(?:needs|takes|requires|has|is|was|uses|does|doesn't|did|will|won't|must|may|cannot|can't|can|functions|wears|"
    r"speaks|carries|gets|had)\b"
)
_WHEN = r"(?:every|daily|twice|once|for|at|by|within|in|right away|immediately|now|tonight|with|and|\dx)\b"
_BETWEEN_NEEDS = rf", ?|/| but | (?=and (?:an? )?(?:@need|{_VERB}))"
_CONDITION = re.compile(r"(?:[\w'-]+ ){0,3}(allergy|disorder|condition|defect|injury|infection|wound|disability|delay)")
_LONGEST_CONDITION = 4


def read(typed: Typed) -> list[str]:
    text = re.sub(r"\brx\b", "medication", typed.plain())
    clauses = (clause for sentence in sentences(text) for clause in pattern(_BETWEEN_NEEDS).split(sentence))
    return [need for clause in clauses for need in _in_clause(clause, typed)]


def _in_clause(clause: str, typed: Typed) -> list[str]:
    rest, found = re.sub(r"^(?:and )?(?:(?:he|she|the child|child) )?(?:also )?", "", clause), []
    while known := pattern(r"(?:(?:is|has|and) (?:an? )?)??(@need) ?").match(rest):
        found.append(vocabulary.english(known[1], "need"))
        rest = rest[known.end() :]
    if says_nothing(rest):
        return found
    if found and re.match(_WHEN, rest):
        return [*found[:-1], f"{found[-1]} {typed.checked(rest)}"]
    if verb := re.search(rf"(?:^| ){_VERB}", rest) if found or len(rest.split()) > 1 else None:
        condition, said = (
            rest[: verb.start()],
            re.sub(r"^has (?=port|shunt|pacemaker)", "has a ", rest[verb.start() :].strip()),
        )
        if len(condition.split()) <= 2 and not re.search(r"\b(?:which|who|it|per|mother|father|no|not)\b", condition):
            return [*found, *_in_clause(condition, typed), typed.checked(said)]
    if re.match(r"(?:on|allergic|in|off|without|\d+ (?:months|weeks) pregnant)\b", rest):
        return [*found, f"is {typed.checked(rest)}"]
    if re.fullmatch(r"(?:no |[a-z]+ )(?:medication|inhaler|insulin)(?: with (?:him|her))?", rest):
        return [*found, f"{'has' if rest.startswith('no ') else 'needs'} {typed.checked(rest)}"]
    is_short = len(rest.split()) <= _LONGEST_CONDITION or _CONDITION.match(rest)
    if is_short and not re.search(r"\b(?:no|not|last|per|which|dose)\b", rest):
        return [*found, _condition(rest, typed)]
    typed.leave(typed.recased(rest), Fate.UNREAD)
    return found


def _condition(words: str, typed: Typed) -> str:
    """One that is in no list may be no condition at all, so it is marked."""
    verb, name = "may have" if words.startswith("possibly ") else "has", words.removeprefix("possibly ")
    if _CONDITION.match(name):
        return f"{verb} {typed.checked(name if re.match('an? ', name) else f'a {name}')}"
    if not re.search(r"(?:disease|syndrome|ia|itis|osis|issues|problems|allergies)$", name):
        typed.leave(typed.recased(words), Fate.DOUBTFUL)
    return f"{verb} {typed.recased(name)}"
