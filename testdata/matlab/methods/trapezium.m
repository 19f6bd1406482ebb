x = linspace(0, pi, 51);
trapz(x, sin(x)), integral(@(t) exp(-t .^ 2), 0, 1)
