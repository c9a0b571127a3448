"""Light and dark, and presenter mode."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QObject, Qt, Signal
from PySide6.QtGui import QFont, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from widgets.palette import palette_of
from widgets.theme import DARK, LIGHT

if TYPE_CHECKING:
    from app.window.main_window import MainWindow

# Clickers send Page Up and Page Down, or arrows, or space. While presenting, all of them move on or back.
_CLICKER = {"onward": ("PgDown", "Right", "Down", "Space"), "backward": ("PgUp", "Left", "Up")}
_KEYLESS_WHILE_PRESENTING = ("forward", "back", "play")
_LINES_OF_TYPE = 560  # a screen's height in units of the usual type's pixels
_WIDE_SCREEN = 1.55


class Appearance(QObject):
    changed = Signal()

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, commands = window, window.commands
        self._usual_font = QFont(window.font())
        self._usual_keys = {
            name: commands[name].shortcuts() for name in (*_CLICKER, *_KEYLESS_WHILE_PRESENTING)
        }
        self._before: tuple[QByteArray, Qt.WindowState] | None = None
        commands["dark"].toggled.connect(self._choose_theme)
        commands["strip"].toggled.connect(self._choose_strip)
        window.exploration.picks_changed.connect(self._share_the_side)
        commands["present"].toggled.connect(self._present)

    @property
    def is_presenting(self) -> bool:
        return self._before is not None

    @property
    def _is_narrow(self) -> bool:
        screen = self._window.screen().size()
        return screen.width() < _WIDE_SCREEN * screen.height()

    def _share_the_side(self) -> None:
        """On a narrow screen the pseudocode stands under the inspector, until labels need the room."""
        window = self._window
        if self.is_presenting and self._is_narrow and not window.commands["hide"].isChecked():
            window.left_dock.setVisible(not window.exploration.picks)
            window.resizeDocks([window.right_dock, window.left_dock], [100, 100], Qt.Orientation.Vertical)

    def _choose_theme(self, is_dark: bool) -> None:
        self._window.storage.settings.setValue("dark", is_dark)
        QApplication.setPalette(palette_of(DARK if is_dark else LIGHT))
        for widget in self._window.findChildren(QWidget):
            if sheet := widget.styleSheet():  # a style sheet holds on to the palette that it was set under
                widget.setStyleSheet(sheet)
        self._window.commands.load_icons()
        self._apply()

    def _choose_strip(self, shown: bool) -> None:
        self._window.storage.settings.setValue("strip", shown)
        self._apply()

    def _present(self, presenting: bool) -> None:
        window, commands = self._window, self._window.commands
        for name, keys in self._usual_keys.items():
            commands[name].setShortcuts(
                [QKeySequence(key) for key in _CLICKER.get(name, ())] if presenting else keys
            )
        for bar in (window.menuBar(), window.status, window.pieces):
            bar.setVisible(not presenting)
        if presenting:
            self._before = window.saveState(), window.windowState()
            window.toolbar.hide()
            if self._is_narrow:
                window.splitDockWidget(window.right_dock, window.left_dock, Qt.Orientation.Vertical)
            self._apply()
            window.showFullScreen()
            self._share_the_side()
            side = round(255 * window.canvas.theme.scale)
            window.resizeDocks(
                [window.left_dock, window.right_dock],
                [side if self._is_narrow else 2 * side // 3, side],
                Qt.Orientation.Horizontal,
            )
        elif self._before is not None:
            (panels, state), self._before = self._before, None
            self._apply()
            window.setWindowState(state)
            window.restoreState(panels)
        window.canvas.setFocus()

    def place_strip(self) -> None:
        """A hall and a lesson need the room."""
        window = self._window
        is_crowded = self.is_presenting or window.teaching.lesson is not None
        window.show_strip(window.commands["strip"].isChecked(), is_crowded)

    def _apply(self) -> None:
        window = self._window
        scale = (
            min(max(window.screen().size().height() / _LINES_OF_TYPE, 1.3), 2.6)
            if self.is_presenting
            else 1.0
        )
        font = QFont(self._usual_font)
        if self.is_presenting:
            font.setPixelSize(round(12.5 * scale))
        window.setFont(font)
        window.set_theme(replace(DARK if window.commands["dark"].isChecked() else LIGHT, scale=scale))
        self.place_strip()
        self.changed.emit()
