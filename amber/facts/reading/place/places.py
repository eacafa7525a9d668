"""Where the child was last seen, which way they went, and where they may be going."""

import re

from alerts import states
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.place import roads
from amber.facts.reading.place.place_names import SMALL, named_place
from amber.facts.reading.place.roads import COMPASS, NUMBERED, POINTS, WAY
from amber.facts.reading.story import STORY
from amber.facts.reading.typed import Typed, in_plain_words, says_nothing, sentences
from amber.facts.reading.vocabulary import START, pattern
from amber.facts.sheet import Fate

_LEAD_IN = re.compile(
    r"^(?:(?:location:?|last seen:?|was|taken|(?:walk|jogg|runn|play|wait|sitt|stand)ing(?: home)?|"
    r"riding (?:his|her|a) \w+|near|at|in front of|in|on|from|by|behind|"
    r"(?:out|in)side(?: of)?|off(?: of)?(?! (?:post|base|campus|ramp)\b)|across from|next to|same as) )+"
)
_ON_THE_WAY = re.compile(r"(?:was )?(\w+ing (?:home )?(?:from|to) (?:the |an? )?(?:\w+ ){0,2}?\w+) (?:on|along) ")
_TIME = re.compile(
    r",? (?:@ ?|(?:sometime|between|at|around|about) )*"
    r"(?:\d[\d:-]* ?(?:hours|[ap]m|min\w* ago)|\d\d?:\d\d|midnight|noon|this (?:morning|afternoon|evening))\b.*"
)
_A_SENTENCE = re.compile(r"\b(?:he|she|they|was|were|is|are|has|had|got|went|ran)\b")
_WHAT_HAPPENED = re.compile(
    r"(?:(?:he|she|they|child|was|were|got|went|\w+ed) )+.{0,25}?\b(?:at|of|on|from|in|near|to) "
)
_SPOT_THEN_ROAD = (
    r"^((?:(?!@road)\S+ ){0,2}(?:@spot|grounds)|@business)(?<!lake)(?<!river)(?<!bayou) (?!@spot|@landmark)"
    r"(?!(?<=motel )6 )"
    rf"(?=(?:{COMPASS}) \w|highway \d|(?!on |at |in ){NUMBERED}|(?:(?!{SMALL})[\w']+ ){{1,2}}@road)"
)
_WANTS_THE = (
    rf"(?!{SMALL}|@spot)(?:(?:[a-z]*(?:mother|father)|family|friend|aunt|uncle|neighbor)'s"
    r"|(?:@business|\w+) (?:parking )?lot\b(?! \d))"
)
_OF_A_PLACE = (
    rf"{START}(?:@spot|@relative|@color|@body_style|{WAY}|{SMALL}|\w+bound\b|"
    r"(?:possibly|toward|block|foot|exit|area|side|past|level|floor|lot|site|miles?|marker|high rate of speed)\b)"
)
_SHORTEST_TO_MEND = 5
_WHO = re.compile(r"^(?:they|he|she|(?:the )?(?:vehicle|suspect|car))(?: was| were| is| are)?(?: seen)? ")
_HEDGE = re.compile(r"^(?:(?:may|might|could) be|believed to be|thought to be) ")
_NO_TOWN = (
    r"\d|[/,]|^(?:an?|none)\b| (?:dr|st|ave|rd|blvd)\.?$|"
    r"\b(?:hwy|between|@spot$)(?<!lake)(?<!park)(?<!bridge)(?<!bayou)(?<!river)(?<!beach)"
)
_GOING = re.compile(
    r"^direction of travel:? |\b(?:got|turned|took)(?: on| onto)? (?=i-|hwy|highway)|"
    r"\b(?:last seen )?(?:fled|left|went|drove|sped|took off|heading|headed|going|travell?ing|driving|last seen) "
)
_GOING_TO = re.compile(r"\b(?:heading|headed|going) (?:to |for |(?!toward|on |north|south|east|west|[nsew]/?b?\b))")
_BOUND_FOR = re.compile(
    r"^(?:(?:possibly|heading|headed|going|to|toward) "
    r"|(?:(?:the )?suspect |s?he )?has (?:(?:family|relatives|ties) (?:in|to) )?)+"
)
_ROAD_THEN_WAY = re.compile(
    rf"^(possibly )?(?:on )?(?!toward|to |into |{WAY}|on foot|possibly)((?:[\w'.-]+ ){{1,3}}?)({WAY})\b"
    rf"(?=$|,| (?:{SMALL}|high|possibly))(?! of| or )"
)
_STARTS_A_DIRECTION = re.compile(
    r"(?:possibly |probably )?"
    r"(?:\w+bound|(?:north|south)(?:east|west)?|east|west|toward|on|by|into|in|up|down|upriver|downriver|along|"
    r"across|over|through|out|away|back|off|uptown|downtown)\b"
)
_STARTS_WITH_A_ROAD = rf"(?:possibly )?(?!\w+ed |only )(?:{NUMBERED}|\d+\b|(?:\S+ ){{1,3}}(?:@road|toward))"


