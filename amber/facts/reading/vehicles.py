"""A vehicle, from its boxes or from one line."""

import re
from contextlib import suppress
from datetime import date
from functools import cache

from alerts.speech.rules.vocabulary import COMMON_WORDS
from amber.facts.reading import plates, ranges, spelling, things, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.names import capitalized
from amber.facts.reading.story import STORY
from amber.facts.reading.typed import Typed, in_plain_words, says_nothing, sentences, takes_something_back
from amber.facts.reading.vocabulary import END, pattern
from amber.facts.report import Vehicle
from amber.facts.sheet import Car, Fate, Leftover, Plate

_YEAR = r"(?:(?:19|20)\d\d|'?[0-2]\d|'?[89]\d)"
_YEARS = (
    rf"(?:about )?(?:(?:early|mid|late)[- ]?)?(?:'?(?:19|20)?\d0'?s|{_YEAR}(?: ?(?:-|to|or|/) ?{_YEAR})?(?:-?ish)?)"
)
_COLOR = (
    r"(?:possibly )?(?:@colors|(?:dark|light|dk|lt)(?:[- ]colou?red)?)"
    r"(?! (?:@detail |in )?(?:@part|top)| front| @body_style with)"
)
_FILLER = re.compile(
    r"(?:(?:he|she|they|it|suspect|vehicle|is|was|are|may be|drives|driving|in|an?|and|with|has|in color|colou?red|"
    r"model|unknown (?:year|yr|make|model|color)|(?:vyr|vma|vmo|vst|vco|color|make|year)[/:])"
    r"(?: |$|(?<=[/:]))|[/,-] ?)"
)
_NO_DETAIL = re.compile(r"(?:seen|it's|victim's|boyfriend's|mother's|personalized|switched|child|follow|no longer)\b")
_NCIC_COLORS = {"dbl": "dark blue", "lbl": "light blue", "dgr": "dark green", "lgr": "light green"}
_WHO_SAW_IT = (
    r"[^.]{0,60}?\b(?:shows?|showed|saw|noticed|observed|reported|described(?: it)?(?: as)?) "
    r"(?=an? (?:@colors|dark|light|@make|\d{4}))"
)
_EVERY_VEHICLE_HAS = (
    r"(?:an? |the )?(?:(?:left|right|front|rear|back) )*(?:windows?|doors?|hood|bumper|fender|roof|windshield|tag)"
)
_NCIC_STATE = re.compile(rf"\blis[/:] ?({plates.STATE})")


def read(typed: Vehicle, path: str, today: date, leftovers: list[Leftover]) -> Car:
    def box(name: str) -> Typed:
        return Typed(str(getattr(typed, name) or ""), path if name == "description" else f"{path}.{name}", leftovers)

    draft, plate = Draft(today), box("plate")
    if re.search(r"(?i)\b(?:abandoned|no longer in)\b", f"{typed.details} {typed.description}"):
        whole = " ".join(str(value) for value in vars(typed).values() if value)
        box("description").leave(whole, Fate.UNREAD)  # Nobody should be sent looking for it.
        return Car()
    plate.text = typed.plate  # Its stars stand for what is missing.
    if pattern(r"(?:\d{4} )?@colors (?:\d{4} )?(?:@make|@body_style)").match(plate.text.lower()):
        _line(plate, draft, "description")
        plate.text = ""
    _plate_and_state(plate, box("state"), draft)
    if year := box("year"):
        try:
            draft.facts["year"] = ranges.read_year(year.text, today)
        except ValueError:
            _line(year, draft, "year")
    make, model = box("make"), box("model")
    if vocabulary.find(model.text, "make") and not pattern("@make").match(make.text.lower()):
        make.text, model.text = model.text, make.text
    for name in ("color", "make", "model", "body", "description", "details"):
        _line({"make": make, "model": model}.get(name, box(name)), draft, name)
    if "plate" in draft and any(takes_something_back(text) for text in (typed.description, typed.details)):
        draft.facts["plate"] = draft.facts["plate"].model_copy(update={"is_unsure": True})
    return Car.model_validate(draft.facts)


