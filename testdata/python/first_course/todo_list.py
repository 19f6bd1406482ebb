tasks = []
for line in iter(input, "quit"):
    match line.split():
        case ["add", *words]:
            tasks.append({"text": " ".join(words), "done": False})
        case ["done", n] if 0 < int(n) <= len(tasks):
            tasks[int(n) - 1]["done"] = True
        case ["list"]:
            for n, task in enumerate(tasks, start=1):
                print(f"{n}. [{'x' if task['done'] else ' '}] {task['text']}")
        case other:
            print("What?", other)
