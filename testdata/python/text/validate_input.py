def ask(prompt, convert):
    while True:
        try:
            return convert(input(prompt))
        except ValueError as error:
            print("Try again:", error)

age, height = ask("Age? ", int), ask("Height? ", float)
name = input("Name? ").strip().title()
print(f"\n{name} is {age} and {height:.2f} m tall; initials {'.'.join(part[0] for part in name.split())}.")
