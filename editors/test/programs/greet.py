name = input("Name: ")
greeting = "Hello, " + name
print(greeting)
