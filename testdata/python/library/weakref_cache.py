import gc
import weakref


class Pupil:
    def __init__(self, name):
        self.name = name

    def greet(self):
        return f"I am {self.name}"


ada = Pupil("Ada")
link, stand_in = weakref.ref(ada, lambda dead: print("gone", dead())), weakref.proxy(ada)
method = weakref.WeakMethod(ada.greet)
by_name, marks, present = weakref.WeakValueDictionary(ada=ada), weakref.WeakKeyDictionary({ada: 90}), weakref.WeakSet([ada])
print(link() is ada, stand_in.greet(), method()(), list(by_name), marks[ada], ada in present, weakref.ref(ada) is weakref.ref(ada))
alias = ada
del ada
print(link().name)
alias = None
print(link(), method(), list(by_name), len(marks), len(present))
for attempt in (lambda: stand_in.name, lambda: weakref.ref([])):
    try:
        attempt()
    except (ReferenceError, TypeError) as error:
        print(error)

loop = Pupil("Loop")
loop.friend = loop
farewell = weakref.finalize(loop, print, "collected")
del loop
print(farewell.alive)
gc.collect()
print(farewell.alive)