def _plate_and_state(plate: Typed, state: Typed, draft: Draft) -> None:
    if re.fullmatch(plates.STATE, plate.text.lower()) and not re.fullmatch(plates.STATE, state.text.lower()):
        plate.text, state.text = state.text, plate.text
    if found := re.match(rf"({plates.STATE})(?!\w| or | maybe)", state.text.lower()) if state else None:
        draft.facts["state"] = plates.state_code(found[1])
        rest = state.text[found.end() :]
        plate.text += " temp" if re.search("(?i)temp|paper", rest) else ""
        rest = re.sub(r"(?i)temp\w*|paper|tags?|plates?", "", rest).strip()
        if not plate and re.search(r"\d", rest):
            plate.text, rest = rest, ""
        state.leave(rest and state.text, Fate.DOUBTFUL)
    elif abroad := re.fullmatch(r"(?i)(?:[a-z ]+, )?(mexico|canada)", state.text):
        draft.facts["state"] = abroad[1].title()
    elif (
        state and re.fullmatch(r"[^\W\d]{4,}(?: [^\W\d]{4,})?", state.text) and not state.plain().startswith("possibly")
    ):
        draft.facts["state"] = capitalized(state.text)
    else:
        state.leave(state.text, Fate.UNREAD)
    if plate or re.match(r"(?i)no (?:plate|tag)", plate.text):
        _plate(plate.text, plate, draft)


def _plate(words: str, box: Typed, draft: Draft) -> None:
    plate, state, rest = plates.read(words)
    if plate and "plate" in draft and not draft.facts["plate"].characters and plate.characters:
        draft.facts["plate"] = plate.model_copy(
            update={"is_temporary": plate.is_temporary or draft.facts["plate"].is_temporary}
        )
    elif plate and plate.is_temporary and not plate.characters and "plate" in draft:
        draft.facts["plate"] = draft.facts["plate"].model_copy(update={"is_temporary": True})
    elif plate and "plate" in draft and _are_two_plates(draft.facts["plate"], plate):
        both = f"{draft.facts.pop('plate').whole} or {words.upper()}"  # Either could belong to another vehicle.
        draft.facts["state"] = ""
        return box.leave(both, Fate.UNREAD)
    elif plate:
        draft.set("plate", plate, box, words)
    if state:
        draft.set("state", state, box, words)
    if rest:
        box.leave(words.upper(), Fate.DOUBTFUL if plate else Fate.UNREAD)
    return None


def _are_two_plates(one: Plate, other: Plate) -> bool:
    return len({re.sub(r"\W", "", each.whole) for each in (one, other)} - {""}) == 2


def _is_about_one_vehicle(box: Typed) -> bool:
    text = box.text.lower()
    if re.match(r"(?:none|no vehicle|n/a)\b|(?:left )?on foot", text) and not re.search(r"\d", text):
        box.leave(box.text, Fate.BACKGROUND)
    elif takes_something_back(text) or pattern(r"^either\b| or (?:his|her|an?) @hue \w+").search(text):
        box.leave(box.text, Fate.UNREAD)
    else:
        return True
    return False


