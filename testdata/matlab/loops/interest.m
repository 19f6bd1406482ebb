balance = 1000; years = 0;
while balance < 2000
  balance = balance * 1.07;
  years = years + 1;
end
fprintf('%.2f after %d years\n', balance, years);
