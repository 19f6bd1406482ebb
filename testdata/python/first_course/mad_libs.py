name = input("Name? ").strip().title()
animal = input("Animal? ").lower()
times = input("Number? ")
print("""
{0} met a {animal}.
\t"{1}!" said {0}.""".format(name, "Hi" * int(times), animal=animal))
print(times * 2, int(times) * 2, name[::-1], name.split()[-1][:4])
try:
    print("Next year: " + int(times) + 1)
except TypeError as e:
    print(e)
