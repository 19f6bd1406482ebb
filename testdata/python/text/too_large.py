for source in ["'a' * 10**15", "b'a' * 10**15", "bytearray(10**15)", "1 << 10**17", "'a'.center(10**15)", "format(1, '1000000000000000')",
               "'%1000000000000000d' % 1", "'ab' * 2**62", "'a' * 10**30", "(1).to_bytes(10**15)"]:
    try:
        eval(source)
    except (MemoryError, OverflowError) as error:
        print(source, type(error).__name__, error)
