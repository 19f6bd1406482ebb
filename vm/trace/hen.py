import egg
def lay(): pass
