"""Answers that a search asks of one frozen object again and again."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

Owner = TypeVar("Owner")
Answer = TypeVar("Answer")
Question = ParamSpec("Question")


def remembered(
    function: Callable[Concatenate[Owner, Question], Answer],
) -> Callable[Concatenate[Owner, Question], Answer]:
    """Like `functools.cache`, but the answers are kept in the first argument, and go with it."""
    name = f"_{function.__name__}_answers"

    @wraps(function)
    def recall(owner: Owner, /, *args: Question.args, **keywords: Question.kwargs) -> Answer:
        answers: dict[Hashable, Answer] = vars(owner).setdefault(name, {})
        if (key := (args, *keywords.items())) not in answers:
            answers[key] = function(owner, *args, **keywords)
        return answers[key]

    return recall
