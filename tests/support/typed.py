"""Reports as police type them, read and written up with no database."""

import json
from pathlib import Path

from django.utils import timezone

from amber.facts import report
from amber.facts.case_file import CaseFile, SignOff

REPORTS = [json.loads(line) for line in Path(__file__).with_name("typed_reports.jsonl").read_text().splitlines()]
"""Written by a model that had not seen the reader."""


def case_file(children=({"first_name": "Riley"},), last_seen=(), signed=("II", "IV"), **more):
    seen = {"area": "Lincoln", "at": timezone.now(), **dict(last_seen)}
    filed = report.read({"children": list(children), "last_seen": seen, "abducted": True, **more}, signed=False)
    sign_offs = dict.fromkeys(signed, SignOff(commander="Chris Mockup", at=timezone.now()))
    return CaseFile(
        report=filed,
        public_id="abcdeabcde",
        agency="Example Police Department",
        from_law_enforcement=True,
        reported_at=timezone.now(),
        areas=["022000"],
        sign_offs=sign_offs,
    ).changed()


def marked(facts):
    """What the coordinator must read before approving."""
    return " | ".join(each.text for each in facts.leftovers if each.fate in ("unread", "doubtful")).lower()
