"""What the other browser tests take on trust: a used tab is as new, and waiting is long enough."""

from threading import Timer

import psutil

from tests.browser.visitor import Visitor

LEFT = "[document.cookie, localStorage.length, sessionStorage.length, history.length, innerWidth]"


def test_a_used_tab_keeps_nothing_and_tells_its_new_visitor_of_faults(browser, server):
    first = Visitor(browser, server.url, (390, 844))
    first.open()
    first.go_to("Study")
    first.page.evaluate("document.cookie = 'left=1'; localStorage.left = sessionStorage.left = 1")
    assert not first.leave()

    second = Visitor(browser, server.url)
    assert second.page is first.page
    second.page.goto(f"{server.url}/_stcore/health")
    cookies, *rest = second.page.evaluate(LEFT)
    assert "left" not in cookies
    assert rest == [0, 0, 2, 1366]  # The history is a blank page and this one.
    second.page.evaluate("console.error('Made up')")
    assert "Made up" in " ".join(second.leave())
    assert not first.faults


def test_a_tab_that_was_altered_is_not_passed_on(browser, server):
    visitor = Visitor(browser, server.url, locale="en-IE")
    visitor.page.emulate_media(media="print")
    visitor.leave()
    assert visitor.page.is_closed()


def test_settling_waits_for_a_slow_server(visit, server):
    visitor, process = visit("data"), psutil.Process(server.pid)
    assert visitor.answer.inner_text() != "Use your own rates"
    process.suspend()
    Timer(1, process.resume).start()
    visitor.page.get_by_text("Build your own").click()
    visitor.settle()
    assert visitor.answer.inner_text() == "Use your own rates"
