A = magic(4);
A(2, 3), A(2, :), A(:, end)', A(7), A([1 end], [1 end]), A(:)'
