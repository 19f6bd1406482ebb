fruits = ["apple", "banana", "cherry"]
fruits.append("date")
fruits.insert(1, "avocado")
fruits.insert(-100, "first")
fruits.insert(100, "last")
print(fruits, len(fruits))
print(fruits.pop(), fruits.pop(0), fruits.pop(-2), fruits)
fruits.extend("xy")
fruits += ("z",)
fruits.remove("x")
print(fruits.index("y"), fruits.count("z"), fruits.index("z", -2, 100))
print(fruits.reverse(), fruits)
other = fruits.copy()
fruits.clear()
print(fruits, other, other is fruits, bool(fruits))
numbers = [1, 2]
alias = numbers
numbers *= 2
numbers.extend(numbers)
print(alias, 2 * [0], [1] * -1, [1, 2] + [3], [1.0, True].count(1))
