import random

print("rolling")
print(random.randint(1, 6))
