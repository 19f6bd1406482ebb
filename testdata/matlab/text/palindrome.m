s = 'Never odd or even';
letters = lower(s(isletter(s)));
isequal(letters, fliplr(letters))
