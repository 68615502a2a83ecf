"""The exceptions and warnings that a program may want to catch by name."""

__all__ = [
    "CheckpointError",
    "ClusterError",
    "CountError",
    "LongRunWarning",
    "ParseError",
    "PredicateError",
    "TooLargeError",
    "UndecidedError",
]


class TooLargeError(ValueError):
    """The job does not fit this machine or this method. The message gives the estimate.

    >>> try:
    ...     JonesMonoid(100).count_idempotents()
    ... except TooLargeError:
    ...     print("refused at once")
    refused at once
    """


class UndecidedError(TooLargeError):
    """A search ended at its limit with no answer.

    For a rank, ``lower`` and ``upper`` are the bounds that were proved, and ``best`` is a
    generating set of the upper size. For any other question they are None.

    >>> try:
    ...     bounds = [BrauerMonoid(5).rank()] * 2
    ... except UndecidedError as error:
    ...     bounds = [error.lower, error.upper]
    >>> bounds
    [3, 3]
    """

    def __init__(
        self,
        message: str,
        lower: int | None = None,
        upper: int | None = None,
        best: tuple[object, ...] | None = None,
    ) -> None:
        super().__init__(message)
        self.lower = lower
        self.upper = upper
        self.best = best


class CheckpointError(RuntimeError):
    """A checkpoint folder belongs to another job, is in use, or cannot be used.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     try:
    ...         JonesMonoid(8).count_idempotents(checkpoint=folder)
    ...         MotzkinMonoid(8).count_idempotents(checkpoint=folder)
    ...     except CheckpointError:
    ...         print("that folder holds another job")
    886
    that folder holds another job
    """


class ClusterError(RuntimeError):
    """A Dask scheduler was lost, or a task failed there. A checkpoint keeps what was done.

    >>> def count_with_retry(S, client):
    ...     try:
    ...         return S.count_idempotents(client=client, checkpoint="saved")
    ...     except ClusterError:  # go on from the checkpoint, on this machine
    ...         return S.count_idempotents(checkpoint="saved")
    """


class CountError(ArithmeticError):
    """A count failed its own check, so none is given. Suspect the hardware, or report a fault.

    >>> try:
    ...     count = JonesMonoid(20).count_idempotents()
    ... except CountError:  # the other back end shares none of its arithmetic
    ...     count = JonesMonoid(20).count_idempotents(backend="numpy")
    """


class ParseError(ValueError):
    """Text is not a diagram, or not an identity.

    ``line`` and ``column`` count from 1, ``cause`` says why, and ``source`` names any file.

    >>> try:
    ...     Diagram.parse("[[1, x]]")
    ... except ParseError as error:
    ...     print(error.line, error.column)
    1 6
    """

    def __init__(self, cause: str, line: int = 1, column: int = 1, source: str = "") -> None:
        super().__init__(cause, line, column, source)
        self.cause = cause
        self.line = line
        self.column = column
        self.source = source

    def __str__(self) -> str:
        source = f"{self.source}, " if self.source else ""
        return f"{source}line {self.line}, column {self.column}: {self.cause}"


class PredicateError(RuntimeError):
    """A user's function raised an exception. ``arguments`` holds the diagrams it was given.

    >>> try:
    ...     find_counterexample(lambda a: 1 / a.rank > 0, JonesMonoid(2))
    ... except PredicateError as error:
    ...     print(error.arguments)
    (Diagram([[1, 2], [-1, -2]]),)
    """

    def __init__(self, message: str, arguments: tuple[object, ...] = ()) -> None:
        super().__init__(message)
        self.arguments = arguments


class LongRunWarning(UserWarning):
    """A job that is about to start is expected to take a long time. This silences the warning:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("ignore", LongRunWarning)
    """
