import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{+[\d,]+\}+)\+")


def test_no_pattern_repeats_a_group_possessively():
    """Python before 3.11.5 matches those wrongly, and Debian 12 has 3.11.2. An atomic group does the same job."""
    files = [file for package in ("alerts", "amber", "easportal") for file in (ROOT / package).rglob("*.py")]
    assert len(files) > 100
    assert [file.name for file in files if POSSESSIVE_GROUP.search(file.read_text())] == []
