"""Moved to `core.choosing`."""

from drivewright.calc.core.choosing import settle as settle
