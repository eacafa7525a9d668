"""The words of short texts, posters and pages in Spanish. It is model-translated."""

import re
from collections.abc import Mapping
from datetime import datetime

from alerts import prose, states
from alerts.web import site
from amber.facts.reading import vocabulary
from amber.facts.sheet import Car, Person, Plate, Span
from amber.wording import glossary, phrases
from amber.wording.english import English, gapped
from amber.wording.glossary import Noun

_DAYS = ("lunes", "martes", "miércoles", "jueves", "viernes", "sábado", "domingo")
_MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre".split()
_UNITS = {"year": ("año", "años"), "month": ("mes", "meses"), "week": ("semana", "semanas"), "day": ("día", "días")}
_POINTS = {"north": "norte", "south": "sur", "east": "este", "west": "oeste", "northeast": "noreste"}
_POINTS |= {"northwest": "noroeste", "southeast": "sureste", "southwest": "suroeste"}
_IN_A_PLACE = {"on": "en", "at": "en", "in": "en", "near": "cerca de", "off": "cerca de", "by": "junto a", "and": "y"}
_IN_A_PLACE |= {
    "behind": "detrás de",
    "of": "de",
    "toward": "hacia",
    "into": "hacia",
    "possibly": "posiblemente",
    "or": "o",
}
_IN_A_PLACE |= {"block": "cuadra", "the": "", "a": "", "an": "", "over": "por", "across": "por", "exit": "salida"}
_REMARKS = {"is on foot": "va a pie", "walks with a cane": "camina con bastón", "walks with a limp": "cojea"}
_REMARKS |= {
    "should not be approached": "no se le acerque",
    "may not answer when called": "puede no responder si le llaman",
}
_ARMED = {
    "may be": "puede estar",
    "is believed to be": "se cree que está",
    "is considered": "se le considera",
    "is": "está",
}


