"""The all-clear, which is prepared and approved with the alert: the danger is over, and what people may now do."""

from dataclasses import dataclass

from alerts import prose
from alerts.activation.composing import for_phones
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
_AS_USUAL = ("You no longer need to act on that alert.", "Ya no necesita seguir esa alerta.")


@dataclass(frozen=True)
class AllClear:
    headings: list[str]
    over: list[str]
    """Each list runs from the fullest wording to the shortest."""
    afterwards: str

    @property
    def in_full(self) -> str:
        return f"{self.over[0]} {self.afterwards}"

    def for_phones(self, agency: Agency, link: str) -> tuple[str, str]:
        wordings = [f"{heading}. {over}" for over in self.over for heading in self.headings]
        short = for_phones.closing(wordings, self.afterwards, agency, wea.SHORT)
        return short, for_phones.closing(wordings, self.afterwards, agency, wea.LONG, link)


def of(typed: Typed, parts: Parts, language: int) -> AllClear:
    library = site.plan().general.library
    hazard, action = library.hazard_named(typed.hazard), library.action_named(typed.action)
    action = action or (library.actions[hazard.actions[0]] if hazard and not typed.instructions else None)
    named = typed.hazard_es or library.in_spanish(typed.hazard) if language == SPANISH else typed.hazard
    own = hazard.all_clear[language] if hazard else f"{named}: {_IS_OVER[language]}" if named else ""
    afterwards = action.afterwards[language] if action else _AS_USUAL[language]
    if typed.all_clear:
        afterwards = library.in_spanish(typed.all_clear) if language == SPANISH else typed.all_clear
    return AllClear(
        [*(f"{_ALL_CLEAR[language]} {place}" for place in parts.places), _ALL_CLEAR[language]],
        [prose.sentence(each) for each in (own, _IS_OVER[language]) if each],
        prose.sentence(afterwards),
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
