package py

// The module _classes lets the library give its classes traits that CPython keeps for classes written in C.
func init() {
	GoModules["_classes"] = func(_ *Interp, d *Definition) error {
		d.Function("make_builtin(cls, /)", func(_ *Interp, _ Value, args Args) (Value, error) {
			typ, ok := args[0].Object().(*Type)
			if ok && typ.isMutable() {
				typ.Name, typ.class.builtin = typ.FullName(), true
			}
			return None, nil
		})
		d.Function("match_like(cls, model, /)", func(t *Interp, _ Value, args Args) (Value, error) {
			typ, ok := args[0].Object().(*Type)
			if model, isType := args[1].Object().(*Type); ok && isType {
				t.setPatternKind(typ, model.Flags&patternKinds)
			}
			return None, nil
		})
		return nil
	}
}

const patternKinds = MatchesSequence | MatchesMapping

func (typ *Type) isMutable() bool { return typ.class != nil && !typ.class.builtin }

func (t *Interp) setPatternKind(typ *Type, kind Flags) {
	if kind == 0 || !typ.isMutable() || typ.Flags&patternKinds == kind {
		return
	}
	typ.Flags = typ.Flags&^patternKinds | kind
	for _, subclass := range t.Subclasses(typ) {
		t.setPatternKind(subclass, kind)
	}
}
