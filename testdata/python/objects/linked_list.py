class Node:
    def __init__(self, data, next=None):
        self.data, self.next = data, next

class LinkedList:
    head = None

    def push(self, data):
        self.head = Node(data, self.head)
        return self

    def __iter__(self):
        node = self.head
        while node is not None:
            yield node.data
            node = node.next

    def reverse(self):
        before, node = None, self.head
        while node:
            node.next, before, node = before, node, node.next
        self.head = before

items = LinkedList().push(1).push("two").push([3])
print(*items, "two" in items)
items.reverse()
print(list(items), LinkedList.head)
for mistake in lambda: items.head.next.next.next.data, lambda: len(items), lambda: items[0], Node:
    try:
        mistake()
    except (AttributeError, TypeError) as e:
        print(e)
