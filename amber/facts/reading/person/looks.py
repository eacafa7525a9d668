"""The traits that tell what someone looks like: race, sex, age, size, hair, eyes and build."""

import re

from amber.facts.reading import ranges, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person import hair
from amber.facts.reading.person.traits import EYE_COLOR, RACE_CODES, SEXES, Traits, race_in_words
from amber.facts.reading.typed import Typed
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Fate

_SEX = "|".join(sorted(SEXES, key=len, reverse=True))
_ABOUT = r"(?:(?:about|around|roughly|possibly|between) |~ ?)?"
_TO = r" ?(?:-|to|or) ?"
_NUMBER = r"(?:\d{1,3}(?:\.\d| 1/2)?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w{3,5}teen)"
_AGE_UNIT = (
    r"[- ]?(?:(?:years?|yrs?|months?|mos?|mths?|weeks?|wks?|days?)\.?(?:[- ]old| of age)?|y/o|y\.o\.?|yoa|yo|m/o)"
)
_FEET = (
    r"(?:[1-7]|three|four|five|six)(?: 1/2)? ?(?:'|ft\b\.?|ft(?=\d)|feet|foot)"
    r"(?: ?-?(?:1[01]|0?\d)(?![\d'])(?: ?(?:\"|''|inch(?:es)?|in\b\.?(?! (?:an?|the|his|her)\b)))?)?"
)
_BARE_HEIGHT = (
    r"(?:[2-7]-(?:1[01]|0?\d)|[2-7](?:0\d|1[01])|[4-6] (?:1[01]|\d)(?= \d{2,3}(?:\b|lb))|(?<=about )[4-6] 1?\d)"
)
_POUNDS = r" ?(?:lbs?\b\.?|pounds|#|kgs?)"
_NOT_OF_A_THING = r"(?! (?:(?:@colors|@detail|@brand|@hair_look) )?(?:@garment|@hair))"
_NOT_OF_A_NAMED_THING = r"(?! (?:(?!@hue|@build|@hair|@mark|wearing|with|in\b|and|has|had)[a-z']+ ){1,3}@garment)"
"""The `black` of `black Bass Pro hat` is no race."""

TRAITS: Traits = Traits()


