"""A vehicle, from its boxes or from one line."""

import re
from contextlib import suppress
from datetime import date
from functools import cache

from amber.facts.reading import ranges, spelling, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.story import STORY
from amber.facts.reading.typed import Typed, in_plain_words, sentences, takes_something_back
from amber.facts.reading.vehicle import details, makes, plates
from amber.facts.reading.vocabulary import END, pattern
from amber.facts.report import Vehicle
from amber.facts.sheet import Car, Fate, Leftover, Plate

_YEAR = r"(?:(?:19|20)\d\d|'?[0-2]\d|'?[89]\d)"
_YEARS = (
    rf"(?:(?:about|around)(?: an?)? )?(?:(?:early|mid|late)[- ]?)?"
    rf"(?:'?(?:19|20)?\d0'?s|{_YEAR}(?: ?(?:-|to|or|/) ?{_YEAR})?(?:-?ish)?)"
)
_COLOR = (
    r"(?:possibly )?(?:@colors|(?:dark|light|dk|lt)(?:[- ]colou?red)?)"
    r"(?! (?!@trim|@body_style)(?:@detail |in )?(?:@part|top)| front| @body_style with)"
)
_FILLER = re.compile(
    r"(?:(?:he|she|they|it|suspect|vehicle|is|was|are|may be|drives|driving|in|an?|and|with|ha[sd]|in color|colou?red|"
    r"apportioned(?: (?:tag|plate))?|unknown 28|"
    r"model|unknown (?:year|yr|make|model|color)|(?:vyr|vma|vmo|vst|vco|color|make|year)[/:])"
    r"(?: |$|(?<=[/:]))|[/,-] ?)"
)
_NCIC_COLORS = {"dbl": "dark blue", "lbl": "light blue", "dgr": "dark green", "lgr": "light green"}
_WHO_SAW_IT = (
    r"[^.]{0,60}?\b(?:shows?|showed|saw|noticed|observed|reported|described(?: it)?(?: as)?) "
    r"(?=an? (?:@colors|dark|light|@make|\d{4}))"
)
_LEAD_IN = (
    r"^(?:(?!(?:not|no|never|other|like|similar|than|witness\w*|towing|pulling)\b|@colors |@make |@trim |"
    r"\d{2,4} (?!h))\S+ ){1,9}?(?<!\bor )(?<!\band )"
    r"(?=(?:\d{2,4} )?@colors (?:\S+ )?(?:@make|@body_style|\w+(?:$|,| ))|\d{4} (?:@colors|@make))"
)
"""Whose it is and how that is known, before the vehicle itself."""
_SAYS_NO_MORE = re.compile(
    r"(?:(?:the|suspect|veh(?:icle)?:?|s?he|they|may|might|could|also|poss(?:ibly)?|be|is|was|were|left|fled|in|"
    r"operating|driving|an?|his|her|their) )+"
)
_WHOSE = re.compile(r" (?:registered|reg) to ")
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
    if "color" not in draft and " with " not in typed.description.lower():  # `ram maroon mud tires`
        tinted = (each for each in draft.facts.get("details", ()) if pattern("(?:an? )?@hue ").match(each))
        box("description").leave(next(tinted, "") if typed.description else "", Fate.DOUBTFUL)
    return Car.model_validate(draft.facts)


def _plate_and_state(plate: Typed, state: Typed, draft: Draft) -> None:
    state.text = re.sub(r"(?i)^usa?-", "", state.text)
    if re.fullmatch(plates.STATE, plate.text.lower()) and not re.fullmatch(plates.STATE, state.text.lower()):
        plate.text, state.text = state.text, plate.text
    doubted = re.fullmatch(rf"(?:poss\w*\.? |maybe )({plates.STATE})|({plates.STATE}) ?\?", state.text.lower())
    if doubted and not plate:
        draft.facts |= {"state": plates.state_code(doubted[1] or doubted[2]), "plate": Plate(is_unsure=True)}
    elif found := re.match(rf"({plates.STATE})(?!\w| or | maybe)", state.text.lower()) if state else None:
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
    plate.text = re.sub(rf"(?i)^({plates.STATE}) unk\w*$", r"\1 plate", plate.text)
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
    has_none = re.match(r"(?:none|no vehicle|n/a)\b|(?:left )?on foot|.{0,12}(?:n'?t|not) have a (?:car|veh)", text)
    if has_none and not re.search(r"\d|picked up by", text):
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
    text = _without_lead_in(text, box, draft.today) if name == "description" and "make" not in draft else text
    text = pattern(r"\bbox (?=@make)").sub("boxy ", re.sub(r"(?<=\d)in\b", "-inch", text))
    text = pattern(r"(@color) over (?=@color)").sub(
        r"\1 and ", re.sub(r"(?<=\w{3}) w (?=[a-z]{3}|an? )", " with ", text)
    )
    if found := _NCIC_STATE.search(text):
        text, draft.facts["state"] = text.replace(found[0], ""), plates.state_code(found[1])

    def take_plate(found: re.Match[str]) -> str:
        is_doubted = STORY.match(text, found.end() + 1) and not _WHOSE.match(text, found.end())
        if is_doubted or re.search(r"\b(?:vin|switched|stolen|personalized) $", text[: found.start()][-14:]):
            return found[0]
        if plates.read(found[0]) == (None, "", "") and not re.search(r"unk|\bno ", found[0]):  # `expired tag`
            return found[0].replace("plate", "tag")
        _plate(found[0], box, draft)
        return ","

    text = re.sub(
        r"\bunk(?:nown)? (?:lp|plates?|tags?)\b|\bno (?:plates?|tags?) (?:on file|yet|known|given|seen)", ",", text
    )
    text = re.sub(r"(?<=(?:tag|ate)) in (?:the )?(?:back|rear) (?:window|glass)", "", text)
    text = re.sub(r"\b((?:first|last) \w+) of (?:the )?(plate|tag)(?: is| are)?", r"\2 \1", text)
    text = plates.IN_A_LINE.sub(take_plate, plates.in_letters(text).replace(" apportioned ", " tag "))
    text = text.removeprefix("the witness states that ")
    text = re.sub(r"\bthere (?:is|are) ", "", re.sub(r"\bpass\b", "passenger", text))
    text = spelling.nearest(text, _color_names()) if name == "color" and not pattern("@hue").match(text) else text
    is_a_name = name in ("make", "model") and " " not in text and "/" not in text  # `RX` and `GEN` are no shorthand.
    for sentence in sentences(text if is_a_name else in_plain_words(text)):
        for clause in re.split(r", ?|(?<!with)(?<!and) (?=no \w)", sentence):
            _clause(clause.strip(), box, draft, name)


