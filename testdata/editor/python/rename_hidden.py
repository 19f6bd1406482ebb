import tkinter


def double(number):  #@ rename("double", "twice", "def twice(number):", "    >>> twice(2)", "    ...     print(twice(number=n), 'double')"), norename("double", "n", "doctest on line 7")
    """Gives double the number.

    >>> double(2)
    4
    >>> for n in [1]:
    ...     print(double(number=n), 'double')
    2 double
    """
    return 2 * number  #@ refs("number", 4, 10, 13)


class Note:
    def __init__(self, text):  #@ rename("text", "words", "    def __init__(self, words):", "        tkinter.Label(text=words).configure(text=words)")
        tkinter.Label(text=text).configure(text=text)

    def on_save(self):  #@ norename("on_save", "store", "getattr may look it up")
        pass

    def handle(self, event):
        getattr(self, "on_" + event)()


class Window(tkinter.Tk):
    def destroy(self):  #@ norename("destroy", "close_down", "base class")
        self.__closed = True  #@ rename("__closed", "__done", "        self.__done = True")
