"""An approver has a name said another way: first to hear it, then for this alert, and if they like for all later."""

import re
from uuid import UUID

from alerts.activation import lifecycle, versions
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Pronunciation, Voice
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput
from alerts.speech import SpeechError, lexicon, resemblance
from alerts.wake import RENDER_VOICES, wake


@record.change()
def try_out(alert_id: UUID, by: Official, word: str, respelling: str) -> Voice:
    """Has the word alone rendered. The alert does not change."""
    alert = lifecycle.begin(Step.AMEND, alert_id, by)
    word, respelling = _checked(alert, word, respelling)
    wake(RENDER_VOICES)
    return Voice.objects.create(text=word, lexicon={word.lower(): respelling}, sample_for=alert)


@record.change()
def respell(alert_id: UUID, by: Official, word: str, respelling: str, keep: bool = False) -> Alert:
    alert = lifecycle.begin(Step.AMEND, alert_id, by)
    word, respelling = _checked(alert, word, respelling)
    # What is saved for real alerts is not for a drill to replace.
    if keep and not (alert.is_drill and Pronunciation.objects.filter(word=word.lower(), for_drills=False).exists()):
        saved = {"respelling": respelling, "for_drills": alert.is_drill}
        Pronunciation.objects.update_or_create(word=word.lower(), defaults=saved)
        record.write(by, "pronunciation.saved", alert.pk, "Saved a pronunciation", word=word, respelling=respelling)
    if alert.version.respellings.get(word.lower()) == respelling:
        return alert
    versions.revoice(alert, by, alert.version.callback, {word.lower(): respelling}, {})
    return lifecycle.finish(Step.AMEND, alert, by, "Respelled a word for the voice", word=word, respelling=respelling)


@record.change()
def forget(by: Official, word: str) -> None:
    authority.require(by, Right.APPROVE)
    if Pronunciation.objects.filter(word=word).delete()[0]:  # The word may be a name, which no expungement would reach.
        record.write(by, "pronunciation.removed", "pronunciations", "Removed a saved pronunciation")


def _checked(alert: Alert, typed_word: str, typed_respelling: str) -> tuple[str, str]:
    try:
        word = lexicon.checked(typed_word, "uh")[0]
    except SpeechError as error:
        raise BadInput({"word": str(error)}) from None
    as_written = re.compile(rf"(?<!\w){re.escape(word)}(?!\w)", re.IGNORECASE)
    if not (found := [each for script in alert.version.all_scripts for each in as_written.findall(script.text)]):
        raise BadInput({"word": "That is not in the script. Enter it as it is written there."})
    if not any(all(part != part.lower() for part in each.split()) for each in found):
        raise BadInput({"word": "Only a name can be respelled, and the script has this with no capital."})
    try:
        respelling = lexicon.checked(word, typed_respelling)[1]
    except SpeechError as error:
        raise BadInput({"respelling": str(error)}) from None
    if fault := resemblance.fault(word, respelling):
        raise BadInput({"respelling": fault})
    return word, respelling