def _without_lead_in(text: str, box: Typed, today: date) -> str:
    """Unless those words give a fact, as the `tahoe` of `tahoe black 4 door` does."""
    if not (lead := pattern(_LEAD_IN).match(text)) or re.search("plate|tag", lead[0]):
        return text
    _clause(lead[0].strip(" ,"), Typed(lead[0], "", []), trial := Draft(today), "description")
    if any(name in trial for name in ("year", "make", "model", "plate", "body")):
        return text
    box.leave("" if _SAYS_NO_MORE.fullmatch(lead[0]) else box.recased(lead[0]), Fate.BACKGROUND)
    return text[lead.end() :]


def _clause(clause: str, box: Typed, draft: Draft, name: str) -> None:
    at, is_detail = 0, name == "details" and ("make" in draft or "model" in draft)
    while at < len(clause):
        filler = None if STORY.match(clause, at) and not clause.startswith("may be", at) else _FILLER.match(clause, at)
        end = _fact(clause, at, box, draft, name, is_detail=is_detail) or (filler.end() if filler else 0)
        if not (end := end or makes.take_unlisted(clause, at, box, draft, name)):
            break
        at = end + (clause[end : end + 1] == " ")
    details.read(clause[at:], box, draft)


def _fact(clause: str, at: int, box: Typed, draft: Draft, name: str, *, is_detail: bool) -> int:
    """Takes the fact that starts here, if one does, and returns where it ends."""

    def here(source: str) -> re.Match[str] | None:
        return pattern(f"(?:{source}){END}").match(clause, at)

    if not is_detail and (end := makes.take_listed(clause, at, draft, name)):
        return end
    is_no_size = r"(?! ?(?:ft|foot|feet|inch|wheeler|pass|in\b|\"))"
    if "year" not in draft and not is_detail and (found := here(_YEARS + is_no_size)):
        with suppress(ValueError):
            draft.facts["year"] = ranges.read_year(re.sub(r" an? ", " ", found[0]), draft.today)
            return found.end()
    if "color" not in draft and (found := here(_COLOR)):
        said = in_plain_words(found[0], "color", "shade").replace("/", " and ")
        draft.facts["color"] = re.sub(r"^(dark|light)(?:[- ]colou?red)?$", r"\1-colored", said)
        return found.end()
    if end := _trim_or_body(clause, at, draft, name, is_detail=is_detail):
        return end
    if not is_detail and (found := here(r"(?:possibly|probably|like)(?: an?)?(?= (?!\w+ing\b)[a-z])|or similar")):
        draft.facts["is_unsure"] = True
        if "make" in draft:  # The doubt would be put on the make as well.
            box.leave(box.text, Fate.DOUBTFUL)
        return found.end()
    if "plate" not in draft and name not in ("make", "model") and (found := plates.UNLABELLED.match(clause, at)):
        if pattern(r"\d+ @color").fullmatch(found[0]):  # `Peterbilt 579 red`
            return 0
        _plate(found[0], box, draft)
        box.leave(found[0].upper(), Fate.DOUBTFUL)
        return found.end()
    return 0


def _trim_or_body(clause: str, at: int, draft: Draft, name: str, *, is_detail: bool) -> int:
    def here(source: str) -> re.Match[str] | None:
        return pattern(f"(?:{source}){END}").match(clause, at)

    describes_a_part = r" @part| (?:@detail|@color) " if is_detail else " @part"
    if found := here(r"(\d\d) ?(?:ft|foot|feet)(?= ?$| @body_style)"):
        draft.add("trim", f"{found[1]}-foot")
        return found.end()
    if found := (
        here(r"(?:reported )?(stolen) (?:out of|from) @town$")
        or here(r"([24][ -]?d(?:oo)?r|@trim(?<=cab|car)|lifted|lowered|squatted)")
        or here(rf"(?!@part)(@trim)(?:(?= @body_style)|(?!{describes_a_part}))")
    ):
        draft.add("trim", vocabulary.english(found[1], "trim"))
        return found.end()
    if found := here(r"@body_style(?! seat)"):
        body, part = vocabulary.english(found[0], "body_style"), here("@part")
        is_a_part = (part and part.end() >= found.end() + (name == "body")) or here(r"(?:van|truck|car) @part")
        if not is_a_part and draft.facts.get("body", "") in ("", "car", "truck", body):
            draft.facts["body"] = body
            return found.end()
    return 0


@cache
def _color_names() -> frozenset[str]:
    return frozenset(term.english for term in vocabulary.spellings("color").values())
