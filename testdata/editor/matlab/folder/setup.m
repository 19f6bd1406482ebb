rate = 2;
