"""Ages, heights and weights, however an officer types them, and in words again for the air."""

import re
import unicodedata

from alerts import prose
from amber.facts.sheet import Person

_NUMBER = r"(\d{1,4}(?:\.\d{1,4})?)"
_HEDGE = re.compile(r"^(?:about|approx(?:imately|\.)?|around|appx\.?|~)\s*")
_NUMBER_WORDS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen twenty"
)
_TENS = "thirty forty fifty sixty seventy eighty ninety"
_AGE_UNITS = {
    "years": r"(?:y|yrs?|years?|yo|y/o|y\.o|yoa)",
    "months": r"(?:m|mos?|mths?|months?|m/o)",
    "weeks": r"(?:w|wks?|weeks?)",
    "days": r"(?:d|days?)",
}
_FEET, _INCHES = r"(?:'|ft|feet|foot)\.?", r"(?:\"|''|in|ins|inch|inches)\.?"
_POUNDS, _OUNCES = r"(?:#|lbs?|pounds?)\.?", r"(?:oz|ounces?)\.?"


def read_age(typed: str) -> tuple[int, str]:
    """`9`, `9 y/o`, `18 mos` or `1 year 6 months`, as a count and its unit."""
    text = _plain(typed).replace("-", " ").removeprefix("age ").removesuffix(" old").rstrip(". ")
    if match := re.fullmatch(rf"(\d\d?) ?{_AGE_UNITS['years']}\.?,? ?(?:and )?(\d\d?) ?{_AGE_UNITS['months']}", text):
        months = int(match[1]) * 12 + int(match[2])
        return (months, "months") if months < 24 else (months // 12, "years")
    for unit, spelling in _AGE_UNITS.items():
        if match := re.fullmatch(rf"{_NUMBER} ?{spelling}{'?' if unit == 'years' else ''}", text):
            count = float(match[1])
            return (round(count * 12), "months") if unit == "years" and count < 2 and count % 1 else (int(count), unit)
    raise ValueError("Enter the age as a number of years, or with its unit: 9, 18 months, 3 weeks, 5 days.")


def read_height(typed: str) -> int:
    """`4'4"`, `4 ft 4`, `4-4`, `404` as NCIC has it, `52 in` or `132 cm`, in inches."""
    text = _plain(typed).removesuffix(" tall").removesuffix(" long")
    feet_and_inches = rf"([1-7])(?: ?{_FEET},? ?-? ?|[- ])(?:and )?(\d\d?)(?:\.\d)? ?(?:{_INCHES})?"
    if match := re.fullmatch(feet_and_inches, text) or re.fullmatch(r"([1-7])(0\d|1[01])", text):
        if int(match[2]) < 12:
            return int(match[1]) * 12 + int(match[2])
    elif match := re.fullmatch(rf"{_NUMBER} ?{_FEET}", text) or re.fullmatch(r"([2-7])", text):
        return round(float(match[1]) * 12)
    elif match := re.fullmatch(rf"{_NUMBER} ?{_INCHES}", text) or re.fullmatch(r"(\d\d(?:\.\d)?)", text):
        return round(float(match[1]))
    elif match := re.fullmatch(rf"{_NUMBER} ?(cm|m)\.?", text):
        return round(float(match[1]) * (100 if match[2] == "m" else 1) / 2.54)
    raise ValueError("Enter the height in feet and inches, such as 4'4\", or with its unit: 52 in, 132 cm.")


def read_weight(typed: str) -> float:
    """`64`, `64 lbs`, `7 lb 4 oz` or `29 kg`, in pounds."""
    text = _plain(typed)
    if match := re.fullmatch(rf"{_NUMBER} ?(?:{_POUNDS})?", text):
        return float(match[1])
    if match := re.fullmatch(rf"(?:(\d\d?) ?{_POUNDS},? ?(?:and )?)?{_NUMBER} ?{_OUNCES}", text):
        return int(match[1] or 0) + float(match[2]) / 16
    if match := re.fullmatch(rf"{_NUMBER} ?(?:kgs?|kilos?|kilograms?)\.?", text):
        return round(float(match[1]) * 2.20462, 1)
    if match := re.fullmatch(rf"(\d{{1,3}}) ?(?:-|to) ?(\d{{1,3}}) ?(?:{_POUNDS})?", text):
        return round((int(match[1]) + int(match[2])) / 2)  # The script says "about".
    raise ValueError("Enter the weight in pounds, such as 64, or with its unit: 7 lb 4 oz, 29 kg.")


def age_in_words(person: Person) -> str:
    """`9 years old`, `13 to 14 years old`, `about 40`, `in his 40s`."""
    if (age := person.age) is None:
        return ""
    if age.band:
        whose = {"female": "her", "male": "his"}.get(person.sex if person.count == 1 else "", "their")
        return prose.with_article(age.band) if age.unit == "month" else f"in {whose} {age.band}"
    if not age.high:
        return f"less than a {age.unit} old"
    low = f"{age.low:g} to " if age.is_range else ""
    return f"{'about ' if age.is_rough else ''}{low}{prose.counted(int(age.high), age.unit)} old"


def height_in_words(inches: int) -> str:
    feet, rest = divmod(inches, 12)
    if inches < 36:
        return prose.counted(inches, "inch", "inches")
    return f"{feet} feet {prose.counted(rest, 'inch', 'inches')}" if rest else f"{feet} feet"


def weight_in_words(pounds: float) -> str:
    whole, ounces = divmod(round(pounds * 16), 16)
    if whole < 15 and ounces:
        return f"{prose.counted(whole, 'pound')} {prose.counted(ounces, 'ounce')}"
    return prose.counted(round(pounds), "pound")


def _plain(typed: str) -> str:
    text = prose.tidy(typed).replace("½", ".5").replace("`", "'").replace("´", "'")
    text = (
        _HEDGE.sub("", unicodedata.normalize("NFKC", text).lower())
        .replace(" and a half", " 1/2")
        .replace(" 1/2", ".5")
        .replace(" .5", ".5")
    )
    numbers = {word: str(value) for value, word in enumerate(_NUMBER_WORDS.split())}
    numbers |= {word: f"{tens}0" for tens, word in enumerate(_TENS.split(), 3)}
    text = re.sub(r"[a-z]+", lambda word: numbers.get(word[0], word[0]), text)
    return re.sub(r"\b([2-9])0[ -]([1-9])\b", r"\1\2", text) if re.search("ty[ -]", typed.lower()) else text
