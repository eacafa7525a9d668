"""The other traits: who someone is to the child, what they need or have with them, and where they are bound."""

import re

from alerts import prose
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person import weapons
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.person.traits import Traits, sex_of
from amber.facts.reading.place.place_names import named_place
from amber.facts.reading.typed import Typed
from amber.facts.reading.vehicle.plates import STATE
from amber.facts.sheet import Fate

_NOBODYS = re.compile(
    r"neighbor|contact|employee|\bfriend$|acquaintance|stranger|relative|coach|worker|landlord|roommate"
)
_OWNER = r"(?:(?:the|their|his|her) )?(?:(?:child|children|victim|girl|boy)'s )?"

TRAITS: Traits = Traits()


@TRAITS.add(
    rf"{_OWNER}(?:(?P<owner>@relative|\w+)'s )?(?:an? )?(?P<kin>(?:@kinship ){{0,3}}@relative)"
    r"(?: (?:of|to) (?:the )?(?:child's )?(?P<of>both(?: children)?|all(?: three| 3)?|child(?:ren)?|victim|\w+))?"
    r"(?: by marriage)?"
)
def _relationship(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    owner, kin = found["owner"] or found["of"] or "child", found["kin"]
    is_subject = re.match(
        r"(?: only| just)? (?:states?|says|said|advised|reports?|told|thinks|was|isn't|met|knows|saw|heard|called)\b",
        found.string[found.end() :][:18],
    )
    is_someone_else = len({draft.facts.get("sex", ""), sex_of(kin)} - {""}) > 1
    if not draft.is_suspect or is_subject or is_someone_else or "relationship" in draft:
        return False
    if vocabulary.find(owner, "relative"):
        phrase = f"the {owner}'{'' if owner.endswith('s') else 's'} {kin}"
    elif owner in ("family", "baby", "infant"):
        phrase = f"the {owner}'s {kin}"
    elif not re.match(r"both|all|child|victim|girl|boy", owner):
        if owner not in typed.names and spelling.is_ordinary(owner) and not typed.text.lower().startswith(owner):
            return False  # `father of the younger two`
        phrase = f"{capitalized(owner)}'s {kin}"
    elif found[0].startswith(("her ", "his ")) and re.search("husband|wife", kin):
        return False  # It is not the child's, and does not say whose.
    elif _NOBODYS.search(kin):
        phrase = prose.with_article(kin)
    elif re.search(r"(?:boy|girl)friend|husband|wife|partner|fiancé", kin) and not re.match(_OWNER[:-1], found[0]):
        phrase = prose.with_article(kin)  # It does not say whose.
    else:
        phrase = f"the child's {kin}"
    draft.facts["relationship"] = phrase
    return True


@TRAITS.add(r"(?:an? )?((?:[a-z]{3,} ){0,2}@role)(?: (?:on|at|from|for) (?:the )?[a-z' ]{3,30}$)?")
def _role(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """How a suspect knows the child, if not as a relative: `church van driver`."""
    is_plain = all(spelling.may_be_a_noun(word) or vocabulary.find(word, "kinship") for word in found[1].split())
    if not (is_plain and typed.path.endswith("relationship")) or "relationship" in draft or found[0] == "driver":
        return False
    draft.facts["relationship"] = prose.with_article(found[1])
    return True


@TRAITS.add(
    r"(?:goes by|may go by|also known as|nickname|street name|answers to):? (?:is )?"
    r"(?!(?:is|he|she|they|his|her|the)\b)(\"[^\"]+\"|([\w'-]+)(?: \2\b)?)",
    sure=True,
)
def _nickname(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.set("nickname", capitalized(found[1].strip('"')), typed, found[0])


@TRAITS.add(r"(?:is |has )?(?:an? )?(@need)|(\w+ (?:months|mos|weeks|wks) pregnant)", sure=True)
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


@TRAITS.add(
    r"(?:walks with|uses) (?:an? )?(cane|limp|walker)|(?:is |left |fled )?(on foot)(?: with the child)?(?= ?$)"
    r"|(do not approach|use caution)",
    sure=True,
)
def _manner(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add(
        "remarks", f"walks with a {found[1]}" if found[1] else "is on foot" if found[2] else "should not be approached"
    )


@TRAITS.add(
    r"(?:(?:may|might|could) be |possibly |probably |believed to be )(?:heading|headed|going|traveling|on the way) "
    r"(?:to|toward|for) (?P<to>.+)|(?:has )?(?:ties to|family in) (?P<ties>.+)",
    sure=True,
)
def _bound_for(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    where = named_place(found["to"] or found["ties"], typed)
    draft.add("remarks", f"may be heading to {where}" if found["to"] else f"has ties to {where}")


@TRAITS.add(rf"(?:is |originally )?from ((?:[a-z]+ ){{0,2}}{STATE}|@town)$")
def _home(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if draft.is_suspect:
        draft.add("remarks", f"is from {named_place(found[1], typed)}")
    return draft.is_suspect


@TRAITS.add(
    r"(?:(?:his|her) )?hair may (?:have been|be) (cut or dyed|dyed or cut|cut|dyed)"
    r"|may have (cut or dyed|dyed or cut|cut|dyed) (?:(?:his|her) )?hair",
    sure=True,
)
def _changed_hair(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("remarks", f"may have {found[1] or found[2]} hair")


@TRAITS.add(
    r"(?:(?:was|is|last seen) )?(?:(?P<verb>riding|pulling|walking)|had|has|with) (?:an? |his |her )?"
    r"(?P<what>(?:(?:@colors|small|large|bmx|mountain|wire|shopping) ){0,3}"
    r"(?:bike|bicycle|scooter|cart|wagon|dog|puppy))$",
    sure=True,
)
def _brought_along(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    what = prose.with_article(found["what"].replace("bmx", "BMX"))
    draft.add("remarks", f"was last seen {found['verb'] or 'with'} {what}")


@TRAITS.add(r"(?:caution:? )?(?:violent tendencies|known to be violent|considered violent)", sure=True, warning=True)
def _violent(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    if draft.is_suspect:
        draft.add("remarks", "should not be approached")
    return draft.is_suspect


@TRAITS.add(
    r"may be (?:injured|hurt|(?:using|riding|on) (?:a |the )?(?:city )?(?:bus|train))$"
    r"|may try to leave the (?:state|country)$|has access to an? (?:boat|plane)$",
    sure=True,
)
def _as_it_was_put(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("remarks", re.sub(r"(using|riding|on) (?=city|bus|train)", r"\1 a ", found[0]))


@TRAITS.add(r"@hue @hair_detail(?! @garment)")
def _hair_detail(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("hair_words", found[0])


@TRAITS.add(r"(?:is |are )?masked|(?:with|wearing|in) masks", sure=True)
def _masked(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("clothing", "masks" if draft.facts.get("count", 1) > 1 else "a mask")


@TRAITS.add(r"(?:will not|won't|does not|doesn't|may not) (?:answer|respond) to (?:his |her )?name", sure=True)
def _no_answer(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.add("remarks", "may not answer when called")


@TRAITS.add(
    r"(?:is |was |may be |possibly )?(?:driving|drives|operating|(?:left|fled) in) (?:an? |his |her )?"
    r"((?:@colors|@make|\d{4}).*)",
    sure=True,
)
def _vehicle(found: re.Match[str], draft: Draft, typed: Typed) -> None:
    draft.vehicles.append(found[1])


@TRAITS.add(weapons.PHRASE, sure=True, warning=True)
def _weapon(found: re.Match[str], draft: Draft, typed: Typed) -> bool:
    """Amid other words it is hard to tell whose it is, so the coordinator is asked."""
    before, after = found.string[: found.start()], found.string[found.end() :]
    if not draft.is_suspect or before.endswith("of "):
        return False
    is_elsewhere = re.match(r" (?:found|recovered|seized|was|left)\b", after)
    is_unsure = (
        re.match(r" (?:(?:is |are )?missing|case|unknown|at home|in (?:the )?(?:home|house))\b", after) is not None
    )
    is_amid_words = bool(re.match(r" (?:on|at|in)\b", after)) and not re.search("armed|point|showed|displ", found[0])
    is_denied = weapons.is_denied(" ".join(before.split()[-6:]).replace("unknown", ""))
    if is_elsewhere or (is_denied and not weapons.is_denied(found[0])) or " but " in after:
        typed.leave(typed.recased(found.string), Fate.UNREAD)
    elif said := weapons.read(found[0], is_unsure=is_unsure or is_amid_words):
        if is_unsure:
            typed.leave(typed.recased(found.string), Fate.DOUBTFUL)
        draft.facts["armed"] = weapons.joined(draft.facts.get("armed", ""), said)
    return True
