"""A case as outsiders read it, on the public page, the poster and in e-mail. It is made from released facts alone."""

from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from alerts import prose
from alerts.activation.ground import Ground
from alerts.activation.models import Version
from alerts.plans.wording import fill
from alerts.refusals import WrongState
from amber.facts.case_file import CaseFile
from amber.models import Attachment, Case
from amber.outputs import cards, handouts
from amber.outputs.cards import Cards, Rows
from amber.steps import attachments
from amber.wording import leads, script, short_texts
from amber.wording.english import English
from amber.wording.spanish import Spanish


@dataclass(frozen=True)
class Bulletin:
    case: Case
    values: dict[str, Any]
    """What the plan's templates are filled from."""
    headline: str
    facts: list[tuple[str, Rows]]
    """The cards as plain rows under headings."""
    narrative: str
    what_to_do: str
    photos: list[Attachment]
    sign: list[list[str]]
    social: str
    texts: list[handouts.Written]
    release_notes: list[str]
    cards: Cards | None = None
    """None where an overruling rewording could contradict the facts. The narrative then stands in for them."""
    say: English = field(default_factory=English)
    summary: str = ""
    """`Child may have been abducted from Ruston`"""
    last_seen_area: str = ""
    ground: Ground | None = None

    @property
    def alert_name(self) -> str:
        return self.say.alert_name(self.values["alert_name"])

    @property
    def authority(self) -> str:
        return self.say.authority(self.values["authority"])

    @property
    def preview(self) -> str:
        """For a link that is shared."""
        return self.social if self.say.code == "en" else f"{self.summary}. {self.what_to_do}"

    @property
    def url(self) -> str:
        return f"{self.values['url']}{'' if self.say.code == 'en' else f'{self.say.code}/'}"


def of(case: Case, version: Version, language: str = "en") -> Bulletin:
    file = CaseFile.of(version)
    # Paper and e-mail are read for days, so they give the date and never "this evening".
    later = file.seen_at.date() + timedelta(days=2)
    values, approved_words = script.template_values(file, later), _words_of_an_unread_case(version, file)
    is_overruled = bool(approved_words or script.overruled_sections(file))
    facts, say = values["brief"].facts, Spanish(file.spanish) if language == "es" and not is_overruled else English()
    if values["brief"].has_company:
        say.words = say.words | {"suspect": say.words["may_be_with"]}
    *body, as_aired = script.released_texts(file, later)
    what_to_do = as_aired if is_overruled else fill(file.kind.sections[-1].text, **values)
    if say.code != "en":
        what_to_do = say.words["if_seen"].format(" o al ".join(filter(None, [values["tip_line"], "911"]))) + "."
    prefix = f"{say.words['drill']}. " if case.alert.is_drill else ""
    narrative, photos = approved_words or " ".join(filter(None, body)), attachments.published(case, version)
    notice = values | {"narrative": narrative, "what_to_do": as_aired, "media_contact": facts.media_contact}
    shown = None if is_overruled else cards.of(facts, photos, values["area"], file.seen_at, say)
    what, summary = _in_a_line(file, values, say)
    names = say.names(facts.children) if facts.children else prose.listed(each.name for each in facts.suspects)
    return Bulletin(
        case=case,
        values=values,
        headline=prefix + ": ".join(filter(None, [what, names])),
        facts=_under_headings(shown, say) if shown else [],
        narrative=prefix + narrative,
        what_to_do=prefix + what_to_do,
        photos=photos,
        sign=short_texts.signs(
            facts.vehicles, is_drill=case.alert.is_drill, opening=short_texts.sign_opening(values["brief"])
        ),
        social=prefix + short_texts.for_social_media(values),
        texts=handouts.written(notice, is_drill=case.alert.is_drill),
        release_notes=[fill(note, **notice) for note in file.kind.release_notes],
        cards=shown,
        say=say,
        last_seen_area=file.report.last_seen.area,
        summary=summary,
        ground=version.ground,
    )


def _in_a_line(file: CaseFile, values: dict[str, Any], say: English) -> tuple[str, str]:
    """What its headline starts with, and its summary."""
    facts, town = values["brief"].facts, values["city"] or say.area(values["area"])
    if file.seeks != "child":
        lead = leads.whole(facts, file.seeks, say)
        return lead, f"{lead}, {say.words['was_last_seen']} {town}"
    happened, _ = say.what_happened(facts.children, abducted=bool(facts.abducted))
    where = f"{say.words['from' if say.code == 'en' else 'in']} {town}"
    return say.alert_name(values["alert_name"]), f"{say.who(facts.children).capitalize()} {happened} {where}"


def _words_of_an_unread_case(version: Version, file: CaseFile) -> str:
    """One that was stored before reports were read into facts. Its cards would lack what cannot be read."""
    if version.source.get("read") or not file.facts.leftovers:
        return ""
    return " ".join(each.description for each in version.parts)


def while_running(case: Case, language: str = "en") -> Bulletin:
    if not case.alert.is_running:
        raise WrongState("The poster and the texts for signs and social media exist only while the alert is running.")
    return of(case, case.alert.approved_version, language)


def _under_headings(shown: Cards, say: English) -> list[tuple[str, Rows]]:
    words = say.words

    def rows(card: cards.Card, warning: str) -> Rows:
        plate = (
            card.plate_label
            if card.plate_label.endswith(card.plate) or "..." in card.plate
            else f"{card.plate_label} {card.plate}"
        )
        every = [(words["who"], card.subtitle), (words["plate"], plate), (words[warning], card.warning), *card.rows]
        return [(label, text) for label, text in every if text]

    return [
        *((card.title, rows(card, "medical_need")) for card in shown.children),
        (shown.last_seen.title, shown.last_seen.rows),
        *(
            (f"{words['vehicle']}: {card.title}", rows(card, "armed"))
            for card in shown.vehicles
            if card.title != words["vehicle"] or card.plate_label
        ),
        *(
            (f"{words['suspect']}: {card.title}", rows(card, "armed"))
            for card in shown.suspects
            if card.title != words["suspect"] or card.rows or card.warning
        ),
    ]
