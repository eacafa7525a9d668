"""Seeded reports as officers type them, written up by the portal, with the facts that a listener has to catch."""

import random
from dataclasses import dataclass

from alerts.web import site
from amber.wording import script
from benchmarks.voice_scripts import PLATE_MARKS, PLATE_SHAPES
from tests.support.typed import case_file

GIRLS = "Maria Chloe Aaliyah Harper Zoe Keisha Emma Destiny Sofia Kaylee Madison Jasmine Olivia Trinity".split()
BOYS = "Darnell Isaiah Tyler Mateo Elijah Noah Mason Landon Caleb Malik Wyatt Xavier Diego Hunter".split()
ADULTS = "Marcus Travis Cody Terrence Ricky Brandon Carlos Dustin Wade Cedric Russell Gerald".split()
SURNAMES = "Sample Fable Winter Marsh Ridge Harbor Timber Candle Meadow Garland Pepper Silver".split()
TOWNS = {"Houma": "Terrebonne", "Monroe": "Ouachita", "Shreveport": "Caddo", "Hammond": "Tangipahoa"}
TOWNS |= {"Slidell": "St. Tammany", "Alexandria": "Rapides", "Ruston": "Lincoln", "Kenner": "Jefferson"}
TOWNS |= {"Lake Charles": "Calcasieu", "Gonzales": "Ascension", "Covington": "St. Tammany", "Crowley": "Acadia"}
STREETS = "Plank Airline Magnolia Church Willow Canal Highland Jefferson Cypress Railroad Madison Pecan".split()
CARS = {"HOND": "Honda Accord Civic Odyssey", "TOYT": "Toyota Camry Corolla Tacoma", "NISS": "Nissan Altima Sentra"}
CARS |= {"CHEV": "Chevrolet Malibu Tahoe Silverado Impala", "FORD": "Ford Explorer Fusion Escape Mustang"}
CARS |= {"DODG": "Dodge Charger Durango", "KIA": "Kia Optima Sorento", "JEEP": "Jeep Cherokee Wrangler"}
COLORS = {"BLK": "black", "WHI": "white", "SIL": "silver", "GRY": "gray", "RED": "red", "BLU": "blue", "GRN": "green"}
COLORS |= {"GLD": "gold", "MAR": "maroon", "TAN": "tan", "ONG": "orange", "YEL": "yellow", "BRO": "brown"}
HAIR = {"BRO": "brown", "BLK": "black", "BLN": "blond", "RED": "red"}
EYES = {"BRO": "brown", "BLU": "blue", "GRN": "green", "HAZ": "hazel"}
KINDS = ("plate", "age", "height", "color", "vehicle", "name", "street", "town")


@dataclass(frozen=True)
class Case:
    text: str
    plates: list[str]
    facts: list[tuple[str, str]]
    """Each with its kind, in figures and small letters."""


def cases(seed: int, count: int) -> list[Case]:
    chance = random.Random(seed)
    return [_case(chance) for _ in range(count)]


def _case(chance: random.Random) -> Case:
    pick = chance.choice
    sex, (last, other_last), adult = pick("FM"), chance.sample(SURNAMES, 2), pick(ADULTS)
    first, age, adult_age = pick(GIRLS if sex == "F" else BOYS), chance.randint(4, 16), chance.randint(19, 68)
    feet, inches = divmod(32 + age * 2 + chance.randint(0, 6), 12)
    adult_feet, adult_inches = divmod(chance.randint(65, 77), 12)
    hair, eyes, (shirt, paint) = pick(list(HAIR)), pick(list(EYES)), chance.sample(list(COLORS), 2)
    plate = "".join(pick(PLATE_MARKS.get(mark, mark)) for mark in pick(PLATE_SHAPES))
    code, town, street = pick(list(CARS)), pick(list(TOWNS)), pick(STREETS)
    make, *models = CARS[code].split()
    model, pounds = pick(models), 20 + age * 6 + chance.randint(0, 9)
    child = f"W/{sex} {age} YOA {feet}'{inches} {pounds} LBS {hair}/{eyes} LSW {shirt} SHIRT AND JEANS"
    file = case_file(
        [{"first_name": first.upper(), "last_name": last.upper(), "description": child}],
        {"area": TOWNS[town], "city": town.upper(), "place": f"{chance.randint(1, 60)}00 BLK {street.upper()} RD"},
        suspects=[
            {"name": f"{other_last}, {adult}", "description": f"W/M {adult_age} {adult_feet}{adult_inches:02} 190"}
        ],
        vehicles=[{"description": f"{paint} {chance.randint(2003, 2025)} {code} {model.upper()} LA TAG {plate}"}],
    )
    content = script.compose(file)
    facts = [
        *(("name", each) for each in (f"{first} {last}", f"{adult} {other_last}")),
        *(("age", str(each)) for each in (age, adult_age)),
        *(("height", each) for each in (f"{feet} {inches}", f"{adult_feet} {adult_inches}")),
        *(("color", each) for each in (f"{HAIR[hair]} hair", f"{EYES[eyes]} eyes", f"{COLORS[shirt]} shirt")),
        ("color", f"a {COLORS[paint]}"),
        ("vehicle", f"{make} {model}"),
        ("plate", "".join(filter(str.isalnum, plate))),
        ("street", f"{street} road"),
        ("town", town),
    ]
    return Case(content.message.text, content.plates, [(kind, value.lower()) for kind, value in facts])


def pronunciations() -> dict[str, str]:
    return site.plan().pronunciations
