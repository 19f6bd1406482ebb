import heapq

roads = {"A": {"B": 7, "C": 9, "F": 14}, "B": {"C": 10, "D": 15}, "C": {"D": 11, "F": 2}, "D": {"E": 6}, "E": {}, "F": {"E": 9}}
best, frontier = {}, [(0, "A", ())]
while frontier:
    cost, town, route = heapq.heappop(frontier)
    if town in best:
        continue
    best[town] = cost, "".join(route) + town
    for neighbour, length in roads[town].items():
        heapq.heappush(frontier, (cost + length, neighbour, route + (town,)))
    print(town, [entry[:2] for entry in frontier])
print(best)
