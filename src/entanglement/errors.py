"""Programs may import the errors from here, where the tracebacks of earlier releases placed them."""

from entanglement.base.errors import *  # noqa: F403