def _line(box: Typed, draft: Draft, name: str) -> None:
    """Any fact is taken from any box. The box only says what a word is that no list has."""
    if not (box and _is_about_one_vehicle(box)):
        return
    text = pattern(r"\b[dl](?:bl|gr)\b(?! cab)").sub(lambda code: _NCIC_COLORS[code[0]], box.text.lower())
    text = pattern(r"^(@color), (@shade)$").sub(r"\2 \1", pattern(f"^{_WHO_SAW_IT}").sub("", text))
    text = pattern(r"(@color) over (?=@color)").sub(r"\1 and ", re.sub(r"(?<=[a-z]{3}) w (?=[a-z]{3})", " with ", text))
    if found := _NCIC_STATE.search(text):
        text, draft.facts["state"] = text.replace(found[0], ""), plates.state_code(found[1])

    def take_plate(found: re.Match[str]) -> str:
        if STORY.match(text, found.end() + 1) or re.search(
            r"\b(?:vin|switched|stolen|personalized) $", text[: found.start()][-14:]
        ):
            return found[0]
        if plates.read(found[0]) == (None, "", "") and "unk" not in found[0]:  # `expired tag`
            return found[0].replace("plate", "tag")
        _plate(found[0], box, draft)
        return ","

    text = re.sub(
        r"\bunk(?:nown)? (?:lp|plates?|tags?)\b|\bno (?:plates?|tags?) (?:on file|yet|known|given|seen)", ",", text
    )
    text = plates.IN_A_LINE.sub(take_plate, text)
    text = pattern(r"^(?:the witness states that )?the ((?:\w+ )?@part) is (missing|broken|dented)").sub(r"\2 \1", text)
    text = re.sub(r"\bthere (?:is|are) ", "", re.sub(r"\bpass\b", "passenger", text))
    text = spelling.nearest(text, _color_names()) if name == "color" and not pattern("@hue").match(text) else text
    is_a_name = name in ("make", "model") and " " not in text and "/" not in text  # `RX` and `GEN` are no shorthand.
    for sentence in sentences(text if is_a_name else in_plain_words(text)):
        for clause in re.split(r", ?|(?<!with)(?<!and) (?=no \w)", sentence):
            _clause(clause.strip(), box, draft, name)


def _clause(clause: str, box: Typed, draft: Draft, name: str) -> None:
    at = 0
    while at < len(clause):
        filler = None if STORY.match(clause, at) and not clause.startswith("may be", at) else _FILLER.match(clause, at)
        end = _fact(clause, at, box, draft, name) or (filler.end() if filler else 0)
        if not (end := end or _unlisted(clause, at, box, draft, name)):
            break
        at = end + (clause[end : end + 1] == " ")
    _details(clause[at:], box, draft)


def _fact(clause: str, at: int, box: Typed, draft: Draft, name: str) -> int:
    """Takes the fact that starts here, if one does, and returns where it ends."""

    def here(source: str) -> re.Match[str] | None:
        return pattern(f"(?:{source}){END}").match(clause, at)

    is_detail = name == "details" and ("make" in draft or "model" in draft)
    if not is_detail and (end := _make_or_model(clause, at, draft, name)):
        return end
    is_no_size = r"(?! ?(?:ft|foot|feet|inch|wheeler|in\b|\"))"
    if "year" not in draft and not is_detail and (found := here(_YEARS + is_no_size)):
        with suppress(ValueError):
            draft.facts["year"] = ranges.read_year(found[0], draft.today)
            return found.end()
    if "color" not in draft and (found := here(_COLOR)):
        said = in_plain_words(found[0], "color", "shade").replace("/", " and ")
        draft.facts["color"] = re.sub(r"^(dark|light)(?:[- ]colou?red)?$", r"\1-colored", said)
        return found.end()
    if found := here(r"(@trim)(?! @part| (?:@detail|@color) )" if is_detail else r"(@trim)(?! @part)"):
        draft.add("trim", vocabulary.english(found[1], "trim"))
        return found.end()
    if found := here(r"(?!@part)(@body_style)(?! @part| seat)"):
        body = vocabulary.english(found[1], "body_style")
        if draft.facts.get("body", "") in ("", "car", "truck", body):
            draft.facts["body"] = body
            return found.end()
    if not is_detail and (found := here(r"(?:possibly|probably|like)(?: an?)?(?= (?!\w+ing\b)[a-z])|or similar")):
        draft.facts["is_unsure"] = True
        return found.end()
    if "plate" not in draft and name not in ("make", "model") and (found := plates.UNLABELLED.match(clause, at)):
        _plate(found[0], box, draft)
        box.leave(found[0].upper(), Fate.DOUBTFUL)
        return found.end()
    return 0


