dna = "ATGGCGTACGCTTAAGGCATGCCC"
print({base: dna.count(base) for base in "ACGT"}, f"GC {(dna.count('G') + dna.count('C')) / len(dna):.1%}")
print(dna.translate(str.maketrans("ACGT", "TGCA"))[::-1], dna.replace("T", "U"), [dna[i:i + 3] for i in range(0, len(dna), 3)])
position = dna.find("GC")
while position != -1:
    print(position, end=" ")
    position = dna.find("GC", position + 1)
print()
