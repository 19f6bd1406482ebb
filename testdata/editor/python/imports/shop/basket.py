from . import prices


class Basket:
    def __init__(self):
        self.goods = []

    def due(self):
        return prices.total(items=self.goods)
