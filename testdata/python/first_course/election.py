ballots = ["ABC", "ACB", "BCA", "CBA", "CBA", "BAC", "ABC", "CAB", "BCA", "ACB", "CBA"]
running = ["A", "B", "C"]
while True:
    votes = {name: 0 for name in running}
    for ballot in ballots:
        votes[next(c for c in ballot if c in running)] += 1
    print(votes)
    leader = max(votes, key=votes.get)
    if votes[leader] * 2 > len(ballots):
        break
    running.remove(min(votes, key=votes.get))
print(leader, "is elected")
