from __future__ import annotations
from dataclasses import dataclass, field

@dataclass
class Node:
    key: int
    left: Node | None = None
    right: Node | None = None
    height: int = field(init=False, repr=False)

    def __post_init__(self) -> None:
        self.height = 1 + max(height(self.left), height(self.right))

def height(node: Node | None) -> int:
    return node.height if node else 0

def append(node: Node | None, key: int) -> Node:
    if node is None:
        return Node(key)
    right = append(node.right, key)
    if right.height - height(node.left) > 1:
        return Node(right.key, Node(node.key, node.left, right.left), right.right)
    return Node(node.key, node.left, right)

tree = None
for key in range(6):
    tree = append(tree, key)
print(tree, height(tree), Node.__annotations__, sep="\n")
