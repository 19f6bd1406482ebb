id = fopen('numbers.txt', 'w'); fprintf(id, '%d %d\n', [1 2; 3 4]); fclose(id);
id = fopen('numbers.txt'); line = fgetl(id), fclose(id);
A = load('numbers.txt'), delete('numbers.txt');
