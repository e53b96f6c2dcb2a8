import weakref

import riskcore as rc


class Someone:
    pass


def counted():
    calls = []
    return rc.remembered(4)(lambda who, asked=1: calls.append(asked) or len(calls)), calls


def test_a_result_in_use_is_kept_and_forget_drops_it_at_once():
    answer, calls = counted()
    for _ in range(5):
        assert answer("her", asked=2) == 1
        rc.forget(unused=True)
    assert answer("her", asked=2) == 1
    rc.forget()
    assert answer("her", asked=2) == 2
    assert calls == [2, 2]


def test_someone_who_has_left_is_gone_after_two_rounds_while_others_stay():
    (answer, calls), her = counted(), Someone()
    answer(her)
    held = weakref.ref(her)
    del her
    for _ in range(2):
        assert held()
        answer("him")
        rc.forget(unused=True)
    assert held() is None
    assert len(calls) == 2
