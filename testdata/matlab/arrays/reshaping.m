reshape(1:6, 2, []), repmat([1 2], 2, 2), fliplr(1:3), flipud([1; 2]), circshift(1:4, 1), rot90([1 2; 3 4])
