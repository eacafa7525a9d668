"""The time and memory that a voice takes, against bare Piper on the same scripts in the same run."""

import argparse
import re
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from piper import PiperVoice

from alerts.speech import LONGEST_TEXT, audio, models
from alerts.speech.engines import Piper
from alerts.speech.speaker import Speaker
from alerts.speech.spoken import spoken_form
from alerts.speech.timing import estimate_seconds
from benchmarks.figures import seconds, verdict
from benchmarks.voice_scripts import PLAN, scripts

TARGETS = {"a new script": 1.1, "after a one-sentence edit": 0.25}


def processor_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def megabytes(figure: str) -> int:
    return int(re.findall(rf"{figure}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) // 1024


def report_memory(engine: Piper, texts: list[str]) -> None:
    speaker, before = Speaker([engine]), megabytes("VmRSS")
    speaker.speak("Ready.")
    loaded = megabytes("VmRSS")
    for text in (*texts[:2], "The water is rising and " * 20):
        speaker.speak(text)
    print(f"memory: {loaded - before} MB for the loaded voice, and {megabytes('VmHWM') - before} MB at the peak")


def report_speed(engine: Piper, texts: list[str], timed: Callable[[Callable[[], object]], float]) -> None:
    bare = PiperVoice.load(str(models.find(engine.model)))
    list(bare.synthesize("Ready."))
    ratios: dict[str, list[float]] = {name: [] for name in (*TARGETS, "its MP3")}
    for text in texts:
        # A new speaker has nothing in its cache, not even the sentences that every script shares.
        speak = partial(Speaker([engine]).speak, lexicon=PLAN.pronunciations)
        edited = text.replace("and jeans", "and gray sweatpants")
        bare_seconds = timed(lambda text=text: list(bare.synthesize(text)))
        ratios["a new script"].append(timed(partial(speak, text)) / bare_seconds)
        ratios["after a one-sentence edit"].append(timed(partial(speak, edited)) / bare_seconds)
        ratios["its MP3"].append(seconds(partial(audio.to_mp3, speak(text).samples)) / bare_seconds)
    for name, values in ratios.items():
        ratio = statistics.median(values)
        target = f" (target {TARGETS[name]}: {verdict(ratio <= TARGETS[name])})" if name in TARGETS else ""
        print(f"{name}: {ratio:.2f} times bare Piper's time{target}")


def report_text(timed: Callable[[Callable[[], object]], float]) -> None:
    for seed, size in enumerate((LONGEST_TEXT // 4, LONGEST_TEXT)):
        # With no full stops, nothing is remembered from before.
        text = " ".join(scripts(seed, 30)).replace(". ", ", ")[:size]
        print(f"spoken form of {size:,} characters: {timed(partial(spoken_form, text)) * 1000:.0f} ms")
    text = scripts(3, 1)[0]
    estimate_seconds(text)
    print(f"estimate after a keystroke: {timed(partial(estimate_seconds, text + ' A')) * 1000:.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5)
    parser.add_argument("--voice", default=models.DEFAULT)
    parser.add_argument("--processor-time", action="store_true", help="for a busy machine")
    options = parser.parse_args()

    models.download(options.voice)
    engine, texts = Piper(options.voice), scripts(2026, options.count)
    timed = processor_seconds if options.processor_time else seconds
    report_memory(engine, texts)
    report_speed(engine, texts, timed)
    report_text(timed)


if __name__ == "__main__":
    main()
