import json

class Point:
    def __init__(self, x, y):
        self.x, self.y = x, y

    def __repr__(self):
        return f"Point({self.x}, {self.y})"

class Encoder(json.JSONEncoder):
    def default(self, value):
        return vars(value) if isinstance(value, Point) else super().default(value)

class Decoder(json.JSONDecoder):
    def __init__(self, **options):
        super().__init__(object_hook=lambda fields: Point(**fields), **options)

text = json.dumps([Point(1, 2.0)], cls=Encoder)
print(text, json.loads(text, cls=Decoder), json.dumps({1j}, default=lambda value: list(value) if type(value) is set else str(value)))
print(json.loads('{"a": 1.50, "a": 2}', object_pairs_hook=list, parse_float=str), json.JSONDecoder().raw_decode('["é"] rest'))
