counts = containers.Map();
for word = strsplit('a b a c a')
  if isKey(counts, word{1}), counts(word{1}) += 1; else, counts(word{1}) = 1; end
end
keys(counts), cell2mat(values(counts)), counts.Count
