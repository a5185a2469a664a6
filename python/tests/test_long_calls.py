import os
import signal
import threading

import pytest

import confinv


@pytest.mark.parametrize("settings", [{"digits": 10000, "prove": True}, {"digits": 400, "engine": "bie"}])
def test_another_thread_runs_during_a_long_call_and_ctrl_c_stops_it(settings):
    # Each of these would take hours, and the timer can fire only if the GIL is free.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        confinv.conformal_radius("regular:30", "0.1", **settings)
    assert str(confinv.capacity("disk", digits=3)) == "1.00"


def test_progress_is_told_and_may_stop_the_work():
    steps = []
    confinv.capacity("regular:5", progress=steps.append)
    assert steps[0].startswith("meshing")
    with pytest.raises(ZeroDivisionError):
        confinv.capacity("regular:30", digits=400, engine="bie", progress=lambda step: 1 / 0)
