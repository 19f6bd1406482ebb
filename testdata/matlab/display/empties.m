a = [], b = zeros(0, 3), c = '', d = {}, e = struct('x', {})
