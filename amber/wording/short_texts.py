"""The alert where there is little room: on phones, in social media and on highway signs. Rank 1 matters most."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from alerts.activation import phone_texts
from alerts.cap import wea
from alerts.fitting import ALWAYS, Characters, Fact, Fitted, Sentence, Sign, fit
from alerts.fitting.rooms import Chosen
from alerts.officials import phones
from alerts.plans.amber import SIGN_WIDTH, AmberPlan
from alerts.plans.wording import fill
from alerts.web import site
from amber.facts.reading.person.traits import sex_of
from amber.facts.sheet import Car, FactSheet, Person, Plate
from amber.wording import leads, phrases
from amber.wording.english import English, gapped
from amber.wording.spanish import Spanish

LONGEST_POST = 280
_KNOWN_BY_THEIR_KIND = ("ATV", "side-by-side", "boat", "motorcycle", "18-wheeler", "bobtail truck", "motorhome")
"""Few people know their models, and a Polaris Ranger would be taken for a Ford."""
_ANOTHER = 2
"""How much less a second vehicle or suspect matters than the first."""


@dataclass(frozen=True)
class Brief:
    """What the short texts are written from."""

    facts: FactSheet
    area: str
    seen_at: datetime
    url: str
    spanish: Mapping[str, str]
    is_update: bool = False
    kind: AmberPlan = field(default_factory=lambda: site.plan().amber)

    @property
    def has_company(self) -> bool:
        """Whoever is with a missing adult is no suspect, unless police believe in an abduction."""
        return self.kind.seeks == "adult" and not self.facts.abducted


def for_phones(values: Mapping[str, Any]) -> dict[str, str]:
    return {name: fitted.text for name, fitted in fitted_for_phones(values).items()}


def fitted_for_phones(values: Mapping[str, Any]) -> dict[str, Fitted]:
    """A plan that has drafts of its own keeps them."""
    brief, drafts = values["brief"], values["brief"].kind.short_texts
    english, spanish = English(), Spanish(brief.spanish)
    return {
        "short": _drafted(drafts.phone_short, values, wea.SHORT) or _fitted(_short(brief, english), wea.SHORT),
        "long": _drafted(drafts.phone_long, values, wea.LONG) or _fitted(_long(brief, english), wea.LONG),
        "short_es": _fitted(_short(brief, spanish), wea.SHORT),
        "long_es": _fitted(_long(brief, spanish), wea.LONG),
    }


def all_clear(values: Mapping[str, Any]) -> dict[str, str]:
    """It is prepared before anyone knows how the search will end, so it says only that the alert has."""
    name, in_spanish = values["alert_name"], Spanish({}).alert_name(values["alert_name"])
    where = values["city"] or values["area"]
    english = [
        f"The {name} for {values['first_names']}{at} has ended. Thank you for looking." for at in (f" from {where}", "")
    ]
    spanish = [f"Terminó la {in_spanish}{at}. Gracias por su ayuda." for at in (f" de {where}", "")]
    drafts = {"": [f"{values['authority'].removeprefix('the ')}: {english[0]}", *english], "_es": spanish}
    return {
        key: phone_texts.first_fitting(drafts["_es" * key.endswith("_es")], most)
        for key, most in phone_texts.LIMITS.items()
    }


def correction(values: Mapping[str, Any]) -> dict[str, str]:
    """It names the child, so that it cannot be taken for another alert. The town gives way to the sender."""
    children, town = values["brief"].facts.children, values["city"] or values["area"]
    unnamed = "un menor" if children and phrases.victim(children) == "child" else "una persona"
    named = " y ".join(each.first_name for each in children) * all(each.first_name for each in children) or unnamed
    in_spanish = f"{Spanish({}).alert_name(values['alert_name'])} por {named}, de {town}"
    full, brief = (
        phone_texts.correction(
            values["authority"], values["alert_name"], f"for {values['first_names']}{where}", in_spanish
        )
        for where in (f" from {town}", "")
    )
    has_no_sender = full["short"].startswith("FALSE")
    return full | {"short": brief["short"]} if has_no_sender and not brief["short"].startswith("FALSE") else full


def for_social_media(values: Mapping[str, Any]) -> str:
    drafted = _drafted(values["brief"].kind.short_texts.social, values, LONGEST_POST)
    return (drafted or _fitted(_long(values["brief"], English(), is_a_post=True), LONGEST_POST)).text


def vehicle_in_brief(cars: tuple[Car, ...]) -> str:
    """`silver Honda Accord, LA plate 482 XKD`."""
    wanted = (
        fact
        for car in by_usefulness(cars)[:1]
        for fact in _vehicle(car.model_copy(update={"year": None}), English(), 0)
    )
    return "".join(fact.glue + fact.full for fact in wanted if fact.full).strip()


def signs(cars: tuple[Car, ...], *, is_drill: bool = False, opening: Sequence[str] = ()) -> list[list[str]]:
    """Two phases of three lines. With no vehicle to look for, a sign has nothing to tell a driver."""
    known = [
        car for car in by_usefulness(cars) if car.make or car.model or car.body or (car.plate and car.plate.characters)
    ]
    if not known:
        return []
    lines = fit(_on_a_sign(known[0]), Sign(3, SIGN_WIDTH)).text.splitlines()
    opening = list(opening or site.plan().amber.short_texts.sign)
    return [
        ["THIS IS A DRILL", opening[0], "DO NOT POST"] if is_drill else opening,
        ["LOOK FOR", *lines, "PLATE UNKNOWN"][max(0, len(lines) - 2) :][:3],
    ]


def sign_opening(brief: Brief) -> list[str]:
    is_adult = all(each.is_adult for each in brief.facts.children)
    return [line.replace("CHILD", "ADULT") if is_adult else line for line in brief.kind.short_texts.sign]


def by_usefulness(cars: tuple[Car, ...]) -> list[Car]:
    """One with a whole plate first, and then one with part of a plate."""
    return sorted(cars, key=lambda car: (not (car.plate and car.plate.whole), not (car.plate and car.plate.characters)))


def _short(brief: Brief, say: English) -> list[Sentence]:
    facts, cars = brief.facts, by_usefulness(brief.facts.vehicles)
    if brief.kind.seeks != "child":
        return _short_in_plain_words(brief, say)
    lead = f"{say.alert_name(brief.kind.name_for_the_public)}: {say.who(facts.children)}"
    feared, missing = (say.what_happened(facts.children, abducted=each)[1] for each in (bool(facts.abducted), False))
    what = Fact("", f"{lead} {feared}", ALWAYS, f"{lead} {missing}" * (feared != missing), full_rank=3)
    where = Fact("where", facts.last_seen.city or say.area(brief.area), 1, glue=", ")
    has_names = all(each.name for each in facts.children)
    names = Fact("the name", say.names(facts.children) if has_names else "", 7 if cars else 2)
    ages = Fact("the age", say.ages(facts.children), 8 if cars else 4, glue=", ", needs=names if has_names else None)
    first = facts.children[0] if len(facts.children) == 1 else Person()
    looks = Fact(
        "what the child looks like", say.kind_of_person(first, is_child=True) if first.race else "", 9, glue=", "
    )
    call = say.words["call"].format(911)
    return [
        Sentence([what, where]),
        Sentence([names, ages, looks]),
        *(Sentence(_vehicle(car, say, 10 * index)) for index, car in enumerate(cars)),
        Sentence([_armed(facts.suspects, say)]),
        Sentence([Fact("", call, ALWAYS, say.words["call_briefly"].format(911), full_rank=4)]),
    ]


def _short_in_plain_words(brief: Brief, say: English) -> list[Sentence]:
    facts, cars = brief.facts, by_usefulness(brief.facts.vehicles)
    where = Fact("where", facts.last_seen.city or say.area(brief.area), 1, glue=", ")
    taken = say.what_happened(facts.children, abducted=True)[1] if facts.abducted and facts.children else ""
    sought = facts.children or facts.suspects[:1]
    names = Fact("the name", say.names(sought) * all(each.name for each in sought) if sought else "", 7 if cars else 3)
    worn = [_bare(say.phrase("clothing", item)) for each in sought for item in each.clothing[:1] if len(sought) == 1]
    return [
        Sentence([*_plain_lead(brief, say), Fact("the abduction", taken, 2, glue=", "), where]),
        Sentence([names, *(Fact("the clothing", each, 8, glue=", ", needs=names) for each in worn if names.full)]),
        *(Sentence(_vehicle(car, say, 10 * index)) for index, car in enumerate(cars)),
        Sentence([_armed(facts.suspects, say)]),
        Sentence([Fact("", say.words["call"].format(911), ALWAYS)]),
    ]


def _plain_lead(brief: Brief, say: English) -> list[Fact]:
    who, age, condition = leads.parts(brief.facts, brief.kind.seeks, say)
    briefly = say.words["sought_briefly"] if brief.kind.seeks == "suspect" else ""
    return [
        Fact("", who, ALWAYS, briefly, full_rank=4),
        Fact("the age", age, 2, glue=", "),
        Fact("the medical need", condition, 3, glue=", "),
    ]


def _long(brief: Brief, say: English, *, is_a_post: bool = False) -> list[Sentence]:
    facts, seen, words = brief.facts, brief.facts.last_seen, say.words
    numbers = f" {words['or']} ".join(filter(None, [phones.for_reading(facts.tip_line), "911"]))
    direction = Fact("the direction of travel", say.phrase("direction", seen.direction), 10)
    return [
        *([_lead(brief, say, is_a_post=is_a_post)] if brief.kind.seeks == "child" else _plain_opening(brief, say)),
        *(
            Sentence(_vehicle(car, say, _ANOTHER * index, in_detail=True), f"{words['or' if index else 'look_for']} ")
            for index, car in enumerate(by_usefulness(facts.vehicles))
        ),
        *(
            Sentence(
                _suspect(each, say, _ANOTHER * index),
                f"{words['may_be_with'] if brief.has_company else say.suspect(each)}: ",
            )
            for index, each in enumerate(facts.suspects)
        ),
        *(
            Sentence(_child(each, say, _in_the_lead(brief)), each.first_name and f"{each.first_name}: ")
            for each in facts.children
        ),
        Sentence([direction], f"{words['direction']} "),
        Sentence([Fact("the warning", words["do_not_approach"] * (brief.kind.seeks == "suspect"), 1)]),
        Sentence([Fact("", words["if_seen"].format(numbers), ALWAYS, words["call"].format(numbers), full_rank=11)]),
        Sentence([Fact("the link", brief.url if say.code == "en" else f"{brief.url}{say.code}/", 2)], stop=""),
    ]


def _plain_opening(brief: Brief, say: English) -> list[Sentence]:
    facts, words = brief.facts, say.words
    source = re.sub("^the ", "", say.authority(brief.kind.authority))
    update = f"{words['an_update']}:" * brief.is_update
    lead = [Fact("", f"{source}:", 3), Fact("", update, ALWAYS), *_plain_lead(brief, say)]
    names = say.names(facts.children) * all(each.name for each in facts.children) if facts.children else ""
    town = f"{words['was_last_seen']} {facts.last_seen.city or say.area(brief.area)}"
    seen = [
        Fact("the name", names, 1),
        Fact("where", town, 1, glue=", "),
        Fact("", words["abducted"] * bool(facts.abducted and facts.children), 2, glue=", "),
    ]
    return [Sentence(lead), Sentence(seen)]


def _in_the_lead(brief: Brief) -> list[str]:
    """The medical need that the first words have told."""
    if brief.kind.seeks != "adult" or len(brief.facts.children) > 1:
        return []
    return [need for need in brief.facts.children[0].medical_need if English().condition(need)][:1]


def _lead(brief: Brief, say: English, *, is_a_post: bool) -> Sentence:
    children, amber, words = brief.facts.children, brief.kind, say.words
    name = say.alert_name(amber.name_for_the_public) + (f" {words['update']}" if brief.is_update else "")
    source = name if is_a_post else f"{name} {words['from']} {say.authority(amber.authority)}"
    happened, _ = say.what_happened(children, abducted=bool(brief.facts.abducted))
    town = brief.facts.last_seen.city or say.area(brief.area)
    ages = say.ages(children)
    return Sentence(
        [
            Fact("", f"{source}:", ALWAYS, f"{name}:", full_rank=5),
            Fact("", say.names(children), ALWAYS, say.who(children), full_rank=1),
            Fact("the age", ages and f"{ages},", 4, glue=", "),
            Fact("", happened, ALWAYS),
            Fact("where", f"{words['from'] if say.code == 'en' else words['in']} {town}", 1),
            Fact("", f"{words['on']} {brief.seen_at:%B} {brief.seen_at.day}" if is_a_post else "", 4),
        ]
    )


def _vehicle(car: Car, say: English, less: int, *, in_detail: bool = False) -> list[Fact]:
    parts, label = _vehicle_parts(car, say), "another vehicle" if less else "the vehicle"
    is_no_car = car.body in _KNOWN_BY_THEIR_KIND
    in_order = ("body",) if car.is_unsure or is_no_car else ("model", "body", "make")
    main = next((name for name in in_order if parts[name]), "body")
    noun = Fact(label, parts[main] or say.words["a_vehicle"], 2 + less)
    ranks = {"color": 2, "make": 4, "model": 4, "body": 5, "year": 8}
    said = [
        noun if name == main else Fact(f"{label}'s {name}", text, ranks[name] + less, needs=noun)
        for name, text in parts.items()
    ]
    full, short = say.plate(car)
    has_characters = bool(car.plate and car.plate.characters)
    needs = None if has_characters and not less else noun
    rank = (2 if less else 1) if has_characters else 5  # Another vehicle's plate cannot go before the vehicle.
    said.append(Fact("the plate", full, rank + less, short, 6 + less, ", ", needs))
    details = (_bare(say.phrase("details", each)) for each in car.details if in_detail)
    return [*said, *(Fact(f"what stands out on {label}", each, 10 + less, glue=", ", needs=noun) for each in details)]


def _vehicle_parts(car: Car, say: English) -> dict[str, str]:
    """A model such as `300` or `CRV` means little without its make, and a doubt covers both."""
    parts = say.vehicle(car)
    name = f"{parts['make']} {parts['model']}".strip()
    if car.is_unsure and name:
        del parts["model"]
        return parts | {"make": "", "model": f"({say.words['possibly']} {name})"}
    if car.model and (car.model[0].isdigit() or len(car.model) < 4 or car.model.startswith("Model")):
        return parts | {"make": "", "model": name}
    return parts


def _armed(suspects: tuple[Person, ...], say: English) -> Fact:
    armed = [each for each in suspects if re.search("armed|carry", each.armed)]
    sure = [each for each in armed if each.armed.startswith("is armed")]
    return Fact("the warning of a weapon", say.is_armed(sure or armed, is_sure=bool(sure)) if armed else "", 3)


def _suspect(person: Person, say: English, less: int) -> list[Fact]:
    kind, kin = say.kind_of_person(person, is_child=False), say.phrase("relationship", person.relationship, person.sex)
    kind = "" if kin and sex_of(person.relationship) and not (person.race or person.build) else kind
    armed = say.phrase("armed", person.armed, person.sex).removeprefix("is ").removeprefix("está ")
    briefly = re.sub(r" (?:with|con) .*?(?=$| and dangerous| y peligros)", "", armed)
    return [
        Fact("the suspect's name", person.name or person.nickname, 3 + less),
        Fact("who the suspect is to them", _bare(kin), 8 + less, glue=", "),
        Fact("what the suspect looks like", kind, (6 if person.name else 3) + less, glue=", "),
        Fact("the suspect's age", say.brief_age(person), 7 + less, glue=", "),
        *_looks(person, say, "the suspect", (10 if person.name else 7) + less),
        Fact("the warning of a weapon", armed, 2, briefly if briefly != armed else "", 7, ", "),
    ]


def _child(person: Person, say: English, told: list[str]) -> list[Fact]:
    whose, untold = f"the {phrases.victim([person])}", (each for each in person.medical_need if each not in told)
    urgent_first = sorted(untold, key=lambda each: not each.startswith("needs"))
    needs = filter(None, (say.phrase("medical_need", each) for each in urgent_first))
    return [
        Fact(f"what {whose} looks like", say.kind_of_person(person, is_child=True), 5),
        *_looks(person, say, whose, 5),
        *(Fact("the medical need", each, 7 if at else 4, glue=", ") for at, each in enumerate(needs)),
    ]


def _looks(person: Person, say: English, whose: str, rank: int) -> list[Fact]:
    worn = [_bare(said) for each in person.clothing if (said := say.phrase("clothing", each))]
    first = Fact(f"{whose}'s clothing", say.wearing(worn[0]) if worn else "", rank, glue=", ")
    marks = (_bare(say.phrase("marks", each)) for each in person.marks)
    return [
        Fact(f"{whose}'s height", say.brief_height(person.height) if person.height else "", rank + 4, glue=", "),
        Fact(f"{whose}'s weight", say.weight(person.weight) if person.weight else "", rank + 7, glue=", "),
        Fact(f"{whose}'s hair", _bare(say.phrase("hair", person.hair)), rank + 2, glue=", "),
        Fact(f"{whose}'s eyes", say.eyes(person.eyes) if person.eyes else "", rank + 8, glue=", "),
        *(Fact(f"{whose}'s marks", each, rank + 4, glue=", ") for each in marks),
        first,
        *(Fact(f"some of {whose}'s clothing", each, rank + 3, glue=", ", needs=first) for each in worn[1:]),
    ]


def _on_a_sign(car: Car) -> list[Sentence]:
    make, model = ("", "") if car.is_unsure and car.body else (car.make, car.model)
    noun = next((each for each in (model, car.body, make) if 0 < len(each) <= SIGN_WIDTH), "vehicle")
    ranks = [(car.color, 2), (make, 3 if noun[0].isdigit() else 4), (model, 1), (car.body, 3)]
    facts = [Fact("", text, 1 if text == noun else rank) for text, rank in ranks]
    facts += [Fact("", "vehicle" if noun == "vehicle" else "", 1), Fact("", phrases.years(car, "-"), 6)]
    plate = next((each.strip() for each in _plate_for_a_sign(car) if len(each.strip()) <= SIGN_WIDTH), "")
    return [Sentence(facts), Sentence([Fact("", plate, 1 if car.plate and car.plate.characters else 5)])]


def _plate_for_a_sign(car: Car) -> list[str]:
    """The fullest form first."""
    known, state = car.plate or Plate(), car.state if len(car.state) == 2 else ""
    if known.characters:
        kind = "TEMP" if known.is_temporary else "LIC" if known.whole else "PARTIAL"
        return [f"{state} {kind} {gapped(known)}", f"{state if known.whole else kind} {gapped(known)}", gapped(known)]
    if known.is_missing:
        return ["NO PLATE"]
    return [f"{state} TEMP TAG" if known.is_temporary else state and f"{state} PLATES{'?' * known.is_unsure}"]


def _bare(phrase: str) -> str:
    return re.sub(r"^(?:an?|the) ", "", phrase)


def _fitted(sentences: list[Sentence], limit: int) -> Fitted:
    fitted = fit(sentences, _OnPhones(limit))
    return fitted if fitted.fits else replace(fitted, text=phone_texts.first_fitting([fitted.text], limit))


class _OnPhones(Characters):
    def write(self, sentences: Sequence[Chosen]) -> str:
        return phone_texts.showable(super().write(sentences))


def _drafted(drafts: tuple[str, ...], values: Mapping[str, Any], limit: int) -> Fitted | None:
    if not drafts:
        return None
    return Fitted(phone_texts.first_fitting((fill(draft, **values) for draft in drafts), limit), [], fits=True)
