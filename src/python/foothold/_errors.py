"""The exceptions and the warning, each with the library's own message."""


class Error(Exception):
    """The base of foothold's exceptions."""


class InputError(Error, ValueError):
    """A bad argument, or a malformed file."""


class LimitError(Error, RuntimeError):
    """The work is valid, but past a documented limit."""


class InternalError(Error, RuntimeError):
    """An invariant of the library broke. Please report it."""


class Cancelled(Error):
    """The `cancel` event of settings() was set."""


class NotClosedError(Error, ArithmeticError):
    """Float arithmetic gave a boundary that does not close up."""


class VerificationError(Error, ValueError):
    """A free space or a walk is wrong. The message says where."""


class Note(UserWarning):
    """A remark that is no error, such as that heights were dropped."""


# By fh_status. The extension itself raises MemoryError.
BY_STATUS: dict[int, type[Exception]] = {
    1: InputError, 3: LimitError, 4: OSError, 5: InternalError, 6: Cancelled, 7: NotClosedError,
    8: VerificationError,
}
