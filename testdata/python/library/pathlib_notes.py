from pathlib import Path, PurePosixPath

report = PurePosixPath("/home/ada") / "work" / "report.tar.gz"
print(report.name, report.stem, report.suffixes, report.parent, report.parts, report.with_suffix(".zip"), report.relative_to("/home"))
notes = Path("course/week1/notes.txt")
notes.parent.mkdir(parents=True)
print(notes.write_text("one\ntwo\n"), notes.read_text().split(), notes.exists(), notes.is_dir(), notes.stat().st_size)
(Path("course") / "plan.txt").touch()
print(sorted(map(str, Path("course").rglob("*.txt"))), sorted(each.name for each in Path("course").iterdir()))
with open(notes) as file:
    print(file.readline(), end="")
notes.unlink()
try:
    notes.read_text()
except FileNotFoundError as error:
    print(error)
