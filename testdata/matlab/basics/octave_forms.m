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
