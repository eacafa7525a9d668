"""Tells what happened from what someone looks like. The story of a case is for the coordinator, and does not air."""

import re

from amber.facts.reading import spelling

_TELLING = (
    r"advised|states|(?<=witnesses )state|stated|says|said|told|per|reports|"
    r"saw|described|witness\w*|caller|complainant|shows|video|surveillance|"
    r"(?:on )?(?:\w+ )?camera(?! bag)|confirmed|texted|called"
)
_EVENTS = (
    r"took|taken|put|fled|forced|stole|shot|struck|grabbed|lost|released|met|made|making|found|recovered|pinged|lpr|"
    r"asleep|appear\w+|acting|was (?:riding|walking|playing)|left (?:an?|the|with|in|at|on|him|her|his|running)|"
    r"(?!tattooed|covered|wrapped|dyed|taped|tied|pierced|printed|embroidered|painted|red)\w+ed "
    r"(?:the|an?|her|him|his|child|into|in (?:\w+'s|the)|from|out|by|me|them|up the)"
)
_HISTORY = (
    r"(?:protective|restraining) order|tro|rso|rights|"
    r"threat\w*|wanted|warrants?|custody|history|lives|works|used to|suicid\w+|intoxicated|drinking|drunk|knows?|known|"
    r"(?:possibly )?under (?:the )?influence|registered|reg to|owns|belongs|comes back|vin|occ|occupied"
)
STORY = re.compile(
    rf"(?<![\w'-])(?:{_TELLING}|{_EVENTS}|{_HISTORY}|isn't|is not|not|being|been|should|would|will|may|might)(?![\w'-])"
)
"""A word with which a story starts."""


def is_background(plain: str) -> bool:
    """Whether it is plain English that describes nobody, rather than something that could not be read."""
    words = plain.split()
    return len(words) > 2 and all(spelling.is_known(word) for word in spelling.WORD.findall(plain))
