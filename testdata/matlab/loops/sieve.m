marks = true(1, 40); marks(1) = false;
for k = 2:6
  marks(2 * k:k:end) = false;
end
find(marks), isequal(ans, primes(40))
