"""Playing a lesson: each page sets up the real window, and watches for its task to be done."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, QRect, Qt
from PySide6.QtWidgets import QDialog, QToolBar

import resources
from app import tasks
from app.jobs import ThreadRunner
from app.lessons.lesson import HIDDEN_GRAPH, Lesson, Page
from schemes.formats.source import Source
from schemes.steps.story import Piece
from widgets.lesson_bar import LessonBar
from widgets.properties import configured

if TYPE_CHECKING:
    from app.window.main_window import MainWindow

_TITLE_BAR = 30  # room for a dialog's own


class Teaching(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self.bar, self.runner = window, LessonBar(), ThreadRunner(self)
        self.lesson: Lesson | None = None
        self.index, self.is_done = 0, False
        self._holder = configured(QToolBar("Lesson"), objectName="lesson holder", movable=False)
        self._holder.toggleViewAction().setVisible(False)
        self._holder.addWidget(self.bar)
        window.addToolBarBreak(Qt.ToolBarArea.TopToolBarArea)
        window.addToolBar(self._holder)
        self._holder.hide()
        self.bar.set_theme(window.canvas.theme)
        window.appearance.changed.connect(self._restyle)
        self.bar.back.clicked.connect(lambda: self.turn(-1))
        self.bar.next.clicked.connect(lambda: self.turn(1))
        self.bar.leave.clicked.connect(self.leave)
        window.commands["backward"].triggered.connect(lambda: self._advance(-1))
        window.commands["onward"].triggered.connect(lambda: self._advance(1))
        self.runner.failed.connect(lambda text: window.banner.post("file", text, is_error=True))
        for number, (name, text) in enumerate(resources.lessons().items(), start=1):
            title = re.search(r'^title = "(.*)"', text, re.MULTILINE)
            action = window.commands.menus["lessons"].addAction(f"{number}. {title[1] if title else name}")
            action.triggered.connect(partial(self._open, partial(Source, Path(name), data=text.encode())))
        self._watch()

    @property
    def page(self) -> Page | None:
        return self.lesson.pages[self.index] if self.lesson else None

    def open_file(self, path: Path) -> None:
        self._open(partial(Source, path))
        self._window.storage.remember(path)

    def start(self, lesson: Lesson) -> None:
        self._show(lesson, 0)
        if lesson.notes:
            self._window.banner.post("file", " ".join(lesson.notes))

    def leave(self) -> None:
        self.lesson = None
        self._holder.hide()
        self._window.commands["extend_lesson"].setEnabled(False)
        self._window.appearance.place_strip()
        self._window.asides.close()
        self._window.commands["hide"].setChecked(False)

    def _open(self, source: Callable[[], Source], *_: object) -> None:
        from app.lessons.files import read_lesson

        self.runner.run("lesson", lambda: read_lesson(source()), self.start)

    def _restyle(self) -> None:
        self.bar.set_theme(self._window.canvas.theme)
        self._holder.setVisible(self.lesson is not None)

    def _advance(self, by: int) -> None:
        (self._window.stepping.advance if self.lesson is None else self.turn)(by)

    def turn(self, by: int) -> None:
        if self.lesson is None:
            return
        if self.index + by == len(self.lesson.pages):
            self.leave()
        elif self.index + by >= 0:
            self._show(self.lesson, self.index + by)

    def _show(self, lesson: Lesson, index: int) -> None:
        window, page, before = self._window, lesson.pages[index], self.lesson
        self.lesson = None  # setting the page up must not count as doing its task
        if not self._set_up(lesson.title, page):
            self.lesson = before
            return
        self.lesson, self.index, self.is_done = lesson, index, False
        self.bar.show_page(lesson.title, index, len(lesson.pages), page.text, page.task)
        self._holder.show()
        window.commands["extend_lesson"].setEnabled(True)
        window.appearance.place_strip()
        window.layout().activate()  # type: ignore[union-attr]
        window.asides.close()
        window.commands["hide"].setChecked(page.show == (HIDDEN_GRAPH,))
        if page.show and page.show != (HIDDEN_GRAPH,):
            self._place_under_the_bar(window.asides.open(*page.show))

    def _set_up(self, title: str, page: Page) -> bool:
        window, place, study = self._window, page.bookmark, self._window.exploration.study
        if study is None or (page.graph, page.choices) != (window.document.graph, window.document.choices):
            return window.files.show(tasks.Loaded(page.graph, title, page.choices, place))
        window.commands["inspect"].setChecked(True)
        window.exploration.pause()
        picks = [page.graph.number(name) for name in place.picks]
        window.exploration.start(
            study, picks, place.piece and Piece(*place.piece), place.step, place.decoding
        )
        window.canvas.fit()
        return True

    def _place_under_the_bar(self, dialog: QDialog) -> None:
        top = self._holder.geometry().bottom() + _TITLE_BAR
        area = QRect(8, top, self._window.width() - 16, self._window.height() - top - 8)
        dialog.setGeometry(area.translated(self._window.mapToGlobal(QPoint())))

    def _watch(self) -> None:
        window, exploration, document = self._window, self._window.exploration, self._window.document

        def is_new_pair(page: Page) -> bool:
            return (
                exploration.query is not None
                and tuple(map(exploration.story.name, exploration.picks)) != page.bookmark.picks
            )

        watched: list[tuple[str, object, Callable[[Page], bool]]] = [
            ("pick", exploration.picks_changed, is_new_pair),
            (
                "last step",
                exploration.position_changed,
                lambda _: exploration.index + 1 == len(exploration.script.steps),
            ),
            (
                "piece",
                window.pieces.piece_chosen,
                lambda page: exploration.piece != (page.bookmark.piece or (0, 0)),
            ),
            ("scheme", document.choices_changed, lambda page: document.choices.scheme != page.choices.scheme),
            (
                "measure",
                document.choices_changed,
                lambda page: document.choices.weight != page.choices.weight,
            ),
            ("edge", window.editing.inspect_tool.edge_picked, lambda _: True),
            ("edit", document.edited, lambda _: True),
            ("flip", window.hiding.desk.flipped, lambda _: True),
            ("solve", window.asides.solved, lambda _: True),
        ]
        for goal, signal, is_met in watched:
            signal.connect(partial(self._notice, goal, is_met))  # type: ignore[attr-defined]

    def _notice(self, goal: str, is_met: Callable[[Page], bool], *_: object) -> None:
        if (page := self.page) and page.goal == goal and is_met(page):
            self.is_done = True
            self.bar.task.setText(f"✓ {page.done or 'Done.'}")
