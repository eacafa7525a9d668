import pytest
from hypothesis import given
from hypothesis import strategies as st

from alerts.fitting import ALWAYS, Characters, Fact, Sentence, Sign, fit

CAR = Fact("the car", "Monte Carlo", 1)
MESSAGE = [
    Sentence([Fact("", "child missing", ALWAYS), Fact("the town", "in Ruston", 2)]),
    Sentence(
        [
            Fact("the color", "maroon", 3, needs=CAR),
            CAR,
            Fact("the plate", "Louisiana plate 715 TQM", 1, short="LA 715 TQM", full_rank=4, glue=", "),
        ],
        opening="look for ",
    ),
    Sentence([Fact("", "call 911", ALWAYS)]),
]


@pytest.mark.parametrize(
    ("room", "text", "dropped"),
    [
        (90, "Child missing in Ruston. Look for maroon Monte Carlo, Louisiana plate 715 TQM. Call 911.", []),
        (80, "Child missing in Ruston. Look for maroon Monte Carlo, LA 715 TQM. Call 911.", []),
        (70, "Child missing in Ruston. Look for Monte Carlo, LA 715 TQM. Call 911.", ["the color"]),
        (60, "Child missing. Look for Monte Carlo, LA 715 TQM. Call 911.", ["the town", "the color"]),
        (35, "Child missing in Ruston. Call 911.", ["the car", "the plate", "the color"]),
    ],
)
def test_the_least_useful_facts_go_first_and_are_named(room, text, dropped):
    fitted = fit(MESSAGE, Characters(room))
    assert (fitted.text, fitted.dropped, fitted.fits) == (text, dropped, True)


def test_it_says_when_even_the_bare_message_is_too_long():
    assert not fit(MESSAGE, Characters(10)).fits


def test_a_sign_never_breaks_a_fact_over_two_lines():
    car = Sentence([Fact("the color", "maroon", 2), Fact("the make", "Chevrolet", 3), CAR])
    fitted = fit([car], Sign(2, 15))
    assert (fitted.text, fitted.dropped) == ("MAROON\nMONTE CARLO", ["the make"])


@given(
    st.lists(st.lists(st.tuples(st.integers(1, 30), st.integers(1, 5)), min_size=1, max_size=5), max_size=5),
    st.sampled_from([Characters(0), Characters(40), Characters(90), Sign(3, 15)]),
)
def test_every_fact_is_whole_or_reported_and_the_room_is_kept(sizes, room):
    sentences = [
        Sentence([Fact(f"{i}.{j}", f"<{i}.{j}{'0' * size}>", rank) for j, (size, rank) in enumerate(row)])
        for i, row in enumerate(sizes)
    ]
    fitted, facts = fit(sentences, room), [fact for each in sentences for fact in each.facts]
    assert room.holds(fitted.text)
    assert sorted(fitted.dropped) == sorted(fact.name for fact in facts if fact.full not in fitted.text)
    assert fitted.text.count("<") == fitted.text.count(">") == len(facts) - len(fitted.dropped)
