"""The two-argument form of anext."""


async def or_default(awaitable: object, default: object) -> object:
    try:
        return await awaitable
    except StopAsyncIteration:
        return default
