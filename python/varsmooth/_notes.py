"""Turns the notes that need action into warnings."""

import warnings
from typing import Any


class ClusteringWarning(UserWarning):
    """Something about the data or the result that you may need to act on.

    Attributes
    ----------
    code : str
        The kind of note. It stays the same when the wording changes.
    """

    code: str = ""


def warn(notes: list[dict[str, Any]]) -> None:
    """Warn of each note that needs action, as if from the caller's caller."""
    for note in notes:
        if note["needsAttention"]:
            warning = ClusteringWarning(note["text"])
            warning.code = note["code"]
            warnings.warn(warning, stacklevel=3)
