package emit

import (
	"notional/analysis"
	"notional/vm"
)

// Block is a lexical scope as it is laid out.
type Block struct {
	Lexical *analysis.Scope
	Scope   *vm.Scope
	Parent  *Block // also across functions
	Builder *Builder
	// HasEnv is set if the block is a link in the chain of environments that a closure made inside it keeps.
	HasEnv bool
}

// Home is where a variable of a function or block lives.
type Home struct {
	Block *Block
	Slot  int32
}

// NewSlot adds a slot to the frame.
func (b *Builder) NewSlot() int32 {
	b.Code.Locals++
	return int32(b.Code.Locals - 1)
}

// Declare adds a variable to the current block.
func (b *Builder) Declare(name string) Home {
	scope := b.Block.Scope
	slot := int32(len(scope.Variables))
	if scope.Holder == vm.NoHolder {
		slot = b.NewSlot()
	}
	scope.Variables = append(scope.Variables, vm.Variable{Name: name, Slot: slot})
	return Home{b.Block, slot}
}

// InBlock writes body inside a scope that runs in the same frame. With hasEnv, which closures
// made inside it need, each entry makes a new environment.
func (b *Builder) InBlock(lexical *analysis.Scope, name string, hasEnv bool, body func()) {
	outer := b.Block
	scope := &vm.Scope{Name: name, Parent: outer.Scope, Holder: vm.NoHolder, Origin: lexical}
	b.Settle()
	b.Block = &Block{Lexical: lexical, Scope: scope, Parent: outer, Builder: b, HasEnv: hasEnv}
	if hasEnv {
		scope.Holder = b.NewSlot()
		b.Update(vm.Operand{Place: vm.Local, Index: scope.Holder, Name: name}, vm.EnterMagic)
	}
	body()
	b.Block = outer
}

// Locate is the operand that reaches a home from the current block.
func (b *Builder) Locate(home Home, name string) vm.Operand {
	switch {
	case home.Block.Builder != b:
		return vm.Operand{Place: vm.Enclosing, Index: home.Slot, Depth: b.environmentsBelow(home.Block), Name: name}
	case home.Block.Scope.Holder != vm.NoHolder:
		return vm.Operand{Place: vm.Block, Index: home.Slot, Depth: home.Block.Scope.Holder, Name: name}
	}
	return vm.Operand{Place: vm.Local, Index: home.Slot, Name: name}
}

// LocateOutside is the operand for a slot of an environment that the top level will be closed over,
// as a debugger's fragment is. Depth counts those environments from the innermost.
func (b *Builder) LocateOutside(depth int, variable vm.Variable) vm.Operand {
	return vm.Operand{Place: vm.Enclosing, Index: variable.Slot, Depth: b.environmentsBelow(nil) + int32(depth), Name: variable.Name}
}

// environmentsBelow counts those from the closure's own up to, but not including, a block's.
func (b *Builder) environmentsBelow(goal *Block) (count int32) {
	for between := b.Own.Parent; between != goal; between = between.Parent {
		if between.HasEnv {
			count++
		}
	}
	return count
}
