celsius = 0:20:100;
fahrenheit = celsius * 9 / 5 + 32;
fprintf('%4d C = %6.1f F\n', [celsius; fahrenheit]);
