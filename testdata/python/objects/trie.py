class Trie(dict):
    ends = False

    def __missing__(self, letter):
        self[letter] = child = Trie()
        return child

    def find(self, word):
        return self[word[0]].find(word[1:]) if word else self

    def words(self, prefix=""):
        return [prefix] * self.ends + [w for c, t in sorted(self.items()) for w in t.words(prefix + c)]

trie = Trie()
for word in "tea ten to te inn".split():
    trie.find(word).ends = True
print(trie, trie.words(), trie.find("te").words("te"), sep="\n")
