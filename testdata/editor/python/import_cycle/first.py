from second import thing  #@ refs("thing", 1, "second.py:1")
