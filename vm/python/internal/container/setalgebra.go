package container

import (
	"errors"

	"notional/vm"
	"notional/vm/python/internal/py"
)

var setOperators = py.OperatorsOf(py.Or, py.And, py.Sub, py.Xor)

// errEnough ends a visit early.
var errEnough = errors.New("enough")

func unlessEnough(err error) error {
	if err == errEnough {
		return nil
	}
	return err
}

func (s *Set) copy(t *py.Interp) *Set {
	duplicate := s.emptyLike(t)
	_ = duplicate.merge(t, s) // an empty set compares nothing, so cannot fail
	return duplicate
}

// combine is s op other for any iterable.
func (s *Set) combine(t *py.Interp, op py.Operator, other Value) (*Set, error) {
	switch op {
	case py.And:
		return s.intersection(t, other)
	case py.Sub:
		return s.difference(t, other)
	case py.Xor:
		result := s.emptyLike(t)
		if err := result.Update(t, other); err != nil {
			return nil, err
		}
		return result, result.toggle(t, vm.Ref(s))
	}
	result := s.copy(t)
	if py.Self[Set](other) == s {
		return result, nil
	}
	return result, result.Update(t, other)
}

// change is s op= other for any iterable.
func (s *Set) change(t *py.Interp, op py.Operator, other Value) error {
	switch {
	case op == py.Or:
		return s.Update(t, other)
	case op == py.And:
		result, err := s.intersection(t, other)
		if err == nil {
			s.table, s.used, s.filled = result.table, result.used, result.filled
		}
		return err
	case py.Self[Set](other) == s:
		s.clear()
		return nil
	case op == py.Sub:
		return s.subtract(t, other)
	}
	return s.toggle(t, other)
}

func (s *Set) intersection(t *py.Interp, other Value) (*Set, error) {
	set, isSet := py.As[Set](other)
	if set == s {
		return s.copy(t), nil
	}
	result, searched := s.emptyLike(t), s
	if isSet && set.used > s.used {
		searched, other = set, vm.Ref(s)
	}
	return result, unlessEnough(eachEntry(t, other, func(entry setEntry) error {
		_, found, err := searched.find(t, entry)
		if found {
			if err = result.insert(t, entry); err == nil && result.used >= searched.used {
				err = errEnough
			}
		}
		return err
	}))
}

func (s *Set) difference(t *py.Interp, other Value) (*Set, error) {
	set, isSet := py.As[Set](other)
	dict, isDict := other.Object().(*py.Dict)
	if walks := isSet && s.used>>2 <= set.used || isDict && s.used>>2 <= dict.Len(); !walks {
		result := s.copy(t)
		return result, result.subtract(t, other)
	}
	result := s.emptyLike(t)
	return result, s.each(func(entry setEntry) (err error) {
		place, found := 0, false
		if isSet {
			_, found, err = set.find(t, entry)
		} else {
			place, err = dict.FindHashed(t, entry.key, entry.hash)
			found = place >= 0
		}
		if found || err != nil {
			return err
		}
		return result.insert(t, entry)
	})
}

func (s *Set) subtract(t *py.Interp, other Value) error {
	if set, ok := py.As[Set](other); ok && set.used>>3 > s.used {
		shared, err := s.intersection(t, other)
		if err != nil {
			return err
		}
		other = vm.Ref(shared)
	}
	err := eachEntry(t, other, func(entry setEntry) error {
		_, err := s.remove(t, entry)
		return err
	})
	if err == nil && s.filled-s.used > (len(s.table)-1)/4 {
		s.regrow()
	}
	return err
}

// toggle removes each distinct item of other that the set has, and adds the rest.
func (s *Set) toggle(t *py.Interp, other Value) error {
	if _, isSet := py.As[Set](other); !isSet && py.TypeOf(other) != py.DictType {
		distinct := new(Set)
		if err := distinct.Update(t, other); err != nil {
			return err
		}
		other = vm.Ref(distinct)
	}
	return eachEntry(t, other, func(entry setEntry) error {
		if removed, err := s.remove(t, entry); removed || err != nil {
			return err
		}
		return s.insert(t, entry)
	})
}

// any reports whether, for some item of an iterable, being in the set is as wanted.
func (s *Set) any(t *py.Interp, iterable Value, wanted bool) (bool, error) {
	err := eachEntry(t, iterable, func(entry setEntry) error {
		_, found, err := s.find(t, entry)
		if err == nil && found == wanted {
			err = errEnough
		}
		return err
	})
	return err == errEnough, unlessEnough(err)
}

func (s *Set) isSuperset(t *py.Interp, other Value) (bool, error) {
	if set, ok := py.As[Set](other); ok && set.used > s.used {
		return false, nil
	}
	stray, err := s.any(t, other, false)
	return !stray, err
}

func (s *Set) isSubset(t *py.Interp, other Value) (bool, error) {
	if set, ok := py.As[Set](other); ok {
		return set.isSuperset(t, vm.Ref(s))
	}
	shared, err := s.intersection(t, other)
	return shared.used == s.used, err
}

func (s *Set) isDisjoint(t *py.Interp, other Value) (bool, error) {
	if set, ok := py.As[Set](other); ok && set.used > s.used {
		s, other = set, vm.Ref(s)
	}
	shared, err := s.any(t, other, true)
	return !shared, err
}

// compareAsSets orders by inclusion. Excess is how many more items the left side
// has; within reports whether all of those are in the right side, or the other way round if swapped.
func compareAsSets(op py.Comparison, excess int, within func(swapped bool) (bool, error)) (Value, error) {
	negated := op == py.Ne
	if negated {
		op = py.Eq
	}
	if !op.Holds(excess) {
		return vm.Bool(negated), nil
	}
	holds, err := within(op == py.Gt || op == py.Ge)
	return vm.Bool(holds != negated), err
}
