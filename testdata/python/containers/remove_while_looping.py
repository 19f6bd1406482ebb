numbers = [1, 2, 2, 3, 4, 4, 5]
for n in numbers:
    if n % 2 == 0:
        numbers.remove(n)
print(numbers)
work = [1]
for n in work:
    if n < 20:
        work.append(n * 3)
print(work)
letters = list("abcdefghijklmnop")
for letter in letters:
    print(letter, letters.pop(0), end=" | ")
print(letters)
for letter in reversed(letters):
    letters.pop()
    print(letter, end=" ")
walker = iter(work)
print(list(walker), work.append(0), list(walker))
