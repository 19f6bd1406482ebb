int8(100) * 2, uint8(3) - 5, int32(7) / 2, idivide(int32(7), int32(2)), intmax('int16')
uint8([1 20 255])
