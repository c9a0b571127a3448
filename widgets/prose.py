"""A text for reading from the back row: it explains its terms, and shrinks rather than clip."""

import functools
import html
import re

from PySide6.QtCore import QEvent, QPoint, QSize, Qt
from PySide6.QtGui import QCursor, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QLabel, QToolTip

import resources
from widgets.properties import configured
from widgets.texts import SMALLEST_PIXELS


@functools.cache
def _spellings() -> tuple[re.Pattern[str], dict[str, int]]:
    numbers = {word.lower(): i for i, term in enumerate(resources.glossary()) for word in term.spellings}
    words = "|".join(map(re.escape, sorted(numbers, key=len, reverse=True)))
    return re.compile(rf"(?<![\w-])({words})(?![\w′-])", re.IGNORECASE | re.ASCII), numbers


def with_terms(text: str) -> str:
    """Markup in which the text stays text, and the first mention of each term is a link."""
    (pattern, numbers), seen, parts = _spellings(), set(), []
    for index, part in enumerate(pattern.split(text)):
        number = numbers.get(part.lower()) if index % 2 else None
        is_link = number is not None and number not in seen
        parts.append(f'<a href="{number}">{html.escape(part)}</a>' if is_link else html.escape(part))
        seen.add(number)
    return f'<div style="white-space: pre-wrap">{"".join(parts)}</div>'


class Prose(QLabel):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._text, self._pixels = "", 15
        configured(
            self, accessibleName=name, textFormat=Qt.TextFormat.RichText, wordWrap=True, minimumWidth=1
        )
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.LinksAccessibleByMouse
        )
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.linkHovered.connect(self._explain)

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        self._text = text
        self.setAccessibleDescription(text)
        super().setText(with_terms(text) if text else "")
        self._fit()

    def set_size(self, pixels: int, lines: int) -> None:
        """A fixed height keeps the canvas still from step to step."""
        font, self._pixels = self.font(), pixels
        font.setPixelSize(pixels)
        self.setFixedHeight(lines * (QFontMetrics(font).lineSpacing() + 1) + 2)
        self._fit()

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.clear()  # a link keeps the colour it had when the text was set
            self.setText(self._text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        font = self.font()
        for pixels in range(self._pixels, SMALLEST_PIXELS - 1, -1):
            font.setPixelSize(pixels)
            self.setFont(font)
            if self.heightForWidth(self.width()) <= self.height():
                break

    def _explain(self, link: str) -> None:
        if not link:
            QToolTip.hideText()
            return
        term = resources.glossary()[int(link)]
        markup = f"<b>{html.escape(term.name)}</b><br>{html.escape(term.meaning)}"
        QToolTip.showText(
            QCursor.pos() + QPoint(0, 4), f'<p style="font-size: {self._pixels}px">{markup}</p>', self
        )
