"""How close the estimate of a script's length comes to the voice, and the weights that would fit the voice best."""

import argparse

import numpy as np

from alerts.speech import audio, models, phrasing
from alerts.speech.engines import Piper
from alerts.speech.speaker import MARGIN_SECONDS, Speaker
from alerts.speech.spoken import spoken_sentences
from alerts.speech.timing import estimate_seconds
from benchmarks.voice_scripts import PLAN, scripts


def fitted_weights(engine: Piper, texts: list[str]) -> list[float]:
    found = {phrase for text in texts for sentence in spoken_sentences(text) for phrase in phrasing.phrases(sentence)}
    waves = [audio.trimmed(engine.read(phrase.words, phrase.pace), MARGIN_SECONDS) for phrase in found]
    traits, seconds = [phrase.traits for phrase in found], [len(wave) / audio.RATE for wave in waves]
    print(f"The longest of {len(found)} phrases takes {max(seconds):.1f} s.")
    return np.linalg.lstsq(np.array(traits), np.array(seconds))[0].round(3).tolist()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--voice", default=models.DEFAULT)
    parser.add_argument("--fit", action="store_true", help="print new weights for alerts/speech/phrasing.py")
    options = parser.parse_args()

    models.download(options.voice)
    engine = Piper(options.voice)
    general = [
        f"{each.hazard}. {each.action}. {each.situation} {each.instructions} {each.actions}"
        for each in PLAN.general.prepared
    ]
    if options.fit:
        print(fitted_weights(engine, [*general, *scripts(seed=1, count=6)]))
        return
    speaker = Speaker([engine])
    for kind, texts in {"AMBER": scripts(seed=2026, count=6), "general": general}.items():
        ratios = [estimate_seconds(text) / speaker.speak(text).seconds for text in texts]
        print(f"{kind}: the estimate is {min(ratios):.2f} to {max(ratios):.2f} times the real length")


if __name__ == "__main__":
    main()
