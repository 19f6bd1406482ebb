import rules


def play(game):
    return game.start()


rules.start()  #@ norename("start", "begin", "line 5", "may be this module")
play(rules)
