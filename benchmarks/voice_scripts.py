"""Seeded AMBER scripts in the Louisiana plan's wording, for timing the voice with no database."""

import random
import string

from alerts import prose, states
from alerts.plans import loader
from alerts.plans.wording import fill

PLAN = loader.load("louisiana")

FIRST_NAMES = "Jamie Alex Maria Darnell Chloe Isaiah Linh Tyler Aaliyah Mateo Harper Elijah Zoe Remy Keisha Noah"
LAST_NAMES = "Doe Roe Poe Sample Example Testa Public Loe"
TOWNS = (
    *(("Natchitoches", "Natchitoches"), ("Houma", "Terrebonne"), ("Thibodaux", "Lafourche"), ("Monroe", "Ouachita")),
    *(("Metairie", "Jefferson"), ("Opelousas", "St. Landry"), ("Lake Charles", "Calcasieu"), ("Shreveport", "Caddo")),
    *(("Hammond", "Tangipahoa"), ("Slidell", "St. Tammany"), ("Alexandria", "Rapides"), ("Marksville", "Avoyelles")),
)
CARS = (
    *("Honda Accord", "Ford F-150", "Toyota RAV4", "Chevrolet Malibu", "Nissan Altima", "Honda CR-V", "Ram 1500"),
    *("Jeep Cherokee", "Kia Soul", "Mazda CX-5", "GMC Sierra", "Toyota Camry", "Dodge Charger"),
)
COLORS = "black white silver gray red blue green gold maroon tan orange yellow purple pink brown"
PLATE_MARKS = {"9": string.digits, "A": string.ascii_uppercase}
PLATE_SHAPES = ("999 AAA", "999 AAA", "AAA 999", "AAA-9999", "9AAA999", "A999999", "999AAA")


def scripts(seed: int, count: int) -> list[str]:
    chance = random.Random(seed)
    return [_script(chance) for _ in range(count)]


def _script(chance: random.Random) -> str:
    pick = chance.choice
    first, last = pick(FIRST_NAMES.split()), pick(LAST_NAMES.split())
    age, suspect_age = chance.randint(2, 16), chance.randint(19, 68)
    feet, inches = divmod(min(71, 32 + age * 2 + chance.randint(0, 6)) + 2 * (age < 3), 12)
    suspect_feet, suspect_inches = divmod(chance.randint(61, 77), 12)
    hair, eyes = pick(["brown", "black", "blond", "red"]), pick(["brown", "blue", "green", "hazel"])
    shirt, paint = chance.sample(COLORS.split(), 2)
    plate = "".join(pick(PLATE_MARKS.get(mark, mark)) for mark in pick(PLATE_SHAPES))
    area, line = pick(["225", "318", "337", "504", "985"]), f"01{chance.randrange(100):02}"
    phone = pick([f"{area}-555-{line}", f"({area}) 555-{line}", f"{area}.555.{line}"])
    town, parish = pick(TOWNS)
    height = f"{feet} feet {prose.counted(inches, 'inch', 'inches')}" if inches else f"{feet} feet"
    pounds = 20 + age * 6 + chance.randint(0, 9)
    child = {
        "name": f"{first} {last}",
        "first_name": first,
        "looks": f"a {pick(['male', 'female'])} with {hair} hair and {eyes} eyes",
        "measures": f"is {age} years old, is about {height} tall and weighs {pounds} pounds",
        "clothing": f"{prose.with_article(shirt)} {pick(['shirt', 'jacket', 'raincoat', 'sweater'])} and jeans",
    }
    car = prose.with_article(f"{paint} {chance.randint(1998, 2026)} {pick(CARS)}")
    values = {
        **{"several": False, "count": "one", "abducted": True, "imminent_danger": chance.random() < 0.5},
        **{"children": [child], "names": child["name"], "first_names": first, "city": town, "area": f"{parish} Parish"},
        "time": f"{chance.randint(1, 11)}:{chance.randrange(5, 60, 5):02}",
        "day": pick(["this morning", "this afternoon", "yesterday evening"]),
        "place": f"{chance.randint(100, 9999)} {pick(['Example', 'N Oak', 'St. Charles'])} {pick(['St', 'Ave', 'Dr'])}",
        "direction": f"{pick(['north', 'east', 'west'])} on {pick(['I-10', 'I-49', 'US 190', 'LA 1', 'Hwy 90'])}",
        "suspects": f"Robin Roe, a {pick(['man', 'woman'])}, {suspect_age} {pick(['years old', 'y/o'])}, "
        f"{suspect_feet}'{suspect_inches}\", with {pick(['glasses', 'a tattoo', 'a scar'])}",
        "vehicles": f"{car} with {states.NAMES[pick(['LA', 'LA', 'LA', 'TX', 'MS', 'AR'])]} license plate {plate}",
    }
    sections = [fill(section.text, **values) for section in PLAN.amber.sections]
    return " ".join([*sections, f"You can also call the State Police at {phone}."])
