from contextlib import suppress
from datetime import date, time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amber.facts import measures, times

TODAY = date(2026, 3, 4)


def spellings(table):
    return pytest.mark.parametrize(
        ("typed", "meant"), [(typed, meant) for meant, each in table.items() for typed in each]
    )


@spellings(
    {
        (9, "years"): [
            "9",
            "9 y/o",
            "9yo",
            "nine",
            "about 9 years old",
            "9-year-old",
            "9 yrs.",
            "9.5",
            "9 years 4 months",
        ],
        (18, "months"): ["18 mos", "18m", "1 year 6 months", "1.5", "1 ½"],
        (3, "weeks"): ["3 wks", "three weeks old"],
        (5, "days"): ["5 days", "5d"],
    }
)
def test_an_age_is_read_however_it_is_typed(typed, meant):
    assert measures.read_age(typed) == meant


@spellings(
    {
        52: [
            "4'4\"",
            "4’4”",
            "4' 4''",
            "4 ft 4 in",
            "4ft4",
            "4-4",
            "4 4",
            "404",
            "52",
            '52"',
            "52 inches",
            "132 cm",
            "1.32 m",
        ],
        48: ["4'", "4", "four feet", "400", "approx. 4 ft tall"],
    }
)
def test_a_height_is_read_however_it_is_typed(typed, meant):
    assert measures.read_height(typed) == meant


@spellings(
    {64: ["64", "64 lbs.", "64#", "~64 pounds", "60-68"], 7.25: ["7 lb 4 oz", "7lbs, 4oz", "116 oz"], 63.9: ["29 kg"]}
)
def test_a_weight_is_read_however_it_is_typed(typed, meant):
    assert measures.read_weight(typed) == meant


@spellings(
    {
        time(15, 30): [
            "3:30 pm",
            "3:30PM",
            "330p",
            "3.30 p.m.",
            "15:30",
            "1530",
            "1530 hrs",
            "about 3:30 pm",
            "15:30:00",
        ],
        time(3, 30): ["0330", "03:30", "3:30 am"],
        time(11, 15): ["1115", "11:15a"],
        time(0, 0): ["midnight", "12 am", "0000"],
        time(12, 0): ["noon", "12pm"],
    }
)
def test_a_time_is_read_however_it_is_typed(typed, meant):
    assert times.read_clock(typed) == meant


@spellings(
    {date(2026, 3, 3): ["yesterday", "3/3", "03-03-26", "2026-03-03", "Mar 3", "3 March 2026"], TODAY: ["Today", "3/4"]}
)
def test_a_date_is_read_however_it_is_typed(typed, meant):
    assert times.read_date(typed, TODAY) == meant


@pytest.mark.parametrize("typed", ["3:30", "11:15", "7"])
def test_a_time_that_could_be_morning_or_evening_is_not_guessed(typed):
    with pytest.raises(ValueError, match="am or pm"):
        times.read_clock(typed)


@given(st.text(max_size=20) | st.text("0123456789 '\"./:-apmftinlbozkg", max_size=10))
def test_any_text_is_read_or_refused_with_a_message(typed):
    readers = [measures.read_age, measures.read_height, measures.read_weight, times.read_clock]
    for read in [*readers, lambda text: times.read_date(text, TODAY)]:
        with suppress(ValueError):
            assert read(typed) is not None


@given(st.integers(10, 95))
def test_a_height_in_words_reads_back(inches):
    assert measures.read_height(measures.height_in_words(inches)) == inches
