s = 'the cat sat';
strfind(s, 'at'), strrep(s, 'at', 'ow'), upper(s), strsplit(s)
[first, rest] = strtok(s)