def _make_or_model(clause: str, at: int, draft: Draft, name: str) -> int:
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
    return begun.pop() if len(begun) == 1 else models.get(spelling.mended(word, models), "")


def _unlisted(clause: str, at: int, box: Typed, draft: Draft, name: str) -> int:
    """A make or a model that is in no list, or a grade such as `LT` or `2500HD` after the model."""
    word = re.compile(r"[\w-]+(?![\w'-])").match(clause, at)
    follows_name = any(clause[:at].rstrip().endswith(each) for each in _last_words(draft))
    if not word or says_nothing(clause[at:]) or not (name in ("make", "model") or follows_name):
        return 0
    is_code = len(word[0]) <= 3 or any(map(str.isdigit, word[0]))
    fact = "make" if name == "make" and "make" not in draft else "model"
    is_wording = pattern(r"@part|@detail|@color|\d+ ?ft|(?:no|with|or|and|on|in|but|that)\b").match(
        clause, at
    ) or STORY.match(clause, at)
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


def _details(words: str, box: Typed, draft: Draft) -> None:
    text = in_plain_words(words, "color", "shade", "part", "detail", "brand").replace("/", " and ")
    text = re.sub(r"\b(?:shot|smashed|knocked) out\b", "broken out", text.replace("no further description", ""))
    text = re.sub(r"\b(front|rear) passenger(?! side)", r"\1 passenger-side", text).replace(
        "dark tinted", "darkly tinted"
    )
    starts = (word.start() for word in re.finditer(r"\S+", text) if STORY.match(text, word.start()))
    story_at = 0 if _NO_DETAIL.match(text) else next(starts, len(text))
    if not pattern(r"@part $").search(text[:story_at]) and story_at < len(text):
        story_at = 0
    box.leave(box.recased(text[story_at:]), Fate.BACKGROUND)
    text = re.sub(
        r"(?<=\d) ?(?:ft|foot)\b", "-foot", re.sub(r" (?:is|are) (?=\w+ primer)", " in ", text[:story_at]).strip()
    )
    if towed := re.fullmatch(r"(?:pulling|towing) (?:an? )?(.+)", text):
        return draft.add("details", box.checked(f"a {towed[1]} in tow"))
    is_named = any(name in draft for name in ("make", "model", "body"))
    if not is_named and (body := pattern(r"(.{0,40}?)\b(@body_style)(?! @part)(?: with)? ?").match(text)):
        draft.facts["body"], text = vocabulary.english(body[2], "body_style"), text[body.end() :]
        draft.add("trim", box.checked(re.sub(r"\b(?:his|her|their|the)\b", "", body[1]).strip()))
    text = re.sub(r"\bmissing an? ", "missing ", text)
    text = re.sub(r"^on (\d\d)s$", r"\1-inch rims", text)
    for thing in things.split(text, "part"):
        is_on_a_part = pattern(r".+ (?:on|in) (?:\w+ ){0,2}(?:@part|back)").fullmatch(thing.text)
        is_clear = (
            (thing.kind or is_on_a_part)
            and things.is_sayable(thing)
            and not pattern(_EVERY_VEHICLE_HAS).fullmatch(thing.text)
        )
        if is_clear and not says_nothing(thing.text):
            draft.add("details", box.checked(things.in_words(thing), "make"))
            box.leave("" if is_on_a_part or things.is_usual(thing) else box.recased(thing.text), Fate.DOUBTFUL)
        if not is_clear:
            box.leave(box.recased(thing.text), Fate.UNREAD)
    return None


@cache
def _make_names() -> frozenset[str]:
    return frozenset({"chevy", *(term.english.lower() for term in vocabulary.spellings("make").values())})


@cache
def _color_names() -> frozenset[str]:
    return frozenset(term.english for term in vocabulary.spellings("color").values())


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
