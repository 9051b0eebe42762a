"""Timing a call or a whole process, and stating a result against its target."""

import os
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

# Linux counts a parent's memory at the fork toward its child's peak, so a small process starts the one measured.
_STARTER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.executable, [sys.executable, *sys.argv[1:]]), 0)
print(f"\\n{time.perf_counter() - start} {usage.ru_maxrss}")
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Run(NamedTuple):
    seconds: float
    megabytes: float
    printed: str


def process(*arguments):
    """A new Python with these arguments: its wall time and peak resident memory."""
    with tempfile.TemporaryFile() as errors:
        command = [sys.executable, "-c", _STARTER, *map(os.fspath, arguments)]
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=errors, text=True, check=False)
        if done.returncode:
            errors.seek(0)
            sys.exit(f"{arguments} failed:\n{errors.read().decode()}")
    printed, _, figures = done.stdout.rstrip().rpartition("\n")
    seconds, peak = map(float, figures.split())
    return Run(seconds, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024), printed)


def side_by_side(commands, repeats, key=None):
    """The quickest run of each. They take turns, so that a busy spell falls on all alike."""
    rounds = [[process(*command) for command in commands] for _ in range(repeats)]
    return [min(runs, key=key) for runs in zip(*rounds, strict=True)]


def sharing_a_core(commands, repeats):
    """The mean processor time of each. They run at once on one core, so that a busy spell slows all alike."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(cores)])
    seconds = [0.0] * len(commands)
    try:
        for _ in range(repeats):
            started = [
                subprocess.Popen([sys.executable, *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                for command in commands
            ]
            for place, child in enumerate(started):
                _, child.returncode, usage = os.wait4(child.pid, 0)
                if child.returncode:
                    sys.exit(f"{commands[place]} failed.")
                seconds[place] += (usage.ru_utime + usage.ru_stime) / repeats
    finally:
        os.sched_setaffinity(0, cores)
    return seconds


def quickest(call, repeats):
    """The least time of a call, in seconds, after one to warm up; and its result."""
    result, times = call(), []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times), result


def row(what, figures, result, *, at_least=None, at_most=None, unit="×"):
    met = result >= at_least if at_most is None else result <= at_most
    target = f"≥ {at_least:,}" if at_most is None else f"≤ {at_most:,}"
    return f"| {what} | {figures} | {float(f'{result:.3g}'):,g} {unit} | {target} | {'yes' if met else '**no**'} |"
