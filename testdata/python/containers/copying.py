import copy


class Team:
    def __init__(self, name, members):
        self.name, self.members = name, members


class Slotted:
    __slots__ = ("items", "__secret")

    def __init__(self):
        self.items, self.__secret = [1], 2

    def secret(self):
        return self.__secret


class Labelled(list):
    label = None


team = Team("red", [["ann"], {"bo": {1}}])
team.captain = team
shallow, deep = copy.copy(team), copy.deepcopy(team)
team.members[0].append("cy")
team.members[1]["bo"].add(2)
print(shallow.members, deep.members, deep.captain is deep, shallow.captain is team)
twin = copy.deepcopy(Slotted())
print(twin.items, twin.secret(), Slotted().__getstate__(), object().__getstate__())
labelled = Labelled([[1]])
labelled.label = "x"
twin = copy.deepcopy(labelled)
print(type(twin).__name__, twin, twin.label, twin[0] is labelled[0])
walker = iter([1, 2, 3])
next(walker)
print(list(copy.copy(walker)), list(walker), copy.deepcopy([range(3), slice(1), frozenset([1])]))
try:
    copy.deepcopy(n for n in [])
except TypeError as error:
    print(error)
