for source in """
len(5); len(); len([], []); abs("x"); sum(["a"]); sum(["a"], ""); sum(5); sum(); max([]); max(); max(1); max(1, "a")
min(1, 2, default=0); min([1], kye=len); sorted(5); sorted([1, "a"]); sorted([], len); sorted([], cmp=1); sorted(); round("1")
round(1.5, 1.0); round(); chr(-1); chr("a"); chr(2**40); ord("ab"); ord(5); ord(""); bin(1.0); hex("f"); divmod(1, 0); divmod("a", 1)
pow(2); pow(2.0, 2, 3); isinstance(1, 1); isinstance(1); issubclass(1, int); iter(5); iter(5, 1); iter(); next([1]); next(iter([]))
getattr(1, 2); getattr(1, "x"); getattr(1); setattr(1, "x", 2); delattr(1, "x"); hasattr(1); hash([]); format(1, 2); format("a", "d")
vars(1); dir(1, 2); globals(1); input(1, 2); input(prompt=""); eval(5); eval("1 +"); eval("x = 1"); eval("1", 2); exec("1", [])
compile("1", "f", "run"); callable(); id(); repr(1, 2); any(5); all(); len(obj=[]); aiter(1); anext(1); __import__("nowhere")
""".replace("\n", ";").split(";"):
    if source.strip():
        try:
            print(source.strip(), "=", eval(source))
        except Exception as error:
            print(source.strip(), "->", type(error).__name__, error)
