n = 98765; s = 0;
while n > 0
  s = s + mod(n, 10);
  n = floor(n / 10);
end
s
