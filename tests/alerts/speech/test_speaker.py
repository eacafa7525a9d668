import numpy as np
import pytest

from alerts.speech import SpeechError, audio, loudness, models
from alerts.speech.engines import Espeak, Piper
from alerts.speech.speaker import Speaker
from alerts.speech.spoken import spoken_sentences
from alerts.speech.timing import estimate_seconds
from tests.alerts.speech.hearing import loudness_and_peak
from tests.support import judges

SCRIPT = "A levee has failed near the river, and water is rising fast. Move to higher ground now. Call 911 if trapped."


@pytest.fixture(scope="module")
def piper():
    if not models.find(models.DEFAULT):
        models.download(models.DEFAULT)
    return Speaker([Piper(models.DEFAULT), Espeak()])


def test_piper_reads_a_script_in_about_the_time_estimated(piper):
    speech = piper.speak(SCRIPT)
    assert (speech.engine, speech.fallback_reason) == ("piper", "")
    assert speech.seconds == pytest.approx(estimate_seconds(SCRIPT), rel=0.1)
    assert 10_000 < np.abs(speech.samples).max() < 32_767


@pytest.mark.parametrize("script", [SCRIPT, "Leave now.", "Look for plate 482 XKD."])
def test_every_alert_is_as_loud_as_the_next_and_never_clips(piper, script):
    for speaker in (piper, Speaker([Espeak()])):
        level, peak = loudness_and_peak(audio.to_mp3(speaker.speak(script).samples))
        assert level == pytest.approx(loudness.TARGET_LUFS, abs=1.5)
        assert peak < 0


def test_an_edit_leaves_the_other_sentences_as_they_were_read(piper):
    before, after = (piper.speak(script).samples for script in (SCRIPT, f"{SCRIPT} Take your pets."))
    assert np.array_equal(after[: len(before)], before)


def test_a_new_respelling_is_heard_at_once():
    speaker = Speaker([Espeak()])
    short, long = (speaker.speak("Leave Houma.", lexicon={"Houma": sounds}) for sounds in ("HOH", "HOH-muh-muh-muh"))
    assert long.seconds > short.seconds + 0.1


def test_piper_is_given_our_sounds_for_a_name_and_for_a_letter(piper):
    [words] = spoken_sentences("In Houma, zone A is [[dry]].", {"Houma": "HOH-muh"})
    sounds = Piper(models.DEFAULT).phonemes(words)
    assert sounds.startswith("ɪn hˈəʊmʌ, zˈəʊn ˈeɪ ")
    assert sounds.endswith("dɹˈaɪ.")


@pytest.mark.parametrize(
    ("name", "lexicon", "sounds"),
    [
        ("Papa", {}, "pˈɒpʌ"),
        ("Honda", {}, "hˈɒndʌ"),
        ("Tensas", {"Tensas": "TEN-saw"}, "tˈɛnsɒ"),
        ("Harper", {}, "hˈɑːpəɹ"),
    ],
)
def test_a_voice_with_british_symbols_is_given_an_r_only_where_one_is_written(piper, name, lexicon, sounds):
    [words] = spoken_sentences(f"{name} is here.", lexicon)
    assert Piper(models.DEFAULT).phonemes(words).split()[0] == sounds


def test_a_name_keeps_its_r_beside_one_that_rhymes_without_it(piper):
    [words] = spoken_sentences("Anna Hanner is here.")
    assert Piper(models.DEFAULT).phonemes(words).split()[:2] == ["ˈanʌ", "hˈanəɹ"]


def test_espeak_takes_over_when_the_voice_is_missing():
    speech = Speaker([Piper("no-such-voice"), Espeak()]).speak(SCRIPT)
    assert speech.engine == "espeak-ng"
    assert "not on this machine" in speech.fallback_reason
    assert speech.seconds > 4


def test_espeak_takes_over_when_the_voice_is_broken(tmp_path):
    for name in ("voice.onnx", "voice.onnx.json"):
        (tmp_path / name).write_text("half a download")
    assert Speaker([Piper(str(tmp_path / "voice.onnx")), Espeak()]).speak(SCRIPT).engine == "espeak-ng"


def test_with_no_engine_the_error_names_each(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SpeechError, match=r"not on this machine.*espeak-ng is not installed"):
        Speaker([Piper("no-such-voice"), Espeak()]).speak(SCRIPT)


def test_a_voice_just_over_the_limit_is_read_faster():
    speaker = Speaker([Espeak()])
    limit = speaker.speak(SCRIPT).seconds * 0.93
    assert speaker.speak(SCRIPT, within_seconds=limit).seconds <= limit


def test_text_that_looks_like_an_option_is_read_not_obeyed():
    assert Speaker([Espeak()]).speak("--version").seconds > 0.3


def test_the_mp3_is_what_decoders_expect():
    mp3 = audio.to_mp3(Speaker([Espeak()]).speak(SCRIPT).samples)
    probe = [
        "ffprobe",
        "-v",
        "error",
        "-show_entries",
        "stream=codec_name,sample_rate,channels,bit_rate",
        "-of",
        "csv=p=0",
        "-",
    ]
    assert judges.run(*probe, feed=mp3).stdout.strip() == b"mp3,22050,1,64000"
