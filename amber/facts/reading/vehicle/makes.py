"""A vehicle's make and model. Each function takes what starts at a place in a clause, and returns where it ends."""

import re
from functools import cache

from alerts.speech.rules.vocabulary import COMMON_WORDS
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.story import STORY
from amber.facts.reading.typed import Typed, says_nothing
from amber.facts.reading.vocabulary import END, pattern
from amber.facts.sheet import Fate


def take_listed(clause: str, at: int, draft: Draft, name: str) -> int:
    make, word = draft.facts.get("make", ""), re.compile(r"[\w-]*").match(clause, at)
    first = word[0] if word else ""
    other = pattern(rf"(?:or |/)(?:an? )?(@make){END}").match(clause, at) if make and "model" not in draft else None
    if other:
        draft.facts["make"] = f"{make} or {vocabulary.english(other[1], 'make')}"
        return other.end()
    if not make and not (first == "ram" and name == "model"):
        found = pattern(rf"@make{END}").match(clause, at)
        mended = spelling.nearest(first, _make_names()) if name == "make" else spelling.mended(first, _make_names())
        if term := vocabulary.find(found[0] if found else mended, "make"):
            draft.facts["make"] = term.english
            return found.end() if found else at + len(first)
    models = _models(make)
    link = re.compile(r"(?:or |/)(?:an? )?").match(clause, at) if "model" in draft else None
    if "model" in draft and not link:  # The same may be typed in two boxes.
        said = (draft.facts["model"].lower(), make.lower())
        return next((at + len(each) for each in said if each and clause.startswith(each, at)), 0)
    if make and name == "model" and (again := pattern(rf"@make{END}").match(clause, at)) and first != "ram":
        return again.end() if vocabulary.english(again[0], "make") == make else 0
    found = _any_of(make).match(clause, link.end() if link else at)
    model = models[found[0]] if found else "" if link else _meant(first, make, name)
    if not model or (not make and name in ("color", "details") and spelling.is_ordinary(first)):
        return 0
    draft.facts["model"] = f"{draft.facts['model']} or {model}" if link else model
    return found.end() if found else at + len(first)


def _meant(word: str, make: str, name: str) -> str:
    """The model of this make that NCIC's three letters, or a slip of the finger, can only mean."""
    models = _models(make)
    if not make or vocabulary.find(word, "body_style", "trim") or (name != "model" and vocabulary.find(word, "color")):
        return ""
    names = set(models.values()) if len(word) in (3, 4) else set()
    begun = {model for model in names if model.lower().startswith(word)}
    if not begun and name == "model" and word.isalpha() and not re.search("[aeiou]", word[1:]):
        begun = {model for model in names if re.match(".*".join(word), model.lower())}
    near = spelling.nearest(word, models)
    is_a_slip = name == "model" or sorted(near) == sorted(word) or not spelling.is_known(word)  # `rouge`
    return begun.pop() if len(begun) == 1 else models.get(near, "") if is_a_slip else ""


def take_unlisted(clause: str, at: int, box: Typed, draft: Draft, name: str) -> int:
    """A make or a model that is in no list, or a grade such as `LT` or `2500HD` after the model."""
    word = re.compile(r"[\w-]+(?![\w'-])").match(clause, at)
    follows_name = any(clause[:at].rstrip().endswith(each) for each in _last_words(draft))
    if word and "model" not in draft and re.fullmatch(r"[a-z]\d\d|\d{4}(?:hd)?", word[0]):  # `z71 silverado`
        following = _any_of(draft.facts.get("make", "")).match(clause, word.end() + 1)
        if following and (end := take_listed(clause, word.end() + 1, draft, name)):
            draft.facts["model"] = f"{draft.facts.get('model', '')} {word[0].upper()}".strip()
            return end
    if not word or says_nothing(clause[at:]) or not (name in ("make", "model") or follows_name):
        return 0
    is_code = len(word[0]) <= 3 or any(map(str.isdigit, word[0]))
    fact = "make" if name == "make" and "make" not in draft else "model"
    is_wording = pattern(
        r"@part|@detail|@color|@trim|@body_style|\d+ ?ft|(?:\d (?:\w+ )?|[a-z]{5,} (?=logo|name))@part|"
        r"(?:no|with|or|and|on|in|but|that)\b"
    ).match(clause, at) or STORY.match(clause, at)
    is_no_grade = word[0] in COMMON_WORDS or ("model" in draft and not is_code)
    if is_wording or (name not in ("make", "model") and is_no_grade):
        return 0
    said = word[0].upper() if is_code else capitalized(word[0])
    if (not is_code and not spelling.is_known(word[0])) or (len(said) == 3 and said.isalpha() and fact not in draft):
        box.leave(said, Fate.DOUBTFUL)
    draft.facts[fact] = f"{draft.facts.get(fact, '')} {said}".strip()
    return word.end()


def _last_words(draft: Draft) -> list[str]:
    make, model = str(draft.facts.get("make", "")), str(draft.facts.get("model", ""))
    spellings = {**{each: term.english for each, term in vocabulary.spellings("make").items()}, **_models(make)}
    return [each for each, name in spellings.items() if name in (make, model)] + model.lower().split()[-1:]


@cache
def _make_names() -> frozenset[str]:
    return frozenset({"chevy", *(term.english.lower() for term in vocabulary.spellings("make").values())})


@cache
def _models(make: str) -> dict[str, str]:
    """Those of one make by each spelling. With no make, those of every make, less the short codes."""
    if make:
        return {each: term.english for one in make.split(" or ") for each, term in vocabulary.spellings(one).items()}
    every = (_models(term.english) for term in vocabulary.spellings("make").values())
    return {each: model for models in every for each, model in models.items() if len(each) > 3 or each == model.lower()}


@cache
def _any_of(make: str) -> re.Pattern[str]:
    return re.compile(vocabulary.any_of(_models(make)) + END)