def city(typed: Typed) -> str:
    if re.match(r"(?i)(?:near|outside|north of|south of|east of|west of) ", typed.text):
        typed.leave(typed.text, Fate.BACKGROUND)  # The box asks only for the nearest town.
    text = re.sub(r"(?i)^(?:near|outside(?: of)?|(?:north|south|east|west) of|in) ", "", typed.text)
    text = re.sub(r"(?i),? (?:[a-z]{2}\.? \d{5}|\d{5})$|, ?[a-z]{2}\.?$", "", text)
    text = re.sub(rf"(?i), (?:{'|'.join(states.NAMES.values())})$|(?<=\w{{4}}) (?:la|tx|ms|ca|wi)$", "", text)
    text = re.sub(r"^(St|Ft|Mt) ", r"\1. ", capitalized(text))
    text = vocabulary.english(re.sub(r"(?i)\bsp[gr]+s\.?$", "Springs", text), "town")
    meant = spelling.mended(text.lower(), [term.english.lower() for term in vocabulary.spellings("town").values()])
    if not vocabulary.find(text, "town") and (meant != text.lower() or pattern(_NO_TOWN).search(text.lower())):
        text = text if meant == text.lower() else vocabulary.english(meant, "town")
        typed.leave(text, Fate.DOUBTFUL)
    if typed and len(text) < 3:
        typed.leave(text, Fate.UNREAD)
        return ""
    return text if typed else ""


def place(typed: Typed) -> str:
    """Words that can follow `near`."""
    text = _first_sentence(typed)
    text = re.sub(r"^s?he (?=was \w+ing )", "", text)
    text, *during = re.split(r",? (?=(?:during|while|when|after) )", text, maxsplit=1)
    typed.leave(typed.recased("".join(during)), Fate.BACKGROUND)
    if re.match(rf"(?:left|fled) (?:{WAY}|[nsew]b|in|with)\b", text):  # That is no place.
        typed.leave(typed.text, Fate.UNREAD)
        return ""
    text = re.sub(
        r"^(?:(?:an? )?(?:supervised )?visit(?:ation)?|trick or treating)(?: at| on|,) |^checked out of ", "", text
    )
    text = re.sub(r"^got off (?:the |his |her )?((?:school )?bus)(?: on| at)?", r"\1 stop on", text)
    if on_the_way := _ON_THE_WAY.match(text):  # Where they were going is not where they were.
        typed.leave(typed.recased(on_the_way[1]), Fate.BACKGROUND)
        text = text[on_the_way.end() :]
    elif riding := re.match(r"(?:was )?(riding (?:his|her|a) \w+)", text):
        typed.leave(typed.recased(riding[1]), Fate.BACKGROUND)
    if _A_SENTENCE.match(text) and (story := _WHAT_HAPPENED.match(text)):
        typed.leave(typed.recased(story[0]), Fate.BACKGROUND)
        text = text[story.end() :]
    text = re.sub(r"^@ ?", "", _LEAD_IN.sub("", text) if " " in text else text).replace("home address", "home")
    text = re.sub(r"(?<=\w\w) x (?=\w\w)|(?<=\d) n (?=\d)", " and ", text)
    text = re.sub(r" ?(?:/+|&) ?", " and ", re.sub(r" ?@ ?", " at ", text))
    text = re.sub(r"(?:the )?\b(\d+0) (?:blk|block)\.?(?: of)? ", r"the \1 block of ", text)
    text = re.sub(r"(?<=[a-z]{3}) (?<!near )(?<!from )(?=the \d+ block)", " in ", text)
    text = pattern(_SPOT_THEN_ROAD).sub(r"\1 on ", roads.written_out(text))
    said = named_place(f"the {text}" if pattern(_WANTS_THE).match(text) else text, typed)
    if corner := re.fullmatch(r"([a-z]+) and (\w+)", said):  # `canal and broad` are two streets.
        said = f"{corner[1].title()} and {corner[2].title()}"
    return _checked(f"the {said}" if re.match(rf"(?!{SMALL}|{COMPASS})[a-z]", said) else said, typed, 2)


def direction(typed: Typed) -> str:
    """Words that can follow `traveling`."""
    if not (text := _way_first(_first_sentence(typed))):
        return ""
    if not _STARTS_A_DIRECTION.match(text):
        is_road = pattern(_STARTS_WITH_A_ROAD).match(text) and not STORY.search(text)
        if not (is_road or pattern(r"possibly \w+(?: \w+)?|(?:\w+ ){1,2}@landmark|@town").fullmatch(text)):
            typed.leave(typed.text, Fate.UNREAD)
            return ""
        text = re.sub(r"^(possibly )?", r"\1on " if is_road else r"\1toward ", text)
    return _checked(named_place(text.replace("/", " or "), typed), typed, 1)


