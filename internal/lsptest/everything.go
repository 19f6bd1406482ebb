package lsptest

// DocumentMethods lists every request that is about one document.
func DocumentMethods() []string {
	methods := []string{"notional/scopeAt"}
	for _, name := range []string{
		"codeAction", "codeLens", "completion", "definition", "diagnostic", "documentHighlight", "documentSymbol",
		"foldingRange", "hover", "inlayHint", "inlineValue", "prepareRename", "references", "rename", "selectionRange",
		"semanticTokens/full", "semanticTokens/range", "signatureHelp",
	} {
		methods = append(methods, "textDocument/"+name)
	}
	return methods
}

// AskEverything makes every request about a position. Only a rename may be refused.
func (c *Client) AskEverything(uri string, at Position) {
	c.t.Helper()
	params := At(uri, at)
	params["range"], params["positions"], params["newName"] = Range{End: at}, []Position{at}, "renamed"
	params["context"] = Object{"stoppedLocation": Range{at, at}}
	methods := DocumentMethods()
	ids := make([]int, len(methods))
	for i, method := range methods {
		ids[i] = c.Send(method, params)
	}
	for i, method := range methods {
		failure := c.Response(ids[i]).Error
		mayRefuse := method == "textDocument/rename" || method == "textDocument/prepareRename"
		if failure != nil && (!mayRefuse || failure.Code != -32803) {
			c.t.Errorf("%s at %d:%d: error %d: %s", method, at.Line+1, at.Character+1, failure.Code, failure.Message)
		}
	}
}
