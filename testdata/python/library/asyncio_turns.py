import asyncio

async def worker(name, turns, fail=False):
    try:
        for turn in range(turns):
            print(name, turn, end="; ")
            await asyncio.sleep(0)
    except asyncio.CancelledError:
        print(name, "cancelled")
        raise
    if fail:
        raise ValueError(name)
    return name.upper()

async def consumer(name, queue, lock):
    while True:
        item = await queue.get()
        async with lock:
            print(name, "has", item, queue.qsize())
            await asyncio.sleep(0)
        queue.task_done()

async def ticks(n):
    for i in range(n):
        yield await asyncio.sleep(0.001, i)

async def main():
    print(await asyncio.gather(worker("a", 3), worker("b", 1), worker("c", 2, True), return_exceptions=True))
    task = asyncio.create_task(worker("d", 9), name="slow")
    await worker("main", 2)
    print(task.get_name(), task.done(), task.cancel(), asyncio.current_task().get_name())
    try:
        await task
    except asyncio.CancelledError:
        print(task.cancelled())
    try:
        await asyncio.wait_for(asyncio.sleep(60), 0.001)
    except asyncio.TimeoutError as e:
        print(repr(e), [i async for i in ticks(3)])
    for result in asyncio.as_completed([asyncio.sleep(0.002, "late"), asyncio.sleep(0, "early")]):
        print(await result)
    try:
        async with asyncio.TaskGroup() as group:
            group.create_task(worker("e", 9))
            group.create_task(worker("f", 2, True))
    except* ValueError as failures:
        print(repr(failures))
    event = asyncio.Event()
    waiting, quick = asyncio.create_task(event.wait()), asyncio.create_task(worker("g", 1))
    print(await asyncio.wait([waiting, quick], return_when=asyncio.FIRST_COMPLETED) == ({quick}, {waiting}))
    event.set()
    queue, lock = asyncio.Queue(2), asyncio.Lock()
    consumers = [asyncio.create_task(consumer(name, queue, lock)) for name in "xy"]
    for item in range(5):
        await queue.put(item)
        print("put", item)
    await queue.join()
    left = asyncio.create_task(worker("left over", 99))
    return await waiting, len(consumers), left.done()

print(asyncio.run(main()))
for mistake in lambda: asyncio.run(worker("h", 1, True)), lambda: asyncio.run(3), asyncio.get_running_loop:
    try:
        mistake()
    except Exception as e:
        print(repr(e))
