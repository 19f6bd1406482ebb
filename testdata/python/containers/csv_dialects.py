import csv
import io

row = ["a b", 1, 2.5, None, "", "x;y", 'q"']
for options in [{}, {"delimiter": ";"}, {"quoting": csv.QUOTE_ALL}, {"quoting": csv.QUOTE_NONNUMERIC}, {"quoting": csv.QUOTE_STRINGS},
                {"quoting": csv.QUOTE_NOTNULL}, {"quoting": csv.QUOTE_NONE, "escapechar": "\\"}, {"dialect": "excel-tab"}, {"dialect": "unix"}]:
    out = io.StringIO()
    csv.writer(out, **options).writerow(row)
    print(repr(out.getvalue()), next(csv.reader([out.getvalue()], **options)))
print(list(csv.reader(['a, "b,c" ,d', '"open'], skipinitialspace=True)), list(csv.reader("a,b")), csv.list_dialects())
for sample in ["name;age\nAnn;31\nBo;25\n", "1\t2\n3\t4\n", "'a'|'b c'\n'd'|'e'\n", 'id, "full name"\n1, "A, B"\n2, "C, D"\n']:
    dialect = csv.Sniffer().sniff(sample)
    print(repr(dialect.delimiter), dialect.quotechar, dialect.skipinitialspace, csv.Sniffer().has_header(sample))
for code in ["list(csv.reader([b'a']))", "list(csv.reader(['a\\nb']))", "list(csv.reader(['\"a\"b'], strict=True))", "csv.reader([], delimiter='ab')",
             "csv.reader([], 'nope')", "csv.reader(5)", "csv.writer('name.csv')", "csv.writer(out).writerow(5)", "csv.reader([], delimeter=';')",
             "csv.writer(out, quoting=csv.QUOTE_NONE).writerow([','])", "csv.reader([], quotechar=',')"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
