"""The one exception that the runner shows without a traceback."""


class UsageError(Exception):
    """Something that the user can mend: a bad list, a missing program, the wrong results file."""
