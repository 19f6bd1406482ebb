def pay(amount, tip=0):  #@ norename("tip", "extra", "line 3", "syntax error"), rename("amount", "cost", "def pay(cost, tip=0):", "    print(cost)")
    print(amount)
    due = [1, $ tip]
