"""The traits that a line about a person can hold, each with the pattern that finds it.

A sure trait is taken wherever it stands. The others, such as a bare `34` or `white`, are taken only between phrases.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from alerts import prose
from amber.facts.reading import ranges, spelling, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person import hair, weapons
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.place.place_names import named_place
from amber.facts.reading.typed import Typed
from amber.facts.reading.vocabulary import END, pattern
from amber.facts.sheet import Fate

RACE_CODES = {"w": "white", "b": "black", "h": "hispanic", "a": "asian", "i": "native american"}
SEXES = {
    **dict.fromkeys(("male", "man", "boy", "guy", "gentleman", "males", "men"), "male"),
    **dict.fromkeys(("female", "fem", "woman", "girl", "lady", "females", "women"), "female"),
}
EYE_COLOR = r"(?:(?:dark|light) )?(?:black|brown|blue|green|gray|hazel|amber)"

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
_BARE_HEIGHT = r"(?:[2-7]-(?:1[01]|0?\d)|[2-7](?:0\d|1[01])|[4-6] (?:1[01]|\d)(?= \d{2,3}\b))"
_POUNDS = r" ?(?:lbs?\b\.?|pounds|#|kgs?)"
_NOT_OF_A_THING = r"(?! (?:(?:@colors|@detail|@brand|@hair_look) )?(?:@garment|@hair))"
_NOBODYS = re.compile(r"neighbor|contact|employee|\bfriend$|acquaintance|stranger|relative|coach|worker|landlord")
_OWNER = r"(?:(?:the|their|his|her) )?(?:(?:child|children|victim|girl|boy|baby)'s )?"

_Take = Callable[[re.Match[str], Draft, Typed], object]


@dataclass(frozen=True)
class Trait:
    source: str
    take: _Take
    """Returns False, or raises ValueError, if the words turn out to mean something else."""
    is_sure: bool
    is_warning: bool
    """It is looked for even inside a story, since it must never be missed."""

    def match(self, text: str, at: int) -> re.Match[str] | None:
        return pattern(f"(?:{self.source}){END}").match(text, at)


TRAITS: list[Trait] = []


def _trait(source: str, *, sure: bool = False, warning: bool = False) -> Callable[[_Take], None]:
    return lambda take: TRAITS.append(Trait(source, take, sure, warning))


def sex_of(relative: str) -> str:
    if re.search(r"(?:mother|aunt|sister|wife|girlfriend|niece)$", relative):
        return "female"
    return "male" if re.search(r"(?:father|uncle|brother|husband|boyfriend)$", relative) else ""


def race_in_words(plain: str) -> str:
    said = pattern("@race").sub(lambda race: vocabulary.english(race[0], "race"), plain.replace("/", " or "))
    return " or ".join(dict.fromkeys(said.split(" or ")))


@_trait(rf"(?:dob|date of birth|born):? ?({ranges.BIRTH_DATE})", sure=True)
def _birth_date(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    """The date itself is never published."""
    draft.facts.setdefault("age", ranges.read_age(found[1], draft.today))


@_trait(
    rf"(?:(?P<count>two|2|three|3) )?(?P<race>(?:possibly )?@race(?:(?: or |/)@race)?) (?P<sex>{_SEX})"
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


@_trait(r"(two|2|three|3) (?:unknown )?(males|men|females|women)", sure=True)
def _several(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if draft.is_suspect:
        draft.facts["count"] = 2 if found[1] in ("two", "2") else 3
        _take_sex(found[2], draft, typed)
    return draft.is_suspect


@_trait(rf"(?:sex:? )?(?:unknown )?({_SEX})(?! voice)|sex:? ([mf])")
def _sex(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    _take_sex(found[1] or {"m": "male", "f": "female"}[found[2]], draft, typed)


def _take_sex(word: str, draft: Draft, typed: Typed) -> None:
    draft.set("sex", SEXES[word], typed, word)
    if word in ("man", "woman"):
        draft.facts["noun"] = word


@_trait(rf"{_ABOUT}{_NUMBER}(?:{_TO}{_NUMBER})?{_AGE_UNIT}(?! (?:pregnant|ago|level))", sure=True)
def _age(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found[0].removesuffix(" of age"), draft.today), typed, found[0])


@_trait(rf"(?:aged?:? |in (?:his|her|their) )?(?P<age>{_ABOUT}{ranges.DECADE}(?:{_TO}{ranges.DECADE})?|newborn)")
def _age_band(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found["age"], draft.today), typed, found[0])


@_trait(rf"aged?:? ?({_ABOUT}{_NUMBER}(?:{_TO}{_NUMBER})?(?:{_AGE_UNIT})?)", sure=True)
def _labelled_age(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("age", ranges.read_age(found[1], draft.today), typed, found[0])


@_trait(
    rf"(?:(?:hgt|ht|height|stands):? ?(?:is )?)?(?P<height>{_ABOUT}(?:{_FEET}(?:{_TO}{_FEET})?|"
    rf"\d\d(?:{_TO}\d\d)? ?(?:\"|inches|in\b(?= ?$| \d| tall)))(?:ish)?)(?: tall| long(?= ?$))?"
    rf"|(?:hgt|ht|height):? ?(?P<labelled>{_BARE_HEIGHT}|\d\d)",
    sure=True,
)
def _height(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("height", ranges.read_height(found["height"] or found["labelled"]), typed, found[0])


@_trait(
    rf"(?:(?:wgt|wt|weight|weighs|weighing):? ?)?"
    rf"(?P<weight>{_ABOUT}\d{{1,3}}(?:{_TO}\d{{2,3}})?\+?{_POUNDS}(?: \d\d? ?oz)?)"
    rf"|(?:wgt|wt|weight|weighs|weighing):? ?(?P<labelled>{_ABOUT}\d{{1,3}}(?:{_TO}\d{{2,3}})?)",
    sure=True,
)
def _weight(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("weight", ranges.read_weight(found["weight"] or found["labelled"]), typed, found[0])


@_trait(rf"{_ABOUT}(?P<first>{_BARE_HEIGHT})(?:{_TO}{_BARE_HEIGHT})?(?: tall)?")
def _bare_height(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """`210` is a weight unless another number follows it, and a child's `6-8` is an age."""
    height, has_more = ranges.read_height(found[0]), re.match(r" \d{2,3}\b", found.string[found.end() :][:5])
    is_an_age = not draft.is_suspect and "age" not in draft and "-" in found["first"] and not has_more
    if "height" in draft or is_an_age or height.low < (48 if draft.is_suspect else 24 if has_more else 36):
        return False
    draft.facts["height"] = height
    return True


