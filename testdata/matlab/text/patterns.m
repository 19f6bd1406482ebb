regexprep('a1b22', '\d+', '#'), regexp('x=10, y=2', '\d+', 'match'), sscanf('3 4.5', '%f')
t = regexp('key=value', '(\w+)=(\w+)', 'tokens'); t{1}{2}
