from abc import ABC, abstractmethod
from itertools import groupby
from operator import attrgetter, methodcaller

class Employee(ABC):
    def __init__(self, name, team, *terms):
        self.name, self.team, self.terms = name, team, terms

    @abstractmethod
    def pay(self): ...

class Salaried(Employee):
    def pay(self):
        return self.terms[0] / 12

class Hourly(Employee):
    def pay(self):
        rate, hours = self.terms
        return rate * (hours + max(0, hours - 160) / 2)

staff = [Salaried("Ann", "lab", 50000), Hourly("Bo", "shop", 12.5, 170), Hourly("Cy", "lab", 20, 80)]
for team, members in groupby(sorted(staff, key=attrgetter("team", "name")), attrgetter("team")):
    print(f"{team:*<8}{sum(map(methodcaller('pay'), members)):=+12.2f}")
try:
    Employee("Di", "lab")
except TypeError as e:
    print(e)
