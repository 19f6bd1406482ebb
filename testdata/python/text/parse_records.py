for line in ["name = Ada Lovelace", "path=/usr/local/lib.tar.gz", "# comment", "empty=", "broken"]:
    if line.startswith(("#", ";")):
        continue
    key, found, value = line.partition("=")
    print([key.rstrip(), found, value.lstrip()], value.rsplit("/", 1), value.removesuffix(".gz").rpartition("."))
print("a,b,,c,".split(","), " a  b ".split(" "), " a  b c ".split(None, 1), "x\r\ny\n".splitlines(True))
