rooms = {
    "hall": {"exits": {"north": "study", "east": "garden"}, "items": []},
    "study": {"exits": {"south": "hall"}, "items": ["key", "lamp"]},
}
here, bag = "hall", []
while here != "garden":
    verb, _, noun = input(f"[{here}] ").partition(" ")
    if verb == "take":
        items = rooms[here]["items"]
        bag.append(items.pop(items.index(noun)))
    else:
        here = rooms[here]["exits"].get(noun) or print("No way.") or here
print("Out, with", bag, rooms["study"])
