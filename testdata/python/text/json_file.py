import json
with open("scores.json", "w") as file:
    json.dump({"ada": [90, 85], "bob": [70]}, file, indent=4)
with open("scores.json") as file:
    scores = json.load(file)
for name, marks in scores.items():
    print(f"{name.capitalize():<6}{sum(marks) / len(marks):6.1f}")
print(open("scores.json").read())
