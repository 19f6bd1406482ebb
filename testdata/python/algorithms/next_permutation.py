def advance(a):
    for i in range(len(a) - 2, -1, -1):
        if a[i] < a[i + 1]:
            break
    else:
        return False
    j = max(k for k in range(i, len(a)) if a[k] > a[i])
    a[i], a[j] = a[j], a[i]
    a[i + 1:] = reversed(a[i + 1:])
    return True

letters = sorted("noon")
while print("".join(letters)) or advance(letters):
    pass
