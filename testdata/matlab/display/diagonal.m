I = eye(3), D = 2.5 * eye(2), F = eye(2) + 1
