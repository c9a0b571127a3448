"""The window in which an exercise is asked and answered."""

from collections.abc import Mapping

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QSpinBox, QWidget

from schemes.steps.marks import Role
from widgets.dialogs.demonstration import DemonstrationDialog
from widgets.properties import configured
from widgets.texts import emphasis, plain_label
from widgets.theme import Theme
from widgets.tools.inspect import InspectTool


class ExerciseDialog(DemonstrationDialog):
    def __init__(self, parent: QWidget, titles: Mapping[str, str], theme: Theme) -> None:
        super().__init__(parent, "Exercises", theme)
        self.picker = InspectTool(self.canvas)
        self.canvas.set_tool(self.picker)
        self.kind = configured(QComboBox(), accessibleName="Kind of exercise")
        for name, title in titles.items():
            self.kind.addItem(title, name)
        self.seed = configured(
            QSpinBox(),
            accessibleName="Seed",
            prefix="seed ",
            maximum=999_999,
            value=1,
            keyboardTracking=False,
        )
        self.number = configured(QSpinBox(), accessibleName="Your answer", prefix="distance ", maximum=9999)
        self.another, self.check, self.solve, self.sheet = (
            configured(QPushButton(text), autoDefault=False)
            for text in ("&Another", "&Check", "Show the &worked answer", "&Export a sheet…")
        )
        self.another.clicked.connect(self.seed.stepUp)
        self.number.lineEdit().returnPressed.connect(self.check.click)
        self.verdict = plain_label(name="Verdict")
        self.verdict.setMinimumHeight(round(40 * theme.scale))
        top, bottom = QHBoxLayout(), QHBoxLayout()
        for widget in (self.kind, self.seed, self.another):
            top.addWidget(widget)
        top.addStretch()
        top.addWidget(self.sheet)
        bottom.setContentsMargins(10, 0, 10, 0)
        bottom.addWidget(self.number)
        bottom.addWidget(self.check)
        bottom.addWidget(self.verdict, 1)
        bottom.addWidget(self.solve)
        self.column.insertLayout(0, top)
        self.column.addLayout(bottom)

    def tell(self, text: str, is_right: bool | None = None) -> None:
        sign, role = {True: ("✓ ", Role.SOURCE), False: ("✗ ", Role.FAULT), None: ("", None)}[is_right]
        self.verdict.setText(sign + text)
        self.verdict.setStyleSheet(emphasis(self.canvas.theme, 15, role))
