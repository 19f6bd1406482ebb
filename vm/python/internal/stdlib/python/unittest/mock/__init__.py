"""Stand-ins for objects under test, and putting them in place."""

from unittest.mock._calls import ANY, DEFAULT, _Call, call, sentinel
from unittest.mock._mocks import (
    AsyncMock, MagicMock, Mock, NonCallableMagicMock, NonCallableMock, PropertyMock, create_autospec, mock_open, seal,
)
from unittest.mock._patching import patch

__all__ = [
    "Mock", "MagicMock", "patch", "sentinel", "DEFAULT", "ANY", "call", "create_autospec", "AsyncMock",
    "NonCallableMock", "NonCallableMagicMock", "mock_open", "PropertyMock", "seal",
]
