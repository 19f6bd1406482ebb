s = struct('name', {'a', 'b'}, 'mark', {70, 85});
s(3).name = 'c'; s(3).mark = 60
mean([s.mark]), {s.name}, s(2)
