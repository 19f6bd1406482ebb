count = 3; name = 'Ada'; data = [1 2; 3 4];
who
whos
