"""Small questions to the user."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QLabel, QWidget

if TYPE_CHECKING:
    from app.window.main_window import MainWindow


def ask_text(parent: QWidget, title: str, question: str, suggestion: str = "") -> str | None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(question)
    for label in dialog.findChildren(QLabel):
        label.setTextFormat(Qt.TextFormat.PlainText)
    dialog.setTextValue(suggestion)
    answer = dialog.textValue() if dialog.exec() else None
    dialog.deleteLater()
    return answer


def last_folder(window: "MainWindow") -> str:
    return str(next((path.parent for path in window.storage.recent_files), ""))


def ask_where_to_save(
    window: "MainWindow", title: str, kinds: Mapping[str, str], name: str = ""
) -> Path | None:
    """``kinds`` maps a format's title to its suffix, which a name without one gets."""
    filters = {f"{kind} (*{suffix})": suffix for kind, suffix in kinds.items()}
    dialog = QFileDialog(window, title, last_folder(window))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(kinds.values())))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(re.sub(r'[\\/:*?"<>|.]', " ", name).strip() or Path(window.document.title).stem)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path
