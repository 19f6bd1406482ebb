import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def make_counter(step):
    count = 0

    def bump():
        nonlocal count
        count += step
        return count

    return bump


def compose(f, g):
    return lambda x: f(g(x))


def counted(function):
    def wrapper(*args, **kwargs):
        wrapper.calls += 1
        return function(*args, **kwargs)

    wrapper.calls = 0
    return wrapper


@counted
def area(width, height=2):
    return width * height


def main():
    total = 0
    for n in range(150000 * SCALE):
        counter = make_counter(n % 5)
        for _ in range(5):
            total += counter()
        total += compose(lambda x: x + n, abs)(-n) + area(n) + area(n, height=3)
        total += sum(map(lambda x: x * 2, filter(lambda x: x % 2, range(6))))
    print(total, area.calls)


main()
