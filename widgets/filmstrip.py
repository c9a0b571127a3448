"""A strip of small pictures, one for each step, under the names of their chapters."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QStyledItemDelegate, QStyleOptionViewItem

from schemes.steps.chapters import chapter_starts
from schemes.steps.step import Script
from widgets.properties import configured
from widgets.texts import plain_tooltip

PICTURE = QSize(96, 58)
_GAP = 4


class Filmstrip(QListWidget):
    """Pictures come on request, and only for the steps in view."""

    exposed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.pictures: dict[int, QPixmap] = {}
        self.chapters: dict[int, str] = {}
        configured(
            self,
            accessibleName="Pictures of the steps",
            flow=QListWidget.Flow.LeftToRight,
            uniformItemSizes=True,
            frameShape=QFrame.Shape.NoFrame,
            focusPolicy=Qt.FocusPolicy.TabFocus,
        )
        self.setHorizontalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)
        self.setItemDelegate(_Frames(self))
        self.setFixedHeight(self.frame_size.height() + 2)
        self.horizontalScrollBar().valueChanged.connect(self.exposed)

    @property
    def frame_size(self) -> QSize:
        return PICTURE + QSize(2 * _GAP, 2 * _small_line(self) + 4)

    @property
    def wanted(self) -> int | None:
        """The first step in view that has no picture yet."""
        left, width = self.horizontalScrollBar().value(), self.frame_size.width()
        in_view = range(left // width, min((left + self.width()) // width + 1, self.count()))
        return (
            next((index for index in in_view if index not in self.pictures), None)
            if self.isVisible()
            else None
        )

    def set_script(self, script: Script) -> None:
        self.pictures, self.chapters = {}, dict(chapter_starts(script))
        with QSignalBlocker(self):
            self.clear()
            self.addItems([step.title for step in script.steps])
        for index, step in enumerate(script.steps):
            self.item(index).setToolTip(plain_tooltip(step.title))

    def set_picture(self, index: int, picture: QPixmap) -> None:
        self.pictures[index] = picture
        self.viewport().update()

    def show_position(self, index: int) -> None:
        with QSignalBlocker(self):
            self.setCurrentRow(index)
        if self.currentItem() is not None:
            self.scrollToItem(self.currentItem(), QListWidget.ScrollHint.PositionAtCenter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.exposed.emit()


def _small_line(strip: Filmstrip) -> int:
    return strip.fontMetrics().height()


class _Frames(QStyledItemDelegate):
    def __init__(self, strip: Filmstrip) -> None:
        super().__init__(strip)
        self._strip = strip

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return self._strip.frame_size

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        strip, row = self._strip, index.row()
        cell, palette, line = strip.visualRect(index), strip.palette(), _small_line(strip)
        box = QRect(cell.left() + _GAP, cell.top() + line + 2, PICTURE.width(), PICTURE.height())
        painter.save()
        painter.fillRect(box, palette.base())
        if row in strip.pictures:
            painter.drawPixmap(box.topLeft(), strip.pictures[row])
        else:
            painter.setPen(palette.placeholderText().color())
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, f"Step {row + 1:,}")
        is_current = row == strip.currentRow()
        painter.setPen(QPen(palette.highlight(), 3) if is_current else QPen(palette.mid(), 1))
        painter.drawRect(box)
        painter.setPen(palette.text().color())
        self._write(
            painter,
            QRect(box.left(), box.bottom() + 3, box.width(), line),
            index.data(),
            Qt.AlignmentFlag.AlignHCenter,
        )
        if row in strip.chapters:
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            self._write(
                painter,
                QRect(box.left(), cell.top(), box.width() + _GAP, line),
                strip.chapters[row],
                Qt.AlignmentFlag.AlignLeft,
            )
        painter.restore()

    def _write(self, painter: QPainter, box: QRect, text: str, alignment: Qt.AlignmentFlag) -> None:
        painter.drawText(
            box, alignment, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width())
        )
