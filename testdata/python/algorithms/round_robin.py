from collections import deque, namedtuple

Job = namedtuple("Job", "name left waited", defaults=[0])
ready, clock = deque(map(Job, "ABC", (5, 2, 4))), 0
while ready:
    job = ready.popleft()
    used = min(2, job.left)
    clock += used
    ready = deque(j._replace(waited=j.waited + used) for j in ready)
    if job.left > used:
        ready.append(job._replace(left=job.left - used))
    else:
        print(clock, job, job._asdict())
