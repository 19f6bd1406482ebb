def pig(word):
    for i, letter in enumerate(word):
        if letter.lower() in "aeiou":
            result = word + "way" if i == 0 else word[i:] + word[:i] + "ay"
            return result.capitalize() if word.istitle() else result
    return word

print(" ".join(map(pig, "The quick Brown owl eats rhythm".split())))
print("snake_case_name".title().replace("_", ""), "They're HERE".title(), "MiXed".swapcase())
