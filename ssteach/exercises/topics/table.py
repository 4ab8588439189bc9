"""The table of topics. A new one may be added; what an old one draws may never change."""

from difflib import get_close_matches
from typing import NamedTuple

from ssteach.errors import FormError, InputError
from ssteach.exercises.chance import Chance
from ssteach.exercises.topics import companion, factored, models
from ssteach.exercises.topics.drafts import Draft, Recipe
from ssteach.theory.forms import get_form


class Topic(NamedTuple):
    """A kind of problem."""

    title: str
    recipe: Recipe


def _of_form(form: str, recipe: Recipe | None = None) -> dict[str, Topic]:
    return {form: Topic(get_form(form).title, recipe or companion.canonical(form))}


TABLE: dict[str, Topic] = {
    "model-to-tf": Topic("From a model to its transfer function", models.to_function),
    "equation": Topic("From an equation to a model", companion.equation),
    **_of_form("phase-variable", companion.phase_variable),
    **_of_form("markov", companion.markov),
    **_of_form("controllable"),
    **_of_form("controllable-top"),
    **_of_form("observable"),
    **_of_form("observable-dual"),
    **_of_form("diagonal", factored.diagonal),
    **_of_form("jordan", factored.jordan),
    **_of_form("modal", factored.modal),
    **_of_form("cascade", factored.cascade),
    "discrete": Topic("Discrete time", companion.discrete),
    "similarity": Topic("Changing the states", models.similarity),
    "minimal": Topic("Hidden modes and minimal models", models.minimal),
    "diagram": Topic("From a block diagram to a model", models.diagram),
    "mimo": Topic("Several inputs or outputs", models.several),
}
_ALIASES = {"ss2tf": "model-to-tf", "ode": "equation", "minimality": "minimal"}


def topic_named(name: object) -> str | None:
    """Return the topic that a name stands for, in any letter case and by any name of its form."""
    if not isinstance(name, str):
        return None
    key = "-".join(name.casefold().replace("_", " ").split())
    if key in TABLE or key in _ALIASES:
        return _ALIASES.get(key, key)
    try:
        form = get_form(name).name
    except FormError:
        return None
    return form if form in TABLE else None


def read_topic(name: object) -> str:
    """Return a topic's name, or say which there are."""
    if topic := topic_named(name):
        return topic
    nearest = get_close_matches(str(name)[:40].casefold(), TABLE, n=1)
    hint = f' Did you mean "{nearest[0]}"?' if nearest else ""
    raise InputError(f"There is no topic {name!r:.60}.{hint} The topics are {', '.join(TABLE)}.")


def draw(topic: str, level: int, seed: int | str) -> Draft:
    """Return the one question that belongs to a topic, a level and a seed."""
    chance = Chance(f"{topic}/{level}/{seed}")
    while (draft := TABLE[topic].recipe(chance, level)) is None:
        pass
    return draft
