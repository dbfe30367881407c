"""Notes go to the log, and warnings to `warnings`."""

import logging
import warnings

_LOG = logging.getLogger("bottleneck_steiner")


class InputWarning(UserWarning):
    """Some of the input may have been lost or misread."""

    __module__ = "bottleneck_steiner"


class Messages:
    """What one call has been told."""

    def __init__(self) -> None:
        self.texts: list[str] = []

    def __call__(self, text: str, is_warning: bool) -> None:
        self.texts.append(text)
        if is_warning:
            # One public function lies between this and the user's line.
            warnings.warn(text, InputWarning, stacklevel=3)
        else:
            _LOG.info("%s", text)
