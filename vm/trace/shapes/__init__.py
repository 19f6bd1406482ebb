print("loading", __name__)
__all__ = ["circle", "UNIT"]
UNIT = 1
