"""What is withheld stays withheld. Every output is written from `released`, never from the report itself."""

import re
from typing import Any

from amber.facts.case_file import CaseFile
from amber.facts.report import FINDINGS, Report
from amber.wording import barred_words

_COVERED: dict[str, dict[str, Any]] = {
    "danger": {"abducted": None, "imminent_danger": None},
    "suspects": {"suspects": []},
    "vehicles": {"vehicles": []},
}
_NEVER_PUBLIC = {
    **{name: None for name in FINDINGS if name not in _COVERED["danger"]},
    **{"witnesses": "", "other_facts": "", "ncic_number": "", "accepted_at": None},
}
_TOO_COMMON = frozenset({"jr", "sr", "mr", "mrs", "ms", "the", "and", "aka", "car", "new", "old"})


def scrubbed(file: CaseFile) -> Report:
    return file.report.with_free_text(Telltales(file).scrub)


def released(file: CaseFile) -> Report:
    """The report less the facts of each unreleased section, including where they were typed into another field."""
    report = barred_words.plain(scrubbed(file))
    removed = {name: empty for fact in file.withheld_facts for name, empty in _COVERED[fact].items()}
    suspects = [suspect for suspect in report.suspects if not suspect.is_blank]
    return report.model_copy(update={"suspects": suspects} | removed | _NEVER_PUBLIC)


class Telltales:
    """The words that would give away a withheld fact: a suspect's name, a plate, a make, the word "abducted"."""

    def __init__(self, file: CaseFile) -> None:
        report, sections, covered = file.report, file.withheld_sections, file.withheld_facts
        people = report.suspects if "suspects" in covered else []
        cars = report.vehicles if "vehicles" in covered else []

        phrases = [word for section in sections for word in section.telltale_words]
        phrases += [person.name for person in people if " " in person.name]
        phrases += [
            part
            for person in people
            for part in re.split(r"[,;]| with | and ", person.description)
            if _is_telling(part)
        ]
        phrases += [f"{car.color} {word}" for car in cars for word in (car.make, car.model) if car.color and word]
        phrases += [f"{car.make} {car.model}" for car in cars if car.make and car.model]
        plates = [re.findall(r"\w", car.plate) for car in cars]

        # A relative shares the child's name, and a town can share a suspect's. Those words are public already.
        public = " ".join([report.last_seen.city, *(child.name for child in report.children)])
        names = " ".join([*(person.name for person in people), *(f"{car.make} {car.model}" for car in cars)])
        words = {word for word in _words(names) if len(word) > 2} - set(_words(public)) - _TOO_COMMON

        patterns = [r"\W+".join(map(re.escape, parts)) for phrase in phrases if (parts := _words(phrase))]
        patterns += [r"\W*".join(plate) for plate in plates if len(plate) >= 3]
        # One word alone counts unless it begins a longer name, as in Ford Street or Lincoln Elementary.
        patterns += [rf"{re.escape(word)}(?! (?-i:[A-Z][a-z]))" for word in sorted(words)]
        self._pattern = re.compile(rf"(?<!\w)(?:{'|'.join(patterns) or '(?!)'})(?!\w)", re.IGNORECASE)

    def found_in(self, text: str) -> list[str]:
        return list(dict.fromkeys(self._pattern.findall(text)))

    def scrub(self, text: str) -> str:
        """The text up to the clause that gives something away: `north on Hwy 1 in a silver Honda` loses the car."""
        if not (leak := self._pattern.search(text)):
            return text
        clause_starts = re.finditer(
            r"(?i)[,;.(]| (?:in|with|by|driving|inside|where|when|after|and) ", text[: leak.start()]
        )
        starts = [start.start() for start in clause_starts]
        # A description can run over several clauses, so the cut is at the first "in a" or "with a" before it.
        leading = [at for at in starts if re.match(r"(?i) (?:in|with|by|driving|inside) an? ", text[at:])]
        return text[: (leading or starts[-1:] or [0])[0]].rstrip(" ,;")


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def _is_telling(clause: str) -> bool:
    return len(_words(clause)) >= 2 and len(clause.strip()) >= 10
