"""The all-clear, which is prepared and approved with the alert: the danger is over, and what people may now do."""

from dataclasses import dataclass

from alerts import prose
from alerts.activation.composing import for_phones, parts
from alerts.activation.composing.parts import Parts
from alerts.activation.content import ScriptContent
from alerts.activation.general_form import Typed
from alerts.activation.models import Purpose
from alerts.cap import wea
from alerts.officials.models import Agency
from alerts.plans.wording import fill
from alerts.web import site

ENGLISH, SPANISH = 0, 1

_ALL_CLEAR = ("ALL CLEAR", "FIN DE LA ALERTA")
_IS_OVER = ("the danger is over", "el peligro ya pasó")
_FIRST_CHECK = "Check radio or TV first."
_ENDS = ('The "{}" alert is over', 'Terminó la alerta de "{}"')
_AS_USUAL = ("You no longer need to act on that alert.", "Ya no necesita seguir esa alerta.")


@dataclass(frozen=True)
class AllClear:
    headings: list[str]
    over: list[str]
    """Each list runs from the fullest wording to the shortest."""
    afterwards: str
    may_have_a_warning: bool
    """It was typed, so no text may say that all is clear and leave it out in silence."""

    @property
    def in_full(self) -> str:
        return f"{self.over[0]} {self.afterwards}"

    def for_phones(self, agency: Agency, link: str) -> tuple[str, str]:
        wordings, afterwards = (
            [f"{heading}. {over}" for over in self.over for heading in self.headings],
            self.afterwards,
        )
        if self.may_have_a_warning:
            bare = [*wordings, *(f"{heading}." for heading in self.headings)]
            wordings, afterwards = [f"{each} {end}" for end in (afterwards, _FIRST_CHECK) for each in bare], ""
        short = for_phones.closing(wordings, afterwards, agency, wea.SHORT)
        return short, for_phones.closing(wordings, afterwards, agency, wea.LONG, link)


def of(typed: Typed, said: Parts, language: int) -> AllClear | None:
    """None in Spanish, if what was typed for it has none."""
    library = site.plan().general.library
    hazard, action = parts.hazard_of(typed), library.action_named(typed.action)
    named = typed.hazard_es or library.in_spanish(typed.hazard) if language == SPANISH else typed.hazard
    if hazard and not typed.all_clear:  # Its words may say more than the sender's own do.
        own = hazard.all_clear[language]
    else:
        quoted = next(iter(said.vaguer_leads or said.leads), "")
        own = _ENDS[language].format(named or quoted)
    afterwards = action.afterwards[language] if action else _AS_USUAL[language]
    if typed.all_clear:
        afterwards = library.in_spanish(typed.all_clear) if language == SPANISH else typed.all_clear
    if not afterwards:
        return None
    return AllClear(
        [*(f"{_ALL_CLEAR[language]} {place}" for place in said.places), _ALL_CLEAR[language]],
        [f"{each.rstrip('.')}." for each in map(prose.sentence, (own, *[_IS_OVER[language]] * (not typed.all_clear)))],
        prose.sentence(afterwards),
        may_have_a_warning=bool(typed.all_clear) and language == ENGLISH,
    )


def on_the_air(clear: AllClear, message: ScriptContent, agency: str, area: str) -> list[ScriptContent]:
    """Under the retraction's code, since under the alert's own every crawl would announce the emergency again."""
    general = site.plan().general
    if general.all_clear is None:
        return []
    text = fill(general.all_clear, agency=agency, area=area, news=clear.in_full)
    headline = f"All clear: {message.headline.partition(': ')[0]}"[:160]
    return [
        ScriptContent(
            Purpose.ALL_CLEAR, general.retraction_event, general.retraction_valid_minutes, headline, text, text
        )
    ]
