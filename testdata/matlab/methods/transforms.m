fft([1 2 3 4]), ifft(fft([1 2 3 4])), conv2([1 2; 3 4], [1 1]), fsolve(@(x) x^2 - 2, 1)
