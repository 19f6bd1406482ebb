# Octave's own spellings
n = 1; n += 2; n *= 3; n++;
if n != 3 && !false
  printf("%d\tdone\n", n);
endif
do
  n -= 4;
until n < 0
n
n++
--n
a = b = [1 2];
b(1) = 0;
if (c = 3) > 2, a, c, end
