"""Reads a line about a person from left to right: traits as they come, and between them what is worn or shown."""

import re

from amber.facts.reading import things
from amber.facts.reading.draft import Draft
from amber.facts.reading.person import circumstances, looks
from amber.facts.reading.person.phrasings import plain
from amber.facts.reading.person.traits import SEXES
from amber.facts.reading.story import STORY, is_background
from amber.facts.reading.things import Thing
from amber.facts.reading.typed import Typed, says_nothing, sentences, takes_something_back
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Fate

_TRAITS = looks.TRAITS + circumstances.TRAITS
_FILLER = re.compile(
    r"(?:either|he's|she's|he|she|they|it|both|who|is|was|are|were|has|have|had|an?|and|with|also|of|adult|last seen|"
    r"described (?:as|to be)|appears to be|the suspect|the child|suspect|subject|smt:?|marks?:|child(?= ?$| \d)|"
    r"strapped|race unknown|unknown (?:clothing(?: description)?|race|age)|unknown(?= (?:white|black|hispanic)))(?: |$)"
)
_HOW = (
    r"(?P<unsure>(?:possibly|probably|may be|believed to be) )?"
    r"(?:(?P<clothing>wearing|wears|last seen in|had on|in(?= (?:\S+ ){0,4}@garment)|wrapped in|clothing:)"
    r"|(?P<carrying>carrying|holding|pushing(?= .*stroller))) "
)
_LINK = re.compile(r"\b(?:of|on|to|by|for|from|at|in|the|a|an|his|her|than|like|over|under|no|not|number|size) $")
_LABEL = re.compile(r"\b(sex|race?|dob|age|hgt|ht|height|wgt|wt|weight|eyes?|hair|smt|complexion): ?")
_OF_THE_CHILD = re.compile(r"(?:the )?(?:child|children|victim|baby) (?:is|was|were|has|wearing|last)\b")
_PARTS_OF_THE_BODY = r"(?:(?:and|both|left|right|@body) ?)+"
_NOT_ABOUT_ANYONE = re.compile(
    r"\b(?:(?:please )?call|contact|cb|ph|phone)\b[^\d]{0,30}\d{3}\W{0,2}\d{3}\W?\d{4}[^.]*"
    r"|\(?\b\d{3}\W{1,2}\d{3}\W\d{4}\b|\b\d\d?:\d\d(?::\d\d)?\b|\b\d{3,4} hours\b|\bthank(?:s| you)\b.*"
)
"""Phone numbers and times, whose digits must not be taken for an age or a weight."""
_DID = re.compile(r"(?:jumped|walked|ran|got|went|came|drove|put|pulled|claimed|asked|while|but) ")
_MORE_OF_IT = r"(?P<color>@colors|@brand)? ?(?:(?:#|number )(?P<number>\d\d?))?"
_CARRIED = re.compile(r"suitcase|purse|(?:\w+ )?bag|lunch box|teddy bear|doll|stuffed \w+|pillow|tablet|case|cup")
_RIDDEN_IN = ("stroller", "car seat")
_LIKE_A_GARMENT = r"(?:an? )?(?:@colors|@detail|@brand) |[a-z ]+ [a-z]+[^s]s$"
_PRESENT = re.compile(r"(?:wearing|last seen in|carrying|holding|pushing) ")


def read(typed: Typed, draft: Draft, box: str = "", *, name: str = "") -> None:
    """`box` is `clothing`, `marks` or `armed` if the words were typed there. Only sure traits are looked for then."""
    if takes_something_back(typed.text):
        return typed.leave(typed.text, Fate.UNREAD)
    text = plain(typed)
    if _is_about_several(text):
        return typed.leave(typed.text, Fate.UNREAD)  # It is about two people, whose traits would be mixed.
    text = text.removeprefix(f"{name.lower()},") if " " in name.strip() else text
    for word in filter(None, name.lower().split()):
        text = re.sub(
            rf"(?:^|(?<=\. ))(?:(?:m[rs]s?|dr)\.? )?{re.escape(word)},? (?=(?:is|was|has|wearing|answers|goes) )",
            "",
            text,
        )
    for aside in _NOT_ABOUT_ANYONE.findall(text):
        typed.leave(typed.recased(aside), Fate.BACKGROUND)
    text = _NOT_ABOUT_ANYONE.sub(". ", text)
    line = _Line(typed, draft, box)
    for sentence in sentences(_LABEL.sub(r"\1 ", text)):
        line.slot = box if box != "armed" else ""
        if draft.is_suspect and _OF_THE_CHILD.match(sentence):
            typed.leave(typed.recased(sentence), Fate.UNREAD)
            continue
        for clause in re.split(r", ?|: (?!no|yes|unk)", sentence):
            line.read(clause.strip())
    return line.finish()


