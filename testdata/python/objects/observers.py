class Event(list):
    def __iadd__(self, listener):
        self.append(listener)
        return self

    def __call__(self, *args, **kwargs):
        for listener in self[:]:
            listener(*args, **kwargs)

class Display:
    def show(self, *values, **options):
        print("display", *values, **options)
        changed.remove(self.show)

changed, display = Event(), Display()
changed += display.show
changed += print
print(display.show is display.show, display.show == display.show)
changed(21, "°C", sep="_")
changed(22)
