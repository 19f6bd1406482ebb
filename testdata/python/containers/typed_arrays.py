from array import array

readings = array("i", [3, 1, 4])
readings.append(True)
readings.extend(range(2))
readings.insert(1, -9)
readings[2:4] = array("i", [7])
print(readings, readings.pop(), readings.index(7), readings[::-1], readings * 2, readings.tolist(), readings.itemsize)
print(array("f", [0.1, 2]), array("w", "héllo"), array("d"), array("H", b"\x01\x00\xff\xff"), array("b", [-1]).tobytes())
wide = array("Q", [1, 2**64 - 1])
wide.byteswap()
print(wide, sum(wide), wide == array("Q", wide), readings < array("d", [3.5]))
for code in ["readings.append(1.5)", "readings[9]", "readings.remove(8)", "readings + [1]", "array('B', [256])", "array('h', [-40000])",
             "array('I', [-1])", "array('x')", "array('i', 'ab')", "array('i').pop()", "readings.extend(wide)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
