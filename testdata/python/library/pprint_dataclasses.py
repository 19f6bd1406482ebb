from dataclasses import dataclass
from pprint import pprint


@dataclass
class Book:
    title: str
    authors: list


@dataclass
class Brief(Book):
    def __repr__(self):
        return f"a book called {self.title}, too long for the line"


pprint([Book("Some Rather Long Title", ["Ann", "Bo"]), Brief("Short", [])], width=30)
