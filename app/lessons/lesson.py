"""A lesson and its pages."""

from dataclasses import dataclass, field

from app.state import Bookmark, Choices
from schemes.graphs.graph import Graph

# What a page can wait for, as the recording dialog offers it.
GOALS = {
    "pick": "picks two other vertices",
    "last step": "reaches the last step",
    "piece": "chooses a piece in the tree",
    "scheme": "chooses another scheme",
    "measure": "changes what distances count",
    "edge": "clicks an edge",
    "edit": "changes the drawing",
    "flip": "flips a bit",
    "solve": "finishes what is open beside the window",
}
HIDDEN_GRAPH = "labels"


@dataclass(frozen=True)
class Page:
    text: str
    graph: Graph
    choices: Choices = field(default_factory=Choices)
    bookmark: Bookmark = field(default_factory=Bookmark)
    show: tuple[str, ...] = ()  # HIDDEN_GRAPH, or a window beside the main one and its argument
    task: str = ""
    goal: str = ""
    done: str = ""  # said when the goal is reached


@dataclass(frozen=True)
class Lesson:
    title: str
    pages: tuple[Page, ...]
    notes: tuple[str, ...] = ()  # what reading its file had to guess
