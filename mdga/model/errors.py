"""Errors whose message is meant for the planner. Anything else is an internal fault."""


class MdgaError(Exception):
    """The base of every error that is shown without a traceback."""


class InputError(MdgaError):
    """A file or a setting is wrong. The message names the place and the remedy."""


class RoutingError(MdgaError):
    """Road distances could not be had."""
