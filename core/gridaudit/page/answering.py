"""What runs in the worker's process: a question comes in, and that step's HTML goes out."""

from __future__ import annotations

import os
import traceback

from markupsafe import Markup

from gridaudit.base.problems import InputError, PluginError, Problem
from gridaudit.base.text import Text
from gridaudit.page.choices import Question
from gridaudit.page.columns import columns_view, listed
from gridaudit.page.downloads import download_view
from gridaudit.page.planning import plan_view
from gridaudit.page.ranking import asset_view, ranking_view
from gridaudit.page.rendering import render
from gridaudit.page.results import Results

_VIEWS = {
    "columns": columns_view,
    "ranking": ranking_view,
    "asset": asset_view,
    "plan": plan_view,
    "download": download_view,
}


def answer(results: Results, question: Question) -> Markup:
    language = results.registry.language(question.lang)
    results.choose(question.choices)
    try:
        view = _VIEWS[question.step](results, language, question.arguments)
        return render(question.step, language, arguments=question.arguments, **view)
    except InputError as error:
        problems = error.problems
    except PluginError as error:
        problems = (Problem(str(error)),)
    except Exception as error:
        if os.environ.get("GRIDAUDIT_DEBUG"):
            traceback.print_exception(error)
        why = f"{type(error).__name__}: {error}"
        problems = (Problem(Text("This is a fault in the program, not in your files: {why}", why=why)),)
    return render("stopped", language, problems=listed(problems), step=question.step)
