"""How content becomes a version, with its voices and its digest."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, fields

from django.utils import timezone

from alerts.activation import cap_messages, checks, drills, long_messages
from alerts.activation.content import Content, ScriptContent
from alerts.activation.models import Alert, Callback, Pronunciation, Script, Version, Voice
from alerts.officials.models import Official
from alerts.plans.amber import Round
from alerts.wake import RENDER_VOICES, wake
from alerts.web import site


def store(alert: Alert, by: Official | None, content: Content, callback: Callback | None) -> Version:
    """Makes the content the alert's current version, and has its voices rendered."""
    plan = site.plan()
    version = Version(
        **{name: value for name, value in vars(content).items() if name not in ("scripts", "refrain")},
        plan=plan.name,
        plan_revision=plan.revision,
        respellings=alert.current.respellings if alert.current else {},
    )
    version.schedule = content.schedule or [Round(minute=0, valid_minutes=content.valid_minutes)]
    scripts = [part for script in content.scripts for part in long_messages.in_parts(script, content.refrain)]
    version.phone_correction = cap_messages.correction_text(version) if version.phone_text else None
    if by and not alert.is_drill:
        version.checks = [*checks.of_test_words(content), *content.checks]
    if alert.is_drill:
        scripts = list(map(drills.marked, scripts))
        for name in ("phone_text", "phone_correction", "phone_all_clear"):
            setattr(version, name, (texts := getattr(version, name)) and drills.marked_for_phones(texts))
    version.hold = (
        content.hold
        or long_messages.fault(content.message.text, content.refrain)
        or cap_messages.faults(version, scripts)
    )
    return _save(alert, by, version, callback, scripts, {})


def revoice(
    alert: Alert,
    by: Official,
    callback: Callback | None,
    respellings: Mapping[str, str],
    recordings: Mapping[str, Voice | None],
) -> Version:
    """The same words, said another way. A recording is given by its text, and None brings back the synthetic voice."""
    version = Version.objects.get(pk=alert.version.pk)
    version.pk, version._state.adding, version.created_at = None, True, timezone.now()
    version.approver, version.approved_at, version.buzzes = None, None, False
    version.respellings = {**version.respellings, **respellings}
    return _save(alert, by, version, callback, map(_content_of, alert.version.all_scripts), recordings)


def digest(version: Version) -> str:
    """Names everything that could air under this version, down to the bytes of each voice."""
    scripts = [[_digested(s), s.voice.pcm_id, s.voice.mp3_id] for s in version.all_scripts]
    header = [version.originator, version.event, version.areas, version.valid_minutes, version.sender_name]
    whole = [version.alert_id, version.number, header, version.schedule, version.phone_text, version.web, scripts]
    # A version from before there were any of these keeps its digest.
    later = (
        version.phone_correction,
        version.phone_all_clear,
        version.phone_class,
        version.shapes,
        version.public_words,
        not version.for_stations,
        version.phones_from and version.phones_from.timestamp(),
    )
    whole += filter(None, later)
    return hashlib.sha256(json.dumps(whole, default=str, sort_keys=True).encode()).hexdigest()


def _save(
    alert: Alert,
    by: Official | None,
    version: Version,
    callback: Callback | None,
    scripts: Iterable[ScriptContent],
    recordings: Mapping[str, Voice | None],
) -> Version:
    version.alert, version.number, version.author, version.callback = alert, alert.versions.count() + 1, by, callback
    version.based_on = alert.current
    version.save()
    # A voice lasts only as long as its words do, so a recording can never say what a later version withholds.
    voices = {script.text: script.voice for script in alert.current.all_scripts} if alert.current else {}
    known, lexicon = {**voices, **recordings}, lexicon_of(version)
    for script in scripts:
        needed = {word: respelling for word, respelling in lexicon.items() if word in script.text.lower()}
        voice = known.get(script.text)
        if voice is None or not (voice.is_human or (voice.lexicon, voice.sounder_id) == (needed, version.sounder_id)):
            voice = known[script.text] = Voice.objects.create(text=script.text, lexicon=needed, sounder=version.sounder)
        Script.objects.create(version=version, voice=voice, **asdict(script))
    alert.current = version
    wake(RENDER_VOICES)
    return version


def lexicon_of(version: Version | None) -> dict[str, str]:
    """With no version, the respellings that every real alert has."""
    from_plan = {word.lower(): respelling for word, respelling in site.plan().pronunciations.items()}
    saved = Pronunciation.objects.filter(for_drills__in={False, bool(version and version.alert.is_drill)})
    own = version.respellings if version else {}
    return {**from_plan, **{each.word: each.respelling for each in saved if not each.fault}, **own}


def _digested(script: Script) -> dict[str, object]:
    """A script from before there were occasions keeps its digest."""
    return {name: value for name, value in asdict(_content_of(script)).items() if name != "occasion" or value}


def _content_of(script: Script) -> ScriptContent:
    return ScriptContent(**{field.name: getattr(script, field.name) for field in fields(ScriptContent)})