class Spanish(English):
    code = "es"
    words = English.words | {
        **{"nickname": "Le dicen", "relationship": "Relación", "age": "Edad", "looks": "Aspecto", "size": "Talla"},
        **{
            "marks": "Señas",
            "clothing": "Llevaba",
            "carrying": "Cargaba",
            "medical_need": "Salud",
            "remarks": "Además",
        },
        **{"armed": "Cuidado", "direction": "Rumbo", "destination": "Posible destino", "plate": "Placa"},
        **{"details": "Detalles", "when": "Cuándo", "where": "Dónde", "police_say": "La policía dice"},
        **{"missing": "Se busca a", "last_seen": "Última vez que se le vio", "suspect": "Sospechoso", "and": "y"},
        **{"vehicle": "Vehículo", "may_be_with": "Puede estar con", "abducted": "posible secuestro", "or": "o"},
        **{"in_danger": "se cree que corre peligro", "look_for": "Busque", "update": "actualizada", "from": "de"},
        **{"in": "en", "wearing": "llevaba", "call": "Llame al {}", "call_briefly": "Llame al {}", "on": "el"},
        **{"if_seen": "Si sabe algo, llame al {}", "drill": "SIMULACRO"},
        **{"sought": "La policía busca a un sospechoso peligroso", "sought_briefly": "Se busca sospechoso"},
        **{"was_last_seen": "por última vez en", "an_update": "Actualización"},
        **{"a_vehicle": "vehículo", "possibly": "posible"},
        **{"issued_by": "Emitida por", "still_active": "Compruebe que sigue activa", "updated": "Actualizada"},
        **{"poster": "Imprimir el cartel (PDF)", "call_911": "Llame al 911", "do_not_approach": "No se le acerque"},
    }

    def __init__(self, supplied: Mapping[str, str]) -> None:
        self._supplied = supplied

    def alert_name(self, name: str) -> str:
        given = (kind.public_name_es for kind in site.plan().every_kind.values() if kind.name_for_the_public == name)
        return next(given, None) or re.sub(r"^(.+) Alert$", r"Alerta \1", name)

    def authority(self, name: str) -> str:
        return re.sub(r"(?i)^the ", "", name)

    def area(self, name: str) -> str:
        return re.sub(r"^(.+) Parish$", r"la parroquia de \1", re.sub(r"^(.+) County$", r"el condado de \1", name))

    def phrase(self, fact: str, english: str, sex: str = "") -> str:
        if english in self._supplied or not english:
            return self._supplied.get(english, "")
        person = Noun("", is_feminine=sex == "female")
        match fact:
            case "first_name" | "last_name" | "nickname" | "city" | "make" | "model":
                either = english.replace(" or ", " o ") if fact != "city" else english
                return either.replace(" and ", " y ") if fact == "first_name" else either
            case "race" | "build" | "trim":
                said = [glossary.word(each, person, fact) for each in english.split(" or ")]
                return " o ".join(said) if all(said) else ""
            case "complexion":
                return glossary.word(english, person, fact)
            case "color" | "eyes":
                return glossary.colors(english, Noun("", is_plural=fact == "eyes"))
            case "medical_need" | "remarks":
                term = vocabulary.find(english, "need")
                return term.spanish if term else _REMARKS.get(english, "")
            case "armed":
                return _armed(english, person)
            case "relationship":
                return _relationship(english, person)
            case "place" | "direction" | "destination":
                return _place(english, is_direction=fact == "direction")
        return glossary.thing(english)

    def names(self, children: tuple[Person, ...]) -> str:
        if not all(each.name for each in children):
            return self.who(children)
        if all(each.first_name for each in children):
            return phrases.names(children).replace(" and ", " y ")
        return self.listed([each.name for each in children])

    def is_armed(self, people: list[Person], *, is_sure: bool) -> str:
        they = Noun("", _all_girls(tuple(people)), sum(each.count for each in people) > 1)
        verb = "" if is_sure else "pueden estar " if they.is_plural else "puede estar "
        return f"{they.agreed('sospechoso')} {verb}{they.agreed('armado')}"

    def suspect(self, person: Person) -> str:
        return Noun("", person.sex == "female", person.count > 1).agreed("sospechoso").capitalize()

    def wearing(self, garment: str) -> str:
        return garment if garment.startswith("sin ") else super().wearing(garment)

    def who(self, children: tuple[Person, ...]) -> str:
        if len(children) > 1:
            adults = sum(each.is_adult for each in children)
            if 0 < adults < len(children):
                return (
                    f"{prose.counted(len(children) - adults, 'menor', 'menores')} y {prose.counted(adults, 'adulto')}"
                )
            nouns = ("adultos", "mujeres") if adults else ("niños", "niñas")
            return f"{len(children)} {nouns[_all_girls(children)]}"
        if phrases.victim(children) == "person":
            return {"female": "mujer", "male": "hombre"}.get(children[0].sex, "adulto")
        return {"female": "niña", "male": "niño"}.get(children[0].sex, "menor")

    def missing(self, people: tuple[Person, ...]) -> str:
        return f"{self.who(people).capitalize()} {self.what_happened(people, abducted=False)[1]}"

    def age_in_a_lead(self, person: Person) -> str:
        return self.age(person)

    def condition(self, need: str) -> str:
        said = self.phrase("medical_need", need) if super().condition(need) else ""
        return f"con {said[6:]}" if said.startswith("tiene ") else ""

    def what_happened(self, children: tuple[Person, ...], *, abducted: bool) -> tuple[str, str]:
        they = Noun("", is_feminine=_all_girls(children), is_plural=len(children) > 1)
        if abducted:
            could = "pudieron" if they.is_plural else "pudo"
            return f"{could} ser {they.agreed('secuestrado')}", f"quizá {they.agreed('raptado')}"
        return "desaparecieron" if they.is_plural else "desapareció", they.agreed("desaparecido")

    def ages(self, children: tuple[Person, ...]) -> str:
        ages = list(dict.fromkeys(map(self.age, children)))
        if not all(ages):
            return ""
        *earlier, last = ages
        if all(each.endswith(" años") for each in ages):
            earlier = [each.removesuffix(" años") for each in earlier]
        elif earlier:  # `de 15 años y 4 meses` would be one age.
            earlier, last = [earlier[0], *(f"de {each}" for each in earlier[1:])], f"de {last}"
        return f"de {self.listed([*earlier, last])}"

    def age(self, person: Person) -> str:
        if (age := person.age) is None:
            return ""
        if age.band == "newborn" or not age.high:
            return f"menos de un {'año' if age.unit == 'year' else 'mes'}"
        about = "unos " if age.is_rough or age.band else ""
        return f"{about}{phrases.numbers(age, ' a ')} {_UNITS[age.unit][age.high != 1]}"

    def brief_age(self, person: Person) -> str:
        return self.age(person)

    def height(self, span: Span) -> str:
        return _in_spanish_units(phrases.height(span))

    def weight(self, span: Span) -> str:
        return _in_spanish_units(phrases.weight(span))

    def kind_of_person(self, person: Person, *, is_child: bool) -> str:
        if not (person.race or person.sex or person.build):
            return ""
        noun = self.who((person,)) if is_child else {"female": "mujer", "male": "hombre"}.get(person.sex, "persona")
        sex = "female" if noun == "persona" else person.sex
        traits = [self.phrase("race", person.race, sex), *(self.phrase("build", each, sex) for each in person.build)]
        if person.count > 1:
            they = Noun("", is_feminine=sex == "female", is_plural=True)
            race = glossary.word(person.race, they, "race")
            return f"{person.count} {'mujeres' if noun == 'mujer' else noun + 's'} {race}".strip()
        return f"{noun} {', '.join(filter(None, traits))}".strip()

    def eyes(self, color: str) -> str:
        return (said := self.phrase("eyes", color)) and f"ojos {said}"

    def complexion(self, shade: str) -> str:
        return (said := self.phrase("complexion", shade)) and f"tez {said}"

    def vehicle(self, car: Car) -> dict[str, str]:
        body = self.phrase("body", car.body)
        # Its body style may be dropped for room, so the color must not depend on that noun's gender.
        color = self.phrase("color", car.color)
        if body and Noun.of(body).is_feminine and re.match(r"(?!color|de ).*o\b", color):
            color = f"color {color}"
        return {
            "body": body,
            "make": self.phrase("make", car.make),
            "model": self.phrase("model", car.model),
            "year": f"{'aprox. ' * car.year.is_rough}{phrases.numbers(car.year, '-')}" if car.year else "",
            "color": color,
        }

    def plate(self, car: Car) -> tuple[str, str]:
        known, state = car.plate or Plate(), car.state
        if known.is_missing:
            return "sin placa", ""
        if not (known.characters or known.is_temporary):
            full = f"{'posibles ' * known.is_unsure}placas de {states.NAMES.get(state, state)}"
            return (full, f"placas {state}{'?' * known.is_unsure}") if state else ("", "")
        kind = " ".join(
            filter(
                None, ["posible" * known.is_unsure, "placa", "temporal" * known.is_temporary, state and f"de {state}"]
            )
        )
        if known.whole:
            return f"{kind} {known.whole}", f"{state or 'placa'} {known.whole}{'?' * known.is_unsure}"
        ways = (("empieza con", known.start), ("termina en", known.end), ("contiene", known.part))
        which = " y ".join(f"{way} {characters}" for way, characters in ways if characters)
        brief = f"placa {gapped(known)}" if known.start or known.end else f"placa parcial {known.part}"
        return (f"{kind} que {which}", brief) if which else (kind, "")

    def when(self, moment: datetime) -> str:
        clock = prose.clock(moment).replace("AM", "a. m.").replace("PM", "p. m.")
        day = f"{_DAYS[moment.weekday()]} {moment.day} de {_MONTHS[moment.month - 1]}"
        return f"{day}, hacia {'la' if clock.startswith('1:') else 'las'} {clock}"


