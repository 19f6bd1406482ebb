import heapq

data = [n * 17 % 23 for n in range(15)]
heap = data[:]
heapq.heapify(heap)
print(heap, heapq.heappushpop(heap, 4), heapq.heapreplace(heap, 30), heapq.heappushpop(heap, -1))
print(heapq.nlargest(3, data), heapq.nsmallest(4, iter(data), key=lambda n: n % 5), heapq.nlargest(1, []), heapq.nsmallest(0, data))
print(list(heapq.merge([1, 4, 7], [], [2, 4.0], range(3))), list(heapq.merge(["ccc", "a"], ["bb", "d"], key=len, reverse=True)))
for code in ["heapq.heappop([])", "heapq.heappush((), 1)", "heapq.heapify(None)", "heapq.heappush([(1, {})], (1, {2: 3}))", "heapq.heappush([])"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
