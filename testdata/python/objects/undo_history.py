from functools import partial

class Editor:
    def __init__(self):
        self.text, self.undo = [], []

    def insert(self, at, piece):
        self.text[at:at] = piece
        self.undo.append(partial(self.text.__delitem__, slice(at, at + len(piece))))

    def __enter__(self):
        self.mark = len(self.undo)
        return self

    def __exit__(self, kind, error, traceback):
        while kind and len(self.undo) > self.mark:
            self.undo.pop()()
        return kind is TypeError

with Editor() as editor:
    editor.insert(0, "held")
with editor:
    editor.insert(3, "lo worl")
    print("".join(editor.text))
    editor.insert(0, 42)
print("".join(editor.text), editor.undo[0].args)