@TRAITS.add(rf"(?:dob|date of birth|born):? ?({ranges.BIRTH_DATE})", sure=True)
def _birth_date(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    """The date itself is never published."""
    draft.facts.setdefault("age", ranges.read_age(found[1], draft.today))


@TRAITS.add(
    rf"(?:(?P<count>two|2|three|3) )?(?P<race>(?:possibly )?@race(?:(?: or |/)@race)?) (?P<sex>{_SEX})(?! bun)"
    r"(?: or (?P<other>@race) (?P=sex))?",
    sure=True,
)
def _race_and_sex(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    race = " or ".join(filter(None, [found["race"], found["other"]]))
    if found["count"] and draft.is_suspect:
        draft.facts["count"] = 2 if found["count"] in ("two", "2") else 3
    if race_in_words(race) not in draft.facts.get("race", ""):
        draft.set("race", race_in_words(race), typed, found[0])
    _take_sex(found["sex"], draft, typed)


@TRAITS.add(r"(two|2|three|3) (?:unknown )?(males|men|females|women|juveniles|subjects|suspects|teens)\b", sure=True)
def _several(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if draft.is_suspect:
        draft.facts["count"] = 2 if found[1] in ("two", "2") else 3
        if found[2] in SEXES:
            _take_sex(found[2], draft, typed)
    return draft.is_suspect


@TRAITS.add(rf"(?:sex:? )?(?:unknown )?({_SEX})(?! voice| bun)|sex:? ([mf])")
def _sex(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    _take_sex(found[1] or {"m": "male", "f": "female"}[found[2]], draft, typed)


def _take_sex(word: str, draft: Draft, typed: Typed) -> None:
    draft.set("sex", SEXES[word], typed, word)
    if word in ("man", "woman"):
        draft.facts["noun"] = word


@TRAITS.add(rf"{_ABOUT}{_NUMBER}(?:{_TO}{_NUMBER})?{_AGE_UNIT}(?! (?:pregnant|ago|level))", sure=True)
def _age(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found[0].removesuffix(" of age"), draft.today), typed, found[0])


@TRAITS.add(rf"(?:aged?:? |in (?:his|her|their) )?(?P<age>{_ABOUT}{ranges.DECADE}(?:{_TO}{ranges.DECADE})?)")
def _age_band(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found["age"], draft.today), typed, found[0])


@TRAITS.add(r"newborn|(?:infant|toddler)(?! @garment| @relative| car| seat)")
def _stage_of_life(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """It stands only if no age is given."""
    if not draft.is_suspect:
        draft.facts["stage"] = ranges.read_age(found[0], draft.today)
    return not draft.is_suspect


@TRAITS.add(rf"aged?:? ?({_ABOUT}{_NUMBER}(?:{_TO}{_NUMBER})?(?:{_AGE_UNIT})?)", sure=True)
def _labelled_age(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found[1], draft.today), typed, found[0])


@TRAITS.add(
    rf"(?:(?:hgt|ht|height|stands):? ?(?:is )?)?(?P<height>{_ABOUT}(?:{_FEET}(?:{_TO}{_FEET})?|"
    rf"\d\d(?:{_TO}\d\d)? ?(?:\"|inches|in\b(?= ?$| \d| tall)))(?:ish)?)(?: tall| long(?= ?$))?"
    rf"|(?:hgt|ht|height):? ?(?P<labelled>{_BARE_HEIGHT}|\d\d)",
    sure=True,
)
def _height(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("height", ranges.read_height(found["height"] or found["labelled"]), typed, found[0])


@TRAITS.add(
    rf"(?:(?:wgt|wt|weight|weighs|weighing):? ?)?"
    rf"(?P<weight>{_ABOUT}\d{{1,3}}(?:{_TO}\d{{2,3}})?\+?{_POUNDS}(?: \d\d? ?oz)?)"
    rf"|(?:wgt|wt|weight|weighs|weighing):? ?(?P<labelled>{_ABOUT}\d{{1,3}}(?:{_TO}\d{{2,3}})?)",
    sure=True,
)
def _weight(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("weight", ranges.read_weight(found["weight"] or found["labelled"]), typed, found[0])


@TRAITS.add(rf"{_ABOUT}(?P<first>{_BARE_HEIGHT})(?:{_TO}{_BARE_HEIGHT})?(?: tall)?")
def _bare_height(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """`210` is a weight unless another number follows it, and a child's `6-8` is an age."""
    height, has_more = ranges.read_height(found[0]), re.match(r" \d{2,3}(?!\d)", found.string[found.end() :][:5])
    is_an_age = not draft.is_suspect and "age" not in draft and "-" in found["first"] and not has_more
    if "height" in draft or is_an_age or height.low < (48 if draft.is_suspect else 24 if has_more else 36):
        return False
    draft.facts["height"] = height
    return True


@TRAITS.add(
    rf"{_ABOUT}(?P<first>\d{{1,3}})(?:{_TO}\d{{1,3}})?(?:\+|-?ish)?"
    r"(?![+.:/]\d|(?<!\d\d) (?:@garment|@mark)| (?:hours|miles|times))"
)
def _bare_number(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    number = int(found["first"])
    is_an_age = 12 <= number <= 90 if draft.is_suspect else number <= 20 and "height" not in draft
    if not (is_an_age or draft.is_suspect or "height" in draft or "age" in draft):  # `W/M 78 510 165`
        is_an_age = "sex" in draft and len(found["first"]) < 3
        if is_an_age and not re.match(r",? [4-6](?:'|[01]\d |-\d| ?f)", found.string[found.end() :][:7]):
            typed.leave(f"{found[0]} years old", Fate.DOUBTFUL)  # It could be a child's weight.
    if is_an_age and "age" not in draft and len(found["first"]) < 3:
        draft.facts["age"] = ranges.read_age(found[0], draft.today)
    elif "weight" not in draft and (number > 90 if draft.is_suspect else "height" in draft):
        draft.facts["weight"] = ranges.read_weight(found[0])
    else:
        return False
    return True


@TRAITS.add(
    rf"(?P<hair>@hue)(?:/| |, )(?P<eyes>{EYE_COLOR})(?: eyes)?(?!/| and @hue| complexion)"
    rf"(?:(?<=/blue)|(?<=/green)|(?<=/brown)|(?<=/hazel)|{_NOT_OF_A_THING})"
)
def _hair_then_eyes(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """Before a garment it may be that garment's colors, unless it stands where NCIC has it, after the weight."""
    is_after_weight = re.search(r"\d(?:#| ?lbs?)?,? $", found.string[: found.start()][-8:])
    is_natural = re.search("black|brown|blond|gray|sandy", found["hair"]) and "hair_words" not in draft
    if not pattern(_NOT_OF_A_THING).match(found.string, found.end()) and not (
        (is_after_weight and is_natural) or pattern(" @hue").match(found.string, found.end())
    ):
        return False
    is_race = found["hair"] in ("white", "black") and "race" not in draft and "/" not in found[0]
    if "eyes" in draft or is_race or vocabulary.find(found["hair"].split()[-1], "shade"):
        return False
    draft.add("hair_words", found["hair"])
    draft.facts["eyes"] = found["eyes"]
    return True


@TRAITS.add(
    rf"(?P<eyes>{EYE_COLOR}(?:(?:/|-| or ){EYE_COLOR})?|dark|light)[- ](?:eyes|eyed)|eyes?:? (?P<after>{EYE_COLOR})",
    sure=True,
)
def _eyes(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("eyes", (found["eyes"] or found["after"]).replace("/", "-"), typed, found[0])


@TRAITS.add(rf"hair:? (?!{EYE_COLOR} eyes(?! {EYE_COLOR}))(?P<after>@colors)|(?P<phrase>{hair.PHRASE})", sure=True)
def _hair(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    words = found["after"] or found["phrase"]
    if not draft.is_suspect and "race" not in draft and (both := pattern(r"(white|black) (@hue .*)").match(words)):
        draft.facts["race"], words = race_in_words(both[1]), both[2]  # `white blond hair`
    if words != "hair":
        draft.add("hair_words", words)


@TRAITS.add(
    r"(?P<before>@complexion)[- ](?:complexion|skinned|skin(?: tone)?)"
    r"|(?:complexion|skin):? (?P<after>@complexion)"
    r"|(?:very )?(?P<alone>(?:deeply )?tanned|(?<=very )tan|sunburnt|sunburned|pale)",
    sure=True,
)
def _complexion(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("complexion", vocabulary.english(found[found.lastgroup or 0], "complexion"), typed, found[0])


@TRAITS.add(r"(?:(?:very|real) )?(?P<build>@build|medium|average)(?: build| built| frame)", sure=True)
def _named_build(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("build", vocabulary.english(re.sub("medium|average", "medium-built", found["build"]), "build"))


@TRAITS.add(
    r"(?:(?:very|real) )?(?!(?:small|large|short) (?:@hair|(?:@colors )?(?:dog|puppy)|(?!with|and|has)[a-z]+ @mark))"
    r"(?!(?:short|heavy|small|large) @colors (?!male|female|man|woman))"
    r"(@build)(?:(?<=bald)|(?<=heavy)(?! coat| jacket)|(?! (?!(?:ski )?mask)@garment"
    r"| sleeves?(?! tat)| wear\b| @relative)"
    r"(?! (?:beard|mustache|goatee|scar|tattoo(?! sleeve)|mole|birthmark|burn|mark|gap|bruise|cast|stubble|sideburn)))"
)
def _build(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("build", vocabulary.english(found[1], "build"))


@TRAITS.add(
    rf"(?:rac|race):? (?P<code>[wbhai])|(?:race:? )?(?P<race>(?:possibly )?@race(?: or @race)?)"
    rf"{_NOT_OF_A_THING}{_NOT_OF_A_NAMED_THING}(?!/| and @hue| @mark)"
)
def _race(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if found["race"] == "hispanic" and draft.facts.get("race") == "white":  # NCIC has no code for it.
        del draft.facts["race"]
    if "race" in draft:
        return race_in_words(found["race"] or "") in draft.facts["race"]
    draft.facts["race"] = race_in_words(found["race"] or RACE_CODES[found["code"]])
    return True


@TRAITS.add(
    r"(?:@hair_look )?(?:(?:dirty |strawberry )?blond|brunette|auburn)(?! @garment| @mark| @hair_detail)|redhead(?:ed)?"
)
def _hair_color(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("hair_words", re.sub("redhead(ed)?", "red", found[0].replace("brunette", "brown")))
