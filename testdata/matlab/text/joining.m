a = ['Hello', ', ', 'world'], strcat('a ', 'b'), strjoin({'x', 'y'}, '-'), char('one', 'three')