def destination(typed: Typed) -> str:
    text = _BOUND_FOR.sub("", _first_sentence(typed)).rstrip("? ").replace(" / ", "/").replace("/", " or ")
    text = re.sub(r"(?<=\w) possibly ", " or ", text)
    towns = (vocabulary.english(each, "town").lower() for each in text.split(" or "))
    return named_place(" or ".join(towns), typed)


def _checked(said: str, typed: Typed, most_unlisted: int) -> str:
    """Apart from names, a place is made of few kinds of word. Others may be a piece of the story."""
    others = pattern(_OF_A_PLACE).sub("", said).split()
    unlisted = [word for word in others if word.strip(",'s").isalpha() and word.islower()]
    if len(unlisted) > most_unlisted or _A_SENTENCE.search(said) or any(word.endswith("ing") for word in unlisted):
        typed.leave(said, Fate.DOUBTFUL)
    return said


def _is_a_story(clause: str) -> bool:
    return bool(
        STORY.search(clause)
        or _A_SENTENCE.search(clause)
        or re.match(r"left (?!on)|only |trick or|scene of|.* located ", clause)
    )


def _spelled_rightly(found: re.Match[str]) -> str:
    """A name is in no dictionary either, so only a long word that nothing marks as a name is mended."""
    word = found[0]
    starts_a_name = pattern(" (?:@road|@landmark)").match(found.string.lower(), found.end())
    if len(word) < _SHORTEST_TO_MEND or word.istitle() or starts_a_name:
        return word
    meant = {each for term in vocabulary.spellings("spot").values() for each in term.english.split()}
    mended = spelling.mended(word.lower(), meant)
    return word if mended == word.lower() else mended


def _way_first(plain: str) -> str:
    """`i-10 eb to ms` as `eastbound on i-10 toward mississippi`."""
    plain = re.sub(r"^(?:(?:got|left) )?on (?:an? |the )?(?:\w+ )?(bus|bicycle|bike|streetcar)\b", r"by \1", plain)
    plain = re.sub(r"^(?:ran|walked|running|walking)(?: off| away)? (?!on foot)", "on foot ", _WHO.sub("", plain))
    plain = re.sub(r"^(.+?),? possibly$", r"possibly \1", plain)
    text = _GOING.sub("", _GOING_TO.sub("toward ", _HEDGE.sub("possibly ", plain)))
    text = re.sub(r"(?<![\w'-])([nsew])(?:/?b|[- ]?bound)\b", lambda way: f"{POINTS[way[1]]}bound", text)
    text = _ROAD_THEN_WAY.sub(r"\1\3 on \2", roads.written_out(re.sub(rf"({COMPASS})[- ]bound", r"\1bound", text)))
    text = re.sub(rf"^((?:possibly )?{WAY}) (?!{SMALL}|down|into|possibly|high )", r"\1 on ", text)
    text = re.sub(r"(?<!next )(?<!back )\bto (?=\w)", "toward ", " ".join(text.split())).replace(" ,", ",")
    text = re.sub(rf"(?<=\d) possibly (?!{SMALL}|toward|{WAY})", " possibly toward ", text)
    text = re.sub(r"(?<=\w) possibly toward", ", possibly toward", text)
    return re.sub(r"(?: at)?(?: a)? high rate", " at a high rate", text)


def _first_sentence(typed: Typed) -> str:
    """The rest is the story of the case."""
    text = re.sub(r"(?i)\b(hwy|blvd|ave|rd|apt|poss|approx|dr|ln|mt|ft|blk|gen)\.", r"\1", typed.text)
    text = re.sub(r" ?\(([^)]{1,20})\)", r", \1", text)
    text = re.sub(r"(?i)\btow[ae]?rds?\b", "toward", re.sub(r"(?i)\bw/b\b", "wb", text))
    text = re.sub(r"\bSt\. (?=[A-Z][a-z]+ (?:was|were|is|has|had) )", "St; ", text)
    text = spelling.WORD.sub(_spelled_rightly, text)
    text = pattern(r"(?i)(?<=in a )@color").sub(lambda color: vocabulary.english(color[0], "color"), text)
    first, *rest = [*sentences(in_plain_words(text.lower()))] or [""]
    clauses = first.split(", ")
    story = [each for each in clauses[1:] if _is_a_story(each) and not each.startswith("where ")]
    if re.search(r"\b(?:pinged|ping|wearing|lpr)\b", clauses[0].partition(" per ")[0]):
        story = clauses
    elif seen := re.search(r" (?:on|per) (?:\w+ )?(?:camera|video).*| per .*", clauses[0]):
        clauses[0], rest = clauses[0][: seen.start()], [seen[0], *rest]
    for words in (*story, *rest):
        typed.leave(typed.recased(words), Fate.BACKGROUND)
    first = ", ".join(each for each in clauses if each not in story and not says_nothing(each))
    if when := _TIME.search(first):
        typed.leave(when[0], Fate.BACKGROUND)
        first = first[: when.start()]
    return "" if says_nothing(first) else re.sub(r"(?<![\w'-])(?:i|ih|interstate)[- ]?(\d{1,3})\b", r"i-\1", first)
