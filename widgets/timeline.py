"""The step controls and the caption."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSlider, QTabBar, QToolButton, QVBoxLayout, QWidget

from widgets.filmstrip import Filmstrip
from widgets.properties import configured
from widgets.prose import Prose
from widgets.texts import plain_label


class Timeline(QWidget):
    scrubbed = Signal(int)

    def __init__(self, controls: Sequence[QAction], is_whole: bool = True) -> None:
        super().__init__()
        self.tabs = configured(
            QTabBar(),
            drawBase=False,
            expanding=False,
            usesScrollButtons=False,
            accessibleName="Part of the story",
        )
        self.tabs.addTab("Building")
        self.tabs.addTab("Decoding")
        self.slider = configured(QSlider(Qt.Orientation.Horizontal), pageStep=1, accessibleName="Step")
        self.slider.valueChanged.connect(self.scrubbed)
        self.position = plain_label(name="Step number", wrap=False)
        self.caption = Prose("Caption")
        self.strip = Filmstrip()
        self.chapters = configured(
            QComboBox(),
            accessibleName="Chapter",
            focusPolicy=Qt.FocusPolicy.TabFocus,
            minimumContentsLength=11,
        )
        self.chapters.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.buttons = {action.objectName(): _button(action) for action in controls}

        row = QHBoxLayout()
        row.addWidget(self.tabs)
        for button in self.buttons.values():
            row.addWidget(button)
        row.addWidget(self.chapters)
        row.addWidget(self.slider, 1)
        row.addWidget(self.position)
        layout = self._column = QVBoxLayout(self)
        layout.setContentsMargins(10, 4, 10, 2)
        layout.addWidget(self.strip)
        layout.addLayout(row)
        layout.addWidget(self.caption)
        self.set_text_scale(1.0)
        for part in (self.tabs, self.strip, self.chapters):
            part.setVisible(is_whole)

    def set_text_scale(self, scale: float) -> None:
        self.caption.set_size(round(15 * scale), lines=3)
        for button in self.buttons.values():
            button.setIconSize(QSize(18, 18) * scale)
        self.position.setFixedWidth(self.position.fontMetrics().horizontalAdvance("Step 000 of 0000"))

    def show_strip(self, shown: bool) -> None:
        self.strip.setVisible(shown)
        self._column.invalidate()
        self.setFixedHeight(self._column.sizeHint().height())

    def show_controls(self, shown: bool) -> None:
        for control in (*self.buttons.values(), self.slider, self.position):
            control.setVisible(shown)

    def show_position(self, index: int, count: int) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, max(0, count - 1))
            self.slider.setValue(index)
        self.slider.setEnabled(count > 1)
        self.position.setText(f"Step {index + 1} of {count}" if count else "")

    def show_part(self, decoding: bool, can_decode: bool) -> None:
        with QSignalBlocker(self.tabs):
            self.tabs.setTabEnabled(1, can_decode)
            self.tabs.setCurrentIndex(int(decoding))


def _button(action: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    return button
