total = 0;
for i = 1:500
    for j = 1:1000
        total = total + i * j / 4;
    end
end
longest = 0;
for start = 1:1000
    n = start;
    steps = 0;
    while n ~= 1
        if mod(n, 2) == 0
            n = n / 2;
        else
            n = 3 * n + 1;
        end
        steps = steps + 1;
    end
    longest = max(longest, steps);
end
fprintf('%d %d\n', total, longest);
