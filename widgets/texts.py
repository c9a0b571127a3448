"""Labels that show their text as it is. Qt would otherwise read a vertex called <b> as markup."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from schemes.steps.marks import Role
from widgets.theme import Theme

SMALLEST_PIXELS = 11  # type that shrinks to fit stops here


def plain_label(text: str = "", name: str = "", wrap: bool = True) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setAccessibleName(name)
    if wrap:
        label.setMinimumWidth(1)
    return label


def plain_tooltip(text: str) -> str:
    return f"<p>{html.escape(text)}</p>"


def plain_menu_text(text: str) -> str:
    return text.replace("&", "&&")


def emphasis(theme: Theme, pixels: float = 12.5, role: Role | None = None) -> str:
    """A style sheet for bold type. A widget that has one no longer inherits its parent's size."""
    colour = "" if role is None else f" color: {theme.colour(role).name()};"
    return f"font-size: {round(pixels * theme.scale)}px; font-weight: bold;{colour}"
