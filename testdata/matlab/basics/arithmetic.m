a = 7; b = 2;
a + b, a - b, a * b, a / b, a ^ b
mod(-a, b), rem(-a, b)
