"""What stands out on a vehicle: `a dent in the driver's door`."""

import re

from amber.facts.reading import things, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.story import STORY
from amber.facts.reading.typed import Typed, in_plain_words, says_nothing
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Fate

_NO_DETAIL = re.compile(r"(?:seen|it's|victim's|boyfriend's|mother's|personalized|switched|child|follow|no longer)\b")
_A_PART = r"(?:(?:left|right|front|rear|back|passenger|passenger-side|driver's|side|@part) ){0,3}@part"
_PART_THEN_FAULT = rf"^(?:the )?({_A_PART}) (?:is |are )?(missing|broken out|broken|dented|cracked|smashed)(?=$| with)"
_EVERY_VEHICLE_HAS = (
    r"(?:an? |the )?(?:(?:left|right|front|rear|back) )*(?:windows?|doors?|hood|bumper|fender|roof|windshield|"
    r"tag|exhaust)"
    r"|driver's side|passenger side"
)


def read(words: str, box: Typed, draft: Draft) -> None:
    text = in_plain_words(words, "color", "shade", "part", "detail", "brand").replace("/", " and ")
    text = re.sub(r"\b(?:shot|smashed|knocked) out\b", "broken out", text.replace("no further description", ""))
    text = re.sub(r"\b(front|rear) passenger(?! side)", r"\1 passenger-side", text).replace(
        "dark tinted", "darkly tinted"
    )
    text = (
        re.sub(r"(?: still)? on it\b", "", text)
        .replace("driver door", "driver's door")
        .replace("primer gray", "gray primer")
    )
    text = pattern(_PART_THEN_FAULT).sub(lambda found: f"{found[2].removesuffix(' out')} {found[1]}", text)
    text = pattern(rf"^(?!front end|rear end)({_A_PART}) damage\b").sub(r"damage to \1", text)
    text = re.sub(r"^the (.+) is held on with tape", r"taped \1", text)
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
        color = pattern(r"@colors(?= ?$)").search(body[1])
        draft.facts |= {"color": color[0]} if color and "color" not in draft else {}
        before = body[1][: color.start()] if color else body[1]
        draft.add("trim", box.checked(re.sub(r"\b(?:his|her|their|the|\w+'s)\b", "", before).strip()))
    text = re.sub(r"\bmissing an? ", "missing ", text)
    text = re.sub(r"^on (\d\d)s$", r"\1-inch rims", text)
    for thing in things.split(text, "part"):
        is_on_a_part = pattern(r".+ (?:on|in) (?:\w+ ){0,2}(?:@part|back|sides?|front)").fullmatch(thing.text)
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
