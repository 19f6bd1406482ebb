import pickle
from collections import Counter
from datetime import date


class Pupil:
    def __init__(self, name):
        self.name, self.friends = name, [self]


data = {"marks": [1, -300, 2**70, 0.1, 5e-324], "pair": (None, True), "seen": {b"x"}}
print(pickle.dumps(data), pickle.loads(pickle.dumps(data)) == data)
with open("school.dat", "wb") as file:
    for record in (Pupil("Ada"), Counter("aab"), date(2020, 1, 2)):
        pickle.dump(record, file)
with open("school.dat", "rb") as file:
    ada = pickle.load(file)
    print(ada.name, ada.friends[0] is ada, pickle.load(file), pickle.load(file))
    try:
        pickle.load(file)
    except EOFError as error:
        print(error)
