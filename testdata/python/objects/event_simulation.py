import heapq
import random

def customer(name):
    now = yield random.expovariate(0.2)
    print(f"{now:6.2f} {name} arrives")
    now = yield random.triangular(1, 5)
    print(f"{now:6.2f} {name} leaves")

random.seed(8)
events = sorted((next(p), i, p) for i, p in enumerate(map(customer, "ABC")))
while events:
    now, i, process = heapq.heappop(events)
    try:
        heapq.heappush(events, (now + process.send(now), i, process))
    except StopIteration:
        continue