class _Line:
    def __init__(self, typed: Typed, draft: Draft, box: str) -> None:
        self.typed, self.draft, self.box = typed, draft, box
        self.slot, self.hedge = "", ""
        self.things: list[tuple[str, Thing]] = []

    def read(self, clause: str) -> None:
        at, run, story_from = 0, "", None
        if self.draft.facts.get("count", 1) > 1 and re.match(r"(?:one|the other|other|he|she)\b", clause):
            return self.typed.leave(self.typed.recased(clause), Fate.UNREAD)
        while at < len(clause):
            in_story = story_from is not None
            if end := self._trait(clause, at, run, in_story):
                self._close(run, story_from)
                at, run, story_from = end + (clause[end : end + 1] == " "), "", None
            elif not in_story and (how := _how_it_is_had(clause, at, is_amid_words=bool(run) or self.box == "armed")):
                self._close(run, None)
                self.slot, self.hedge = how.lastgroup or "", "possibly " if how["unsure"] else ""
                at, run = how.end(), ""
            elif not run and not STORY.match(clause, at) and (filler := _FILLER.match(clause, at)):
                at = filler.end()
                sex = {"he ": "male", "she ": "female", "he's ": "male", "she's ": "female"}.get(filler[0])
                if sex and not STORY.search(clause):  # In a story it may be anyone.
                    self.draft.facts.setdefault("pronoun", sex)
            else:
                is_of_the_child = self.draft.is_suspect and re.compile(r"(?:child|victim|baby) ").match(clause, at)
                if not in_story and (STORY.match(clause, at) or is_of_the_child or (run and _DID.match(clause, at))):
                    story_from = len(run)
                word = pattern(r'(?:"[^"]*"|@garment|@mark|@colors|\S*)\S* ?').match(clause, at)
                at, run = (word.end(), run + word[0]) if word and word[0] else (at + 1, run)
        return self._close(run, story_from)

    def finish(self) -> None:
        for slot, thing in self.things:
            self.draft.add(slot, self.typed.checked(things.in_words(thing), "garment"))

    def _trait(self, clause: str, at: int, run: str, in_story: bool) -> int:
        """Takes the trait that starts here, if one does, and returns where it ends."""
        follows_a_noun = not in_story and pattern(r"(?:@garment|@mark|@body) $").search(run[-30:])
        is_inside_a_phrase = bool(_LINK.search(run[-8:])) or (in_story and not self._is_new(clause, at))
        starts_a_thing = re.search(r"(?:carrying|holding|pushing) (?:an? )?$", clause[:at][-12:])
        is_between_phrases = not self.box and not starts_a_thing and (not run or follows_a_noun)
        for trait in _TRAITS:
            if (is_inside_a_phrase and not trait.is_warning) or not (trait.is_sure or is_between_phrases):
                continue
            if found := trait.match(clause, at):
                try:
                    if trait.take(found, self.draft, self.typed) is not False:
                        return found.end()
                except ValueError:
                    continue
        return 0

    def _is_new(self, clause: str, at: int) -> bool:
        """Whether a story gives way here to the description, which starts with the race and sex."""
        is_first = "race" not in self.draft and not clause[:at].endswith(("with ", "and "))
        return is_first and pattern(r"@race (?:fe)?male\b").match(clause, at) is not None

    def _close(self, run: str, story_from: int | None) -> None:
        listed = things.split(
            re.sub(r"(?: (?:and|with|is|was|has|an?|he|she))+ ?$", "", run[:story_from]), "garment", "mark"
        )
        story = run[story_from:].strip() if story_from is not None else ""
        if story and listed and (not listed[-1].kind or re.search(r"(?:'s|\bthe|\bhis|\bher) ", listed[-1].text)):
            story = f"{listed.pop().text} {story}"
        elif story and listed:
            story = f"{things.loose_end(listed[-1])} {story}".strip()
        for thing in listed:
            self._keep(thing)
        self.typed.leave(self.typed.recased(story), Fate.BACKGROUND)

    def _keep(self, thing: Thing) -> None:
        if says_nothing(thing.text) or thing.words[0] == "unknown":
            return
        last = self.things[-1][1] if self.things else Thing()
        is_described = self.slot and len(thing.words) <= 4 and pattern(_LIKE_A_GARMENT).match(thing.text)
        if self.box == "armed" and not self.slot:  # `in the glove box` tells where a weapon is, and nobody wears it.
            self.typed.leave(self.typed.recased(thing.text), Fate.BACKGROUND)
        elif not things.is_sayable(thing):
            self.typed.leave(
                self.typed.recased(thing.text), Fate.BACKGROUND if is_background(thing.text) else Fate.UNREAD
            )
        elif thing.kind:
            self._place(thing)
        elif last.kind and (more := pattern(_MORE_OF_IT).fullmatch(thing.text)):  # `jersey, white #22`
            at = last.words[0] in ("a", "an")
            last.words[at:at] = filter(None, [more["color"]])
            last.words += [f"#{more['number']}"] if more["number"] else []
            last.noun_at += bool(more["color"])
        elif last.kind and re.fullmatch(r'"[^"]+"(?: on (?:the )?(?:back|front))?', thing.text):
            last.words += ["with", *thing.words]
        elif last.kind == "mark" and pattern(_PARTS_OF_THE_BODY).fullmatch(thing.text):  # `tattoos on neck, left arm`
            is_placed = len(last.words) > last.noun_at + 1
            last.words += ["and" if is_placed else "on", thing.text.removeprefix("and ")]
        elif self.slot == "carrying" or is_described:
            self._place(thing)
        else:
            fate = Fate.BACKGROUND if is_background(thing.text) else Fate.UNREAD
            self.typed.leave(self.typed.recased(thing.text), fate)

    def _place(self, thing: Thing) -> None:
        if not self.box:
            for loose in (things.loose_end(thing), things.loose_start(thing)):
                self.typed.leave(self.typed.recased(loose), Fate.UNREAD)
        slot = {"garment": "clothing", "mark": "marks"}.get(thing.kind, self.slot)
        is_carried = self.slot == "carrying" or (thing.kind and _CARRIED.fullmatch(thing.words[thing.noun_at]))
        slot = "carrying" if is_carried and slot == "clothing" else slot
        if thing.kind and thing.words[thing.noun_at] in _RIDDEN_IN:
            where = "is pushing" if self.draft.is_suspect and "stroller" in thing.words else "was last seen with"
            return self.draft.add("remarks", f"{where} {self.typed.checked(things.in_words(thing))}")
        if not things.is_usual(thing):
            self.typed.leave(self.typed.recased(thing.text), Fate.DOUBTFUL)
        if self.hedge:
            thing.words.insert(0, self.hedge.strip())
            thing.noun_at, self.hedge = thing.noun_at + 1, ""
        return self.things.append((slot, thing))


def _is_about_several(text: str) -> bool:
    if re.search(r"\b(?:also|too) missing\b(?! from)", text):
        return True
    text = re.split(r"\b(?:took|taken|saw|seen with|left with)\b", text)[0] or text
    sexes = {SEXES[word] for word in re.findall(r"\b(?:(?:fe)?male|(?:wo)?man)\b", text)}
    sexes |= {"male" if word == "he" else "female" for word in re.findall(r"\b(s?he)(?: is|'s) ", text)}
    several = len(sexes) > 1 or len(pattern(r"@race (?:fe)?male\b").findall(text)) > 1
    return (several and "male or " not in text) or bool(
        re.search(r"\bcouple\b|^\d or \d | (?:or|and) (?:his|her) (?:\w+friend|current|ex)", text)
    )


def _how_it_is_had(clause: str, at: int, *, is_amid_words: bool) -> re.Match[str] | None:
    """`wearing` starts a list of clothes anywhere. `in` does so only at the start of a phrase."""
    how = pattern(_HOW).match(clause, at)
    return how if how and (not is_amid_words or _PRESENT.match(clause, how.start(how.lastgroup or 0))) else None
