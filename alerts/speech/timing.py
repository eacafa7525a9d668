"""How long a script takes to read, without rendering it."""

from alerts.speech.phrasing import phrases
from alerts.speech.sentences import remembered
from alerts.speech.spoken import words_of, written_sentences

_MARGIN = 1.01


def estimate_seconds(script: str) -> float:
    """For the default voice. It errs on the long side."""
    return sum(map(_sentence_seconds, written_sentences(script))) * _MARGIN


@remembered
def _sentence_seconds(sentence: str) -> float:
    return sum(phrase.seconds + phrase.pause_seconds for phrase in phrases(words_of(sentence)))
