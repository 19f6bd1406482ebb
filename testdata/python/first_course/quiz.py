questions = [("2 + 2? a) 3 b) 4", "b"), ("Capital of France?", "Paris"), ("6 * 7?", 42)]
right = 0
for number, (question, answer) in enumerate(questions, 1):
    reply = input(f"Q{number}: {question} ")
    correct = reply.strip().casefold() == str(answer).casefold()
    right += correct
    print(["Wrong", "Right"][correct])
print("Score: {}/{} ({:.0%})".format(right, len(questions), right / len(questions)))
