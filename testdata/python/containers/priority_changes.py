import heapq

tasks = [[priority, name] for name, priority in zip("abcdefg", (5, 9, 3, 8, 6, 7, 4))]
heapq.heapify(tasks)
tasks[5][0] = 1
heapq._siftdown(tasks, 0, 5)
print(tasks)
tasks[0][0] = 10
heapq._siftup(tasks, 0)
print(tasks)
