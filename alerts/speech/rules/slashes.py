"""A slash, which may mean `and`, `or` or `per`. Where there is no telling, it is said as a slash."""

from alerts import states
from alerts.speech.marks import SPELLED
from alerts.speech.rules import Match, any_of, comes_before, rule, word_set
from alerts.speech.rules.addresses import STREET_TYPE
from alerts.speech.rules.vocabulary import DOUBTFUL_STATES

_ROAD = rf"(?:hwy|highway|route|rte?|interstate|i|us|(?-i:{any_of(states.NAMES.keys() - DOUBTFUL_STATES)}))\.?[ -]?"
_EITHER = word_set("to/from he/she his/her him/her on/off yes/no in/out call/text")
_PER = {"hr": "hour", "h": "hour", "min": "minute", "wk": "week", "yr": "year", "mo": "month", "l": "liter"}
_PER |= {each: each for each in word_set("hour minute second day week month year person household car vehicle family")}
_MEASURED = r"\d|(?:inch|feet|foot|mile|gallon|gram|liter|hour|day|time|dollar|case|bag|person)(?:e?s)?"


@rule(rf"(?i)(\b{_ROAD}\d{{1,4}}(?: ?[nsew]b?)?|\b{STREET_TYPE}\.?|\b\d+(?:st|nd|rd|th)) ?/ ?(?=\w)")
def between_roads(match: Match) -> str:
    return f"{match[1]} and "


@rule(rf"(?i)({_MEASURED})/({any_of(_PER)})\b\.?|\b([a-z]{{2,}}) ?/ ?(?=([a-z]{{2,}}))|(?<=[a-z{SPELLED}]) ?/ ?(?=\d)")
def between_words(match: Match) -> str:
    if match[1]:
        return f"{match[1]} per {_PER[match[2].lower()]}"
    if not match[3]:
        return ", "
    pair = f"{match[3]}/{match[4]}".lower()
    if pair == "and/or":
        return f"{match[3]} "
    is_a_list = match[3].endswith(("s", "bound")) or match[4].endswith("s") or comes_before(r"\w+(?:/\w| eyes)", match)
    return f"{match[3]} {'or' if pair in _EITHER else 'and' if is_a_list else 'slash'} "
