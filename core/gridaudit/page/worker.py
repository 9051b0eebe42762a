"""The process that does the long work, so that the page stays alive and the work can be cancelled at any moment."""

from __future__ import annotations

import multiprocessing
import signal
import threading
import time
from contextlib import suppress
from typing import Any, NamedTuple

from markupsafe import Markup

from gridaudit.base.memory import collect_rarely
from gridaudit.base.text import Text
from gridaudit.page.question import Question

_STARTING = Text("Getting ready")


class Progress(NamedTuple):
    stage: Text
    seconds: int


class WorkerLost(Exception):
    """The process ended by itself, as it does when memory runs out."""


class Worker:
    """Answers one question at a time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._asked: Question | None = None
        self._answered: tuple[Question, Markup] | None = None
        self._stage, self._since = _STARTING, 0.0
        self._start()

    def ask(self, question: Question, patience: float) -> Markup | Progress:
        """The answer, or how the work stands after `patience` seconds. Asking again does not start it again."""
        deadline = time.monotonic() + patience
        with self._lock:
            try:
                while not (self._answered and self._answered[0] == question):
                    if self._asked is None:
                        self._pipe.send(question)
                        self._asked, self._stage, self._since = question, _STARTING, time.monotonic()
                    if not self._pipe.poll(max(0, deadline - time.monotonic())):
                        return Progress(self._stage, round(time.monotonic() - self._since))
                    if isinstance(message := self._pipe.recv(), Text):
                        self._stage = message
                    else:
                        self._answered, self._asked = (self._asked, message), None
            except (EOFError, OSError):
                self.close()
                self._start()
                raise WorkerLost from None
            return self._answered[1]

    def cancel(self) -> Question | None:
        """The question that was being worked on, if any."""
        with self._lock:
            if asked := self._asked:
                self.close()
                self._start()
            return asked

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")  # as on Windows, and safe beside the server's threads
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()
        self._asked = self._answered = None


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this
    collect_rarely()
    from gridaudit.page.answering import answer
    from gridaudit.page.results import Results

    results = Results(pipe.send)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(answer(results, pipe.recv()))
