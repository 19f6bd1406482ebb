from functools import cached_property

class Stream:
    def __init__(self, first, compute):
        self.first, self._compute = first, compute

    @cached_property
    def rest(self):
        return self._compute()

    def keep(self, test):
        s = self
        while not test(s.first):
            s = s.rest
        return Stream(s.first, lambda: s.rest.keep(test))

    def take(self, n):
        return [self.first] + self.rest.take(n - 1) if n else []

count = lambda n: Stream(n, lambda: count(n + 1))
sieve = lambda s: Stream(s.first, lambda: sieve(s.rest.keep(lambda n: n % s.first)))
primes = sieve(count(2))
print(list(vars(primes)), primes.take(12), list(vars(primes)))
