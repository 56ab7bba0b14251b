"""What can go wrong in a run."""


class RunError(Exception):
    """The run cannot go on. The message is for the user."""


class StepFailed(Exception):
    """A step in a worker gave no answer. The message follows the step's name: `ran out of time (30 s)`."""


class TimedOut(StepFailed):
    """The step was killed because its time was up."""


class Unreadable(Exception):
    """A stored file is missing, malformed or past a limit. The message follows the file's name: `is missing`."""
