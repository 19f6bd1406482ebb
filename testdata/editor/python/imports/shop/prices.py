"""What things cost."""

VAT = 0.2


def total(items):
    """Adds the tax."""
    return sum(items) * (1 + VAT)
