class Tag:
    depth = 0

    def __init__(self, name, /, **attributes):
        self.name = name
        self.attributes = "".join(f' {k.rstrip("_")}="{v}"' for k, v in attributes.items())

    def __enter__(self):
        Tag.say(f"<{self.name}{self.attributes}>")
        Tag.depth += 1

    def __exit__(self, *details):
        Tag.depth -= 1
        self.say(f"</{self.name}>")

    @classmethod
    def say(cls, text):
        print("  " * cls.depth + text)

with (Tag("form", name="f", class_="wide"), Tag("ul")):
    for item in "abc":
        with Tag("li"):
            if item == "b":
                break
            Tag.say(item)
