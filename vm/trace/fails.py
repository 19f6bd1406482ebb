ready = True
1 / 0