@_trait(
    rf"{_ABOUT}(?P<first>\d{{1,3}})(?:{_TO}\d{{1,3}})?(?:\+|-?ish)?"
    r"(?![+.:/]\d|(?<!\d\d) (?:@garment|@mark)| (?:hours|miles|times))"
)
def _bare_number(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    number = int(found["first"])
    is_an_age = 12 <= number <= 90 if draft.is_suspect else number <= 20 and "height" not in draft
    if is_an_age and "age" not in draft and len(found["first"]) < 3:
        draft.facts["age"] = ranges.read_age(found[0], draft.today)
    elif "weight" not in draft and (number > 90 if draft.is_suspect else "height" in draft):
        draft.facts["weight"] = ranges.read_weight(found[0])
    else:
        return False
    return True


@_trait(
    rf"(?P<hair>@hue)(?:/| |, )(?P<eyes>{EYE_COLOR})(?: eyes)?(?!/| and @hue| complexion)"
    rf"(?:(?<=/blue)(?= @hue)|(?<=/green)(?= @hue)|(?<=/brown)(?= @hue)|{_NOT_OF_A_THING})"
)
def _hair_then_eyes(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    is_race = found["hair"] in ("white", "black") and "race" not in draft and "/" not in found[0]
    if "eyes" in draft or is_race or vocabulary.find(found["hair"].split()[-1], "shade"):
        return False
    draft.add("hair_words", found["hair"])
    draft.facts["eyes"] = found["eyes"]
    return True


@_trait(
    rf"(?P<eyes>{EYE_COLOR}(?:(?:/|-| or ){EYE_COLOR})?|dark|light)[- ](?:eyes|eyed)|eyes?:? (?P<after>{EYE_COLOR})",
    sure=True,
)
def _eyes(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("eyes", (found["eyes"] or found["after"]).replace("/", "-"), typed, found[0])


@_trait(rf"hair:? (?!{EYE_COLOR} eyes(?! {EYE_COLOR}))(?P<after>@colors)|(?P<phrase>{hair.PHRASE})", sure=True)
def _hair(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    words = found["after"] or found["phrase"]
    if not draft.is_suspect and "race" not in draft and (both := pattern(r"(white|black) (@hue .*)").match(words)):
        draft.facts["race"], words = race_in_words(both[1]), both[2]  # `white blond hair`
    if words != "hair":
        draft.add("hair_words", words)


@_trait(
    r"(?P<before>@complexion)[- ](?:complexion|skinned|skin(?: tone)?)"
    r"|(?:complexion|skin):? (?P<after>@complexion)"
    r"|(?:very )?(?P<alone>(?:deeply )?tanned|(?<=very )tan|sunburnt|sunburned|pale)",
    sure=True,
)
def _complexion(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("complexion", vocabulary.english(found[found.lastgroup or 0], "complexion"), typed, found[0])


@_trait(r"(?:(?:very|real) )?(?P<build>@build|medium|average)(?: build| built| frame)", sure=True)
def _named_build(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("build", vocabulary.english(re.sub("medium|average", "medium-built", found["build"]), "build"))


@_trait(
    r"(?:(?:very|real) )?(?!(?:short|heavy|small|large) @colors (?!male|female|man|woman))"
    r"(@build)(?:(?<=bald)|(?<=heavy)(?! coat| jacket)|(?! (?!(?:ski )?mask)@garment| sleeve| wear| @relative)"
    r"(?! (?:beard|mustache|goatee|scar|tattoo|mole|birthmark|burn|mark|gap|bruise|cast|stubble|sideburn)))"
)
def _build(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("build", vocabulary.english(found[1], "build"))


@_trait(
    rf"(?:rac|race):? (?P<code>[wbhai])|(?:race:? )?(?P<race>(?:possibly )?@race(?: or @race)?)"
    rf"{_NOT_OF_A_THING}(?!/| and @hue| @mark)"
)
def _race(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if "race" in draft:
        return race_in_words(found["race"] or "") in draft.facts["race"]
    draft.facts["race"] = race_in_words(found["race"] or RACE_CODES[found["code"]])
    return True


@_trait(
    r"(?:@hair_look )?(?:(?:dirty |strawberry )?blond|brunette|auburn)(?! @garment| @mark| @hair_detail)|redhead(?:ed)?"
)
def _hair_color(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("hair_words", re.sub("redhead(ed)?", "red", found[0].replace("brunette", "brown")))


@_trait(
    rf"{_OWNER}(?:(?P<owner>@relative|\w+)'s )?(?:an? )?(?P<kin>(?:@kinship ){{0,3}}@relative)"
    r"(?: (?:of|to) (?:the )?(?:child's )?(?P<of>both(?: children)?|all(?: three| 3)?|child(?:ren)?|victim|\w+))?"
)
def _relationship(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    owner, kin = found["owner"] or found["of"] or "child", found["kin"]
    is_subject = re.match(
        r" (?:states?|says|said|advised|reports?|told|thinks|was|isn't|met|knows|saw|heard|called)\b",
        found.string[found.end() :][:12],
    )
    is_someone_else = len({draft.facts.get("sex", ""), sex_of(kin)} - {""}) > 1
    if not draft.is_suspect or is_subject or is_someone_else or "relationship" in draft:
        return False
    if vocabulary.find(owner, "relative"):
        phrase = f"the {owner}'{'' if owner.endswith('s') else 's'} {kin}"
    elif not re.match(r"both|all|child|victim|girl|boy|baby", owner):
        if owner not in typed.names and spelling.is_ordinary(owner) and not typed.text.lower().startswith(owner):
            return False  # `father of the younger two`
        phrase = f"{capitalized(owner)}'s {kin}"
    elif _NOBODYS.search(kin):
        phrase = prose.with_article(kin)
    elif re.search(r"(?:boy|girl)friend|husband|wife|partner|fiancé", kin) and not re.match(_OWNER[:-1], found[0]):
        phrase = prose.with_article(kin)  # It does not say whose.
    else:
        phrase = f"the child's {kin}"
    draft.facts["relationship"] = phrase
    return True


@_trait(
    r"(?:goes by|also known as|nickname|street name|answers to):? (?:is )?"
    r"(?!(?:is|he|she|they|his|her|the)\b)(\"[^\"]+\"|([\w'-]+)(?: \2\b)?)",
    sure=True,
)
def _nickname(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("nickname", capitalized(found[1].strip('"')), typed, found[0])


@_trait(r"(?:is |has )?(?:an? )?(@need)|(\d+ (?:months|mos|weeks|wks) pregnant)", sure=True)
def _need(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    need = (
        vocabulary.english(found[1], "need")
        if found[1]
        else f"is {found[2].replace('mos', 'months').replace('wks', 'weeks')}"
    )
    if re.match("speaks|does not speak|uses a wheelchair|has a stutter", need):
        draft.add("remarks", need)
    elif draft.is_suspect:
        typed.leave(need, Fate.BACKGROUND)
    else:
        draft.add("medical_need", need)


@_trait(
    r"(?:walks with|uses) (?:an? )?(cane|limp|walker)|(?:is |left |fled )?(on foot)(?= ?$)|(do not approach)", sure=True
)
def _manner(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add(
        "remarks", f"walks with a {found[1]}" if found[1] else "is on foot" if found[2] else "should not be approached"
    )


@_trait(
    r"(?:(?:may|might|could) be |possibly |probably |believed to be )(?:heading|headed|going|traveling|on the way) "
    r"(?:to|toward|for) (?P<to>.+)|(?:has )?(?:ties to|family in) (?P<ties>.+)",
    sure=True,
)
def _bound_for(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    where = named_place(found["to"] or found["ties"], typed)
    draft.add("remarks", f"may be heading to {where}" if found["to"] else f"has ties to {where}")


@_trait(r"(?:caution:? )?(?:violent tendencies|known to be violent|considered violent)", sure=True, warning=True)
def _violent(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if draft.is_suspect:
        draft.add("remarks", "should not be approached")
    return draft.is_suspect


@_trait(r"@hue @hair_detail(?! @garment)")
def _hair_detail(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("hair_words", found[0])


@_trait(r"(?:is |are )?masked|(?:with|wearing|in) masks", sure=True)
def _masked(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("clothing", "masks" if draft.facts.get("count", 1) > 1 else "a mask")


@_trait(r"(?:will not|won't|does not|doesn't|may not) (?:answer|respond) to (?:his |her )?name", sure=True)
def _no_answer(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("remarks", "may not answer when called")


@_trait(
    r"(?:is |was |may be |possibly )?(?:driving|drives|operating|(?:left|fled) in) (?:an? |his |her )?"
    r"((?:@colors|@make|\d{4}).*)",
    sure=True,
)
def _vehicle(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.vehicles.append(found[1])


@_trait(weapons.PHRASE, sure=True, warning=True)
def _weapon(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """Amid other words it is hard to tell whose it is, so the coordinator is asked."""
    before, after = found.string[: found.start()], found.string[found.end() :]
    if not draft.is_suspect or before.endswith("of "):
        return False
    is_elsewhere = re.match(r" (?:found|recovered|seized|was|left)\b", after)
    is_unsure = re.match(r" (?:missing|case|unknown|at home|in (?:the )?(?:home|house))\b", after) is not None
    is_amid_words = bool(re.match(r" (?:on|at|in)\b", after)) and not re.search("armed|point|showed|displ", found[0])
    is_denied = weapons.is_denied(" ".join(before.split()[-6:]).replace("unknown", ""))
    if is_elsewhere or (is_denied and not weapons.is_denied(found[0])) or " but " in after:
        typed.leave(typed.recased(found.string), Fate.UNREAD)
    elif said := weapons.read(found[0], is_unsure=is_unsure or is_amid_words):
        if is_unsure:
            typed.leave(typed.recased(found.string), Fate.DOUBTFUL)
        draft.facts["armed"] = weapons.joined(draft.facts.get("armed", ""), said)
    return True
