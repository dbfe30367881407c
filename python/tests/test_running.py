"""A search that would not end by itself, among threads, signals and processes."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import bottleneck_steiner as bs


class Enough(Exception):
    pass


def endless(**keywords):
    cube = nx.hypercube_graph(10)
    corners = [corner for corner in cube if sum(corner) % 2]
    return bs.relays(cube, at=1, require=corners, unit_costs=True, effort="exact", **keywords)


def on_many_points(seed):
    return bs.solve(bs.Points(np.random.default_rng(seed).random((100_000, 2)))).value


def test_a_time_limit_gives_the_best_so_far_and_progress_leads_there():
    told = []
    answer = endless(time_limit=0.5, progress=lambda *figures: told.append(figures))
    assert answer.status == "feasible"
    assert told[-1] == (answer.steiner_count, answer.steiner_lower_bound)
    assert [bound for _, bound in told] == sorted(bound for _, bound in told)


def test_an_exception_from_progress_ends_the_search():
    def progress(value, bound):
        raise Enough

    with pytest.raises(Enough):
        endless(progress=progress)


def test_other_threads_run_and_solve_meanwhile(road):
    started, solved = threading.Event(), threading.Event()

    def progress(value, bound):
        if solved.is_set():
            raise Enough
        started.set()

    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(endless, progress=progress, time_limit=60)
        assert started.wait(60)
        assert bs.solve(road).value == 9
        solved.set()
        assert isinstance(search.exception(), Enough)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_raises_keyboard_interrupt_and_the_package_works_on():
    script = f"""
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
tests = runpy.run_path({__file__!r})
try:
    tests["endless"](progress=lambda *_: print("searching", flush=True))
except KeyboardInterrupt:
    print("interrupted", tests["on_many_points"](0) > 0)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "searching\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0].endswith("interrupted True\n")
        finally:
            child.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_solves_although_its_parent_had_threads():
    value = on_many_points(1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(on_many_points, [1]).get(60) == value
