"""What runs in the worker's process: a question comes in, and that step's HTML goes out."""

from __future__ import annotations

import os
import traceback
from urllib.parse import urlencode

from markupsafe import Markup

from gridaudit.base.problems import InputError, PluginError, Problem
from gridaudit.base.text import Text
from gridaudit.page.asset import asset_view
from gridaudit.page.assumptions import answers_view
from gridaudit.page.columns import columns_view, listed
from gridaudit.page.doubts import questions_of_errors
from gridaudit.page.downloads import download_view
from gridaudit.page.pictures import scheme_view, tests_view
from gridaudit.page.planning import plan_view
from gridaudit.page.question import Question
from gridaudit.page.ranking import ranking_view
from gridaudit.page.rendering import render
from gridaudit.page.results import Results

_ALARM = Markup('<p class="alarm" role="alert">{}</p>')
_VIEWS = {
    "columns": columns_view,
    "ranking": ranking_view,
    "asset": asset_view,
    "scheme": scheme_view,
    "tests": tests_view,
    "plan": plan_view,
    "answers": answers_view,
    "download": download_view,
}


def answer(results: Results, question: Question) -> Markup:
    language = results.registry.language(question.lang)

    def rendered(template: str, **view: object) -> Markup:
        here = f"{question.step}?{urlencode(question.arguments)}"
        around = {"arguments": question.arguments, "stamp": results.kept.stamp(), "here": here, "today": question.today}
        alarms = Markup().join(_ALARM.format(language.show(trouble)) for trouble in results.troubles)
        return alarms + render(template, language, **around, **view)

    try:
        results.turn_to(question)
        return rendered(question.step, **_VIEWS[question.step](results, language, question.arguments))
    except InputError as error:
        problems = error.problems
    except PluginError as error:
        problems = (Problem(str(error)),)
    except Exception as error:
        if os.environ.get("GRIDAUDIT_DEBUG"):
            traceback.print_exception(error)
        why = f"{type(error).__name__}: {error}"
        problems = (Problem(Text("This is a fault in the program, not in your files: {why}", why=why)),)
    return rendered("stopped", problems=listed(problems), step=question.step, questions=questions_of_errors(problems))
