import csv

rows = [{"name": "Lovelace, Ada", "mark": 91.5, "note": 'said "hi"'}, {"name": "Bo", "mark": 78, "note": "two\nlines"}, {"name": "Zoë"}]
with open("marks.csv", "w", newline="", encoding="utf-8") as file:
    writer = csv.DictWriter(file, fieldnames=["name", "mark", "note"])
    writer.writeheader()
    writer.writerows(rows)
    try:
        writer.writerow({"age": 3})
    except ValueError as error:
        print(error)
with open("marks.csv", newline="", encoding="utf-8") as file:
    print(repr(file.read()))
    file.seek(0)
    reader = csv.DictReader(file)
    for row in reader:
        print(reader.line_num, row)
print(list(csv.DictReader(["a,b", "1", "", "1,2,3,4"], restkey="more", restval="?")))
