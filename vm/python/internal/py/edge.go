package py

import "notional/analysis/python/catalog"

// IsLibraryModule reports whether v is one of notional's own modules.
func IsLibraryModule(v Value) bool {
	module, ok := v.Object().(*Module)
	return ok && module.Library
}

const lackedField = "<lacked>"

// unlessMissing turns the failure to find an attribute, perhaps by a __getattr__ that asks another object, into the zero Value.
func unlessMissing(name string, attribute Value, err error) (Value, error) {
	if failure, ok := err.(*Exception); ok {
		if lacked, ok := AsString(failure.Field(lackedField)); ok && lacked == name || Matches(err, AttributeError) {
			return Value{}, nil
		}
	}
	return attribute, err
}

// lackedAttribute is the error for an attribute that is missing here and would not be in CPython, or nil.
func lackedAttribute(object Value, name string) error {
	var owners []string
	types := TypeOf(object).MRO
	if class, ok := object.Object().(*Type); ok {
		types = append(class.MRO[:len(class.MRO):len(class.MRO)], types...)
	} else if IsLibraryModule(object) {
		owners = append(owners, Self[Module](object).Name())
	}
	for _, typ := range types {
		if typ.ModuleName() != "__main__" {
			owners = append(owners, typ.FullName())
		}
	}
	for _, owner := range owners {
		if catalog.LacksMember(owner, name) {
			failure := Unsupported(owner + "." + name)
			failure.SetField(lackedField, NewStr(name))
			return failure
		}
	}
	return nil
}
