"""The main window: a frame, the document, and the controllers that tie them together."""

from pathlib import Path

from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent

from app.source import Source
from app.state import Choices
from app.window.frame import Frame


class MainWindow(Frame):
    def __init__(self, appear_early: bool = False) -> None:
        super().__init__()
        if appear_early:
            self.appear()
        # Imported here, because loading them takes as long as all that comes before the window appears.
        from app.document import Document
        from app.exploration import Exploration
        from app.window.appearance import Appearance
        from app.window.asides import Asides
        from app.window.building import Building
        from app.window.editing import Editing
        from app.window.examples import Examples
        from app.window.exporting import Exporting
        from app.window.files import Files
        from app.window.hiding import Hiding
        from app.window.measuring import Measuring
        from app.window.overview import Overview
        from app.window.planarity import Planarity
        from app.window.recording import Recording
        from app.window.saving import Saving
        from app.window.selection import Selection
        from app.window.stepping import Stepping
        from app.window.teaching import Teaching

        self.document = Document(self)
        self.exploration = Exploration(self)
        self.editing = Editing(self)
        self.building = Building(self)
        self.measuring = Measuring(self)
        self.planarity = Planarity(self)
        self.selection = Selection(self)
        self.stepping = Stepping(self)
        self.saving = Saving(self)
        self.files = Files(self)
        self.examples = Examples(self)
        self.exporting = Exporting(self)
        self.appearance = Appearance(self)
        self.asides = Asides(self)
        self.overview = Overview(self)
        self.hiding = Hiding(self)
        self.teaching = Teaching(self)
        self.recording = Recording(self)
        self._runners = (
            self.files.runner,
            self.building.runner,
            self.planarity.runner,
            self.exploration.thread_runner,
            self.examples.previews,
            self.exporting.runner,
            self.hiding.runner,
            self.teaching.runner,
            self.asides,
        )
        self.setAcceptDrops(True)
        self.canvas.setFocus()

    def start(self, source: Source | None = None, choices: Choices | None = None) -> None:
        if source is None:
            self.examples.open_first(choices)
        else:
            self.files.open(source, choices)
        self.saving.offer_recovery()
        self.recording.recover()
        self.commands.load_icons()  # slow, so it waits until the worker has something to do

    @property
    def is_idle(self) -> bool:
        return not any(runner.is_busy for runner in self._runners)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # Of a graph dropped together with its coordinates, open the graph.
        self.files.open(Source(min(paths, key=lambda path: path.suffix.lower() in (".xyz", ".co"))))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.recording.may_discard() and self.saving.may_discard()):
            event.ignore()
            return
        for mode in ("hide", "present"):
            self.commands[mode].setChecked(False)
        self.remember_layout()
        self.exploration.pause()
        self.saving.close()
        for runner in self._runners:
            runner.close()
