import glob
import os
import shutil

os.makedirs("course/week1/data")
os.makedirs("course/week2", exist_ok=True)
for path in "course/readme.md", "course/week1/a.py", "course/week1/data/n.txt", "course/week2/b.py", "course/.hidden":
    with open(path, "w") as f:
        f.write(path)
for folder, folders, files in os.walk("course"):
    folders.sort()
    print(folder, folders, sorted(files), sum(os.path.getsize(os.path.join(folder, name)) for name in files))
for pattern in "course/*", "course/*/*.py", "course/**/*.txt", "course/**", "course/week[12]/", "none/*":
    print(sorted(glob.glob(pattern, recursive=True)))
os.rename("course/readme.md", "course/README.md")
print(shutil.copy("course/README.md", "course/week2"), shutil.move("course/week2", "course/week1"), shutil.copytree("course/week1", "copy"))
print(sorted((entry.name, entry.is_dir()) for entry in os.scandir("copy")), os.stat("copy/a.py").st_size)
os.chdir("copy")
print(os.path.basename(os.getcwd()), os.path.isfile("a.py"), os.path.isdir("a.py"), os.path.exists("../course"), os.path.islink("a.py"))
os.chdir("..")
for action, *args in [
    (os.rmdir, "course"), (os.remove, "course"), (os.mkdir, "course"), (os.listdir, "gone"), (os.rename, "gone", "new"),
    (os.chdir, "copy/a.py"), (os.makedirs, "copy"), (os.path.getsize, "gone"), (os.listdir, "copy/a.py"), (os.remove, 5), (shutil.rmtree, "gone"),
]:
    try:
        action(*args)
    except (OSError, TypeError) as error:
        print(type(error).__name__, error)
shutil.rmtree("course")
print(os.listdir())
