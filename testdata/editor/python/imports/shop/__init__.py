from .basket import Basket
from .prices import total

__all__ = ["total", "Basket"]
