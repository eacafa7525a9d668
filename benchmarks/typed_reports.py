"""The time that it takes to read a report and write all its texts, against its voice. With --show, the texts."""

import argparse
import json
import os
import statistics
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import django

from benchmarks.figures import seconds, verdict

if TYPE_CHECKING:
    from alerts.activation.content import Content

HELD_OUT = Path(__file__).with_suffix(".jsonl")
TARGET = 0.1


def written(typed: dict[str, Any]) -> "Content":
    """From what was typed to the script, its later wordings and endings, the phone texts, the sign and the post."""
    from alerts.web import site
    from amber.wording import script, short_texts
    from tests.support.typed import case_file

    file = case_file(**typed)
    short_texts.signs(file.facts.vehicles)
    short_texts.for_social_media(script.template_values(file, site.today()))
    return script.compose(file)


def show(reports: list[dict[str, Any]]) -> None:
    from amber.facts.case_file import CaseFile

    for number, typed in enumerate(reports, 1):
        content = written(typed)
        print(f"## {number}\nTyped: {json.dumps(typed, ensure_ascii=False)}\nScript: {content.message.description}")
        print("\n".join(f"Phones, {name}: {text}" for name, text in (content.phone_text or {}).items()))
        for each in CaseFile.model_validate(content.source).facts.leftovers:
            print(f"Marked, {each.fate}: {each.text}" + (f" (shown with its box: {each.among})" if each.among else ""))


def against_the_voice(reports: list[dict[str, Any]]) -> None:
    from alerts.speech import models
    from alerts.speech.engines import Piper
    from alerts.speech.speaker import Speaker

    models.download(models.DEFAULT)
    engine, ratios, times = Piper(models.DEFAULT), [], []
    Speaker([engine]).speak("Ready.")
    print(f"the first report that a process reads: {seconds(partial(written, reports[0])):.2f} s")
    for typed in reports[1:]:
        times.append(seconds(partial(written, typed)))
        ratios.append(times[-1] / seconds(partial(Speaker([engine]).speak, written(typed).message.text)))
    ratio = statistics.median(ratios)
    print(f"each later one: median {statistics.median(times) * 1000:.0f} ms, {ratio:.3f} of its voice's time", end=" ")
    print(f"(worst {max(ratios):.3f}; target {TARGET}: {verdict(ratio < TARGET)})")


def growth(reports: list[dict[str, Any]]) -> None:
    def with_rows(count: int, run: int) -> dict[str, Any]:
        return {
            group: [row for each in reports for row in each.get(group, [])][run * 10 + count :][:count]
            for group in ("children", "suspects", "vehicles")
        }

    def with_a_line_of(count: int, run: int) -> dict[str, Any]:
        line = f"W/M {30 + run} 600 210 BLK HOODIE BLU JEANS TAT ON NECK, fled. "
        return {"suspects": [{"description": line * count}]}

    for name, make, small in (("rows", with_rows, 2), ("line", with_a_line_of, 8)):
        # Each run has other words, since the portal remembers the sentences that it has timed.
        less, more = (
            statistics.median(seconds(partial(written, make(count, run))) for run in range(7))
            for count in (small, 4 * small)
        )
        print(f"4 times the {name}: {more / less:.1f} times as long (target 4: {verdict(more / less <= 4)})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=HELD_OUT, help="one report a line, as JSON")
    parser.add_argument("--show", action="store_true")
    parser.add_argument("--voices", type=int, default=8)
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    reports = [json.loads(line) for line in options.file.read_text().splitlines()]
    if options.show:
        return show(reports)
    against_the_voice(reports[: options.voices + 1])
    return growth(reports)


if __name__ == "__main__":
    main()
