"""Running jobs on this machine's cores or on a Dask cluster, and outliving a worker that dies."""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from contextlib import ExitStack, contextmanager
from threading import Thread
from typing import Any, TypeVar

from gridaudit.base.memory import collect_rarely
from gridaudit.base.problems import InputError, Origin, PluginError, Problem
from gridaudit.files.source.folder import refusal
from gridaudit.portfolio.jobs import Broken, Job, Outcome, run_job

_K = TypeVar("_K")
_DIED = Broken(["Its worker died more than once, perhaps for want of memory."])
_CONNECT_SECONDS = 20
_SAME_VERSIONS = "Install the same versions on the client, the scheduler and the workers."


class Workers:
    """`start` makes an executor, and is called again if that one breaks. `died` is what a lost job raises."""

    def __init__(self, start: Callable[[], Executor], size: Callable[[], int], died: type[Exception]) -> None:
        self._start, self._size, self._died = start, size, died
        self._executor: Executor | None = None

    def run(self, jobs: Iterable[tuple[_K, Job]]) -> Iterator[tuple[_K, Outcome]]:
        """Outcomes as they come. Jobs are drawn only as they are needed, so that few sites are in memory at once."""
        waiting, suspects = iter(jobs), deque[tuple[_K, Job]]()
        running: dict[Future[Outcome], tuple[_K, Job]] = {}
        while True:
            room = 2 * self._size()  # on a cluster this asks the scheduler
            while not suspects and len(running) < room and (pair := next(waiting, None)):
                running[self._submit(pair[1])] = pair
            if running:
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    pair = running.pop(future)
                    if isinstance(future.exception(), self._died):
                        suspects.append(pair)
                    else:
                        yield pair[0], future.result()
            elif suspects:
                # A death fails every job in flight. Only a job run alone can be blamed for one.
                key, job = suspects.popleft()
                future = self._submit(job)
                yield key, _DIED if isinstance(future.exception(), self._died) else future.result()
            else:
                return

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(wait=False)

    def _submit(self, job: Job) -> Future[Outcome]:
        try:
            if self._executor:
                return self._executor.submit(run_job, job)
        except BrokenExecutor:
            self.close()
        self._executor = self._start()
        return self._executor.submit(run_job, job)


@contextmanager
def local_workers(count: int | None) -> Iterator[Workers]:
    size = count or _cores()
    # The workers already fill the cores, and numpy's own threads would only compete with them.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    context, others = multiprocessing.get_context("spawn"), set(multiprocessing.active_children())
    workers = Workers(lambda: ProcessPoolExecutor(size, context, _tie_to_the_client), lambda: size, BrokenExecutor)
    try:
        yield workers
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        raise
    finally:
        workers.close()


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import CommClosedError
    except ImportError:
        fix = "In the checkout, run: pip install '.[dask]'"
        raise InputError(
            [Problem("A cluster needs Dask, which is not installed.", None, "scheduler", fix=fix)]
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        fix = "Check the address, and that it runs the same version of Dask."
        raise refusal(f"The scheduler cannot be reached: {error}.", Origin(address), fix) from None
    with ExitStack() as stack:
        logging.disable(logging.ERROR)  # Dask logs a traceback for a lost connection, which is reported below
        stack.callback(logging.disable, logging.NOTSET)
        stack.enter_context(client)
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
            mismatch = version_mismatch(client.get_versions())
        except TimeoutError:
            raise refusal("This scheduler has no workers.", Origin(address), "Start some.") from None
        except Exception as error:  # a scheduler of another version can fail at any request
            message = f"The scheduler does not answer as this version of Dask expects ({type(error).__name__})."
            raise refusal(message, Origin(address), _SAME_VERSIONS) from None
        if mismatch:  # near versions often work together, so this alone does not stop the run
            print(f"warning: {address}: {mismatch} {_SAME_VERSIONS}", file=sys.stderr)
        executor = client.get_executor(pure=False)
        try:
            yield Workers(lambda: executor, lambda: max(1, sum(client.nthreads().values())), KilledWorker)
        except Exception as error:
            if mismatch and not isinstance(error, InputError | PluginError):
                raise refusal(f"The cluster failed. {mismatch}", Origin(address), _SAME_VERSIONS) from None
            if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
                raise
            fix = "Start it again. A rerun does only what is missing."
            raise refusal("The scheduler was lost.", Origin(address), fix) from None


def version_mismatch(versions: Mapping[str, Any]) -> str | None:
    """`versions` is what Dask's `get_versions` gives."""

    def release(member: Mapping[str, Any], name: str) -> str:
        version = str(member.get("packages", {}).get(name))
        return ".".join(version.split(".")[:2]) if name == "python" else version

    members = [("the scheduler", versions["scheduler"]), *(("a worker", own) for own in versions["workers"].values())]
    unlike = dict.fromkeys(
        f"{name} is {release(versions['client'], name)} here and {release(member, name)} on {who}"
        for name in ("dask", "distributed", "python")
        for who, member in members
        if release(member, name) != release(versions["client"], name)
    )
    return f"The versions differ: {'; '.join(unlike)}." if unlike else None


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, 61)  # the most that Windows can wait for


def _tie_to_the_client() -> None:
    """Ctrl-C is the client's to handle, and a client that is killed must leave no workers behind."""

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    collect_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow, daemon=True).start()
