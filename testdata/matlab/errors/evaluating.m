x = 2; eval('y = x + 1'); eval('error(''no'')', 'disp(lasterr)'); str2num('[1 2] * 2')
