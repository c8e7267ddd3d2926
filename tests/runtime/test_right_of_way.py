"""Work that can wait pauses for a write, and is never starved by a stream of them."""

import threading
from types import SimpleNamespace

from toneout.context import right_of_way
from toneout.context.right_of_way import Allowance, Traffic, behind, give_way


def test_it_pauses_until_the_last_write_has_ended(monkeypatch):
    monkeypatch.setattr(right_of_way, "_LONGEST", 60)
    writes, steps = Traffic(), []

    def work():
        with behind(writes):
            steps.append("read")

    writes.enter(), writes.enter()
    give_way()
    (reader := threading.Thread(target=work)).start()
    for _ in range(2):
        reader.join(0.05)
        steps.append("written")
        writes.leave()
    reader.join()
    assert steps == ["written", "written", "read"]


def test_a_fifth_of_the_time_is_left_to_it(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(right_of_way, "time", clock)
    allowance, ran = Allowance(), 0.0
    while clock.now < 100:
        with allowance.pausing() as seconds:
            assert seconds <= 0.1
            clock.now += seconds
        clock.now += 0.006
        ran += 0.006
    assert 19 < ran < 21
