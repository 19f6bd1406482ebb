package py

import "notional/analysis/python/catalog"

// IsLibraryModule reports whether v is one of notional's own modules.
func IsLibraryModule(v Value) bool {
	module, ok := v.Object().(*Module)
	return ok && module.Library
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
			return Unsupported(owner + "." + name)
		}
	}
	return nil
}
