def average(scores):
    return sum(scores) / len(scores)


def report(students):
    for name in students:
        line = name + ": " + str(average(students[name]["scores"]))
        print(line)


def main():
    result = report({"Ada": {"scores": [1, 2]}, "名前": {"scores": []}})
    return result


if __name__ == "__main__":
    main()
