class Sheet(dict):
    def __getitem__(self, name):
        content = super().__getitem__(name)
        if isinstance(content, str) and content.startswith("="):
            return eval(content[1:], {}, self)
        return content

sheet = Sheet(a1=2, a2="=a1 * 10", a3="=max(a1, a2) + 0.5", b1="=b2", b2="=b1", c1="=zz")
print(sheet["a3"], sheet.get("a3"))
for name in "b1", "c1":
    try:
        sheet[name]
    except RecursionError:
        print(name, "is circular")
    except NameError as e:
        print(e)
