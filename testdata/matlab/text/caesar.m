plain = 'attack';
secret = char(mod(plain - 'a' + 3, 26) + 'a'), double(secret)
