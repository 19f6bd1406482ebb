strcmp('a', 'a'), strcmpi('A', 'a'), strcmp('a', {'a', 'b'}), 'abc' == 'abd'
