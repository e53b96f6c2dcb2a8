import pytest

from riskui.classroom.exercise import Exercise

EXERCISE = Exercise(
    prompt="",
    answer=28,
    tolerance=0.3,
    unit="%",
    hint="Hint.",
    working="Working.",
    slips=[(30, "Advice.")],
)


@pytest.mark.parametrize("typed", ["28", " 28 % ", "28.3", "27.7%"])
def test_an_answer_within_the_tolerance_is_right(typed):
    assert EXERCISE.mark(typed) == (True, "Right. Working.")


@pytest.mark.parametrize(
    ("typed", "feedback"),
    [
        ("28.4", "Too high. Hint."),
        ("-28", "Too low. Hint."),
        ("30", "Not yet. Advice."),
        ("0.28", "Give it in per cent."),
        *((typed, "Type one number") for typed in ("", "28,000", "2_8", "nan", "inf", "a third")),
    ],
)
def test_a_wrong_answer_is_told_what_to_try(typed, feedback):
    mark = EXERCISE.mark(typed)
    assert not mark.right
    assert feedback in mark.feedback
