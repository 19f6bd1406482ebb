import graphlib
import queue

for kind in (queue.Queue, queue.LifoQueue, queue.PriorityQueue):
    tasks = kind(maxsize=3)
    for task in ((2, "wash"), (1, "cook"), (3, "sleep")):
        tasks.put(task)
    print(tasks.full(), tasks.qsize(), list(tasks.queue), [tasks.get() for _ in range(3)], tasks.empty())
try:
    tasks.get_nowait()
except queue.Empty as error:
    print(repr(error))
print(list(graphlib.TopologicalSorter({"eat": ["cook", "lay"], "cook": ["shop"]}).static_order()))