def _all_girls(children: tuple[Person, ...]) -> bool:
    return all(each.sex == "female" for each in children)


def _in_spanish_units(english: str) -> str:
    units = {"feet": "pies", "inches": "pulgadas", "inch": "pulgada", "pounds": "libras", "pound": "libra", "to": "a"}
    return " ".join((units | {"ounces": "onzas", "ounce": "onza"}).get(word, word) for word in english.split())


def _armed(english: str, person: Noun) -> str:
    """A weapon with no Spanish name is left out, and the warning stays."""
    if carried := re.match(r"is known to carry (.+?)(?: and dangerous)?$", english):
        return f"suele portar {glossary.thing(carried[1]) or 'un arma'}"
    if not (found := re.fullmatch(rf"({'|'.join(_ARMED)}) armed(?: with (.+?))?( and dangerous)?", english)):
        return f"puede ser {person.agreed('peligroso')}"
    weapon = glossary.thing(found[2] or "")
    said = f"{_ARMED[found[1]]} {person.agreed('armado')}{f' con {weapon}' if weapon else ''}"
    return f"{said} y {person.agreed('peligroso')}" if found[3] else said


def _relationship(english: str, person: Noun) -> str:
    owner, _, kin = english.rpartition("'s ")
    said = glossary.thing(kin)
    if person.is_feminine:
        said = re.sub(r"^(progenitor|cuidador|entrenador|tutor)\b", r"\1a", said)
        said = re.sub(r"^(vecin|amig|compañer|maestr|conocid|desconocid|emplead|caser)o", r"\1a", said)
    whose = {"the child": "", "the children": ""}.get(
        owner, glossary.thing(owner) if owner.startswith("the ") else owner
    )
    if owner.startswith("the ") and not whose and "child" not in owner:
        return ""
    return f"{said} de {whose}".replace(" de el ", " del ") if said and whose else said


def _place(english: str, *, is_direction: bool) -> str:
    """Names and numbers stay as they are, since that is what the signs say."""
    said = []
    text = re.sub(r"the (\d+) block", r"block \1", english)
    for found in vocabulary.pattern(r"on foot|corner of|@spot|[\w'.#-]+|,").finditer(text):
        word, term = found[0], vocabulary.find(found[0], "spot") if found[0].islower() else None
        point = _POINTS.get(word.removesuffix("bound"))
        known = {
            "on foot": "a pie",
            "corner of": "esquina de",
            **_IN_A_PLACE,
            **({"on": "por"} if is_direction else {}),
        }
        if word in known:
            said.append(known[word])
        elif point or term:
            said.append(f"al {point}" if point else Noun.of(term.spanish).words if term else "")
        elif word[0].islower():
            return ""
        else:
            said.append(word)
    return " ".join(filter(None, said)).replace(" ,", ",")
