import pytest

from alerts.speech import phrasing
from alerts.speech.spoken import words_of


def cut(sentence):
    return phrasing.phrases(words_of(sentence))


@pytest.mark.parametrize("sentence", ["the water is rising and " * 50, "1234567890" * 30, "a" * 900, "plate 888 WWW"])
def test_no_phrase_is_long_and_no_word_is_lost(sentence):
    assert max(phrase.seconds for phrase in cut(sentence)) < phrasing.LONGEST_SECONDS + 1
    assert [word.text for phrase in cut(sentence) for word in phrase.words] == [w.text for w in words_of(sentence)]


def test_a_long_sentence_is_cut_where_a_reader_would_breathe():
    found = cut("If you have any information about the missing child, please contact the nearest police station.")
    assert [phrase.words[-1].text for phrase in found] == ["child", "station"]
    assert found[0].pause_seconds < found[1].pause_seconds


def test_a_name_or_a_measure_is_not_cut_in_two():
    found = cut("In the vicinity of 2794 St. Charles Street, and is about 3 feet 8 inches tall and weighs 42 lbs.")
    assert {phrase.words[0].text for phrase in found}.isdisjoint({"Saint", "Charles", "Street", "feet", "tall"})


@pytest.mark.parametrize("fact", ["plate 482 XKD", "318-555-0142"])
def test_plates_and_phone_numbers_are_read_slowly(fact):
    first, *middle, last = cut(f"Write down {fact} right away.")
    assert first.pace == last.pace > max(phrase.pace for phrase in middle)


def test_each_group_of_a_phone_number_has_a_breath_of_its_own():
    found = [" ".join(word.text for word in phrase.words) for phrase in cut("Call the police at 985-555-0142.")]
    assert found == ["Call the police at", "nine eight five", "five five five", "zero one four two"]
