import shop.prices  #@ def("prices", "shop/prices.py:1"), def("shop", "shop/__init__.py:1"), norename("prices", "costs", "rename its file")
from shop import total as bill, Basket  #@ def("total", "shop/prices.py:6"), complete("import ‸", "total", "prices", "basket")
from shop.prices import VAT  #@ hover("prices", "What things cost.")

print(bill(items=[1]))  #@ def("bill", "shop/prices.py:6"), hover("bill", "def total(items)", "Adds the tax."), rename("bill", "due", "from shop import total as due, Basket", "print(due(items=[1]))", "due(items=[])")
print(shop.prices.total([]))  #@ rename("total", "cost", "from shop import cost as bill, Basket", "print(shop.prices.cost([]))", "from .prices import cost", `__all__ = ["cost", "Basket"]`, "        return prices.cost(items=self.goods)", "def cost(items):")
print(VAT)  #@ refs("VAT", 3, 7, "shop/prices.py:3", "shop/prices.py:8"), norename("VAT", "sum", "in prices.py", "captured")
Basket().due()  #@ def("due", "shop/basket.py:8"), complete("().‸", "goods", "due")
bill(items=[])  #@ refs("items", 5, 9, "shop/basket.py:9", "shop/prices.py:6", "shop/prices.py:8")
