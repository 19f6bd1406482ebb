count = 400;
values = zeros(1, count);
for i = 1:count
    values(i) = mod(i * 7919, 1009);
end
for i = 1:count - 1
    for j = 1:count - i
        if values(j) > values(j + 1)
            held = values(j);
            values(j) = values(j + 1);
            values(j + 1) = held;
        end
    end
end
heat = zeros(30, 30);
heat(1, :) = 100;
for sweep = 1:60
    for r = 2:29
        for c = 2:29
            heat(r, c) = (heat(r - 1, c) + heat(r + 1, c) + heat(r, c - 1) + heat(r, c + 1)) / 4;
        end
    end
end
fprintf('%d %d %.6f\n', values(1), values(count), heat(10, 15));
