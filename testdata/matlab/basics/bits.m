bitand(12, 10), bitor(12, 10), bitxor(12, 10), bitshift(1, 4), dec2bin(10), bin2dec('1101'), dec2hex(255)
