package lsp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"

	"notional/analysis"
	"notional/internal/programs"
)

const settingsSection = "notional"

type settings struct {
	Disabled   []string `json:"disabled"`
	Subset     string   `json:"subset"`
	InlayHints bool     `json:"inlayHints"`
	CodeLens   bool     `json:"codeLens"`
}

func (s settings) options() analysis.Options {
	return analysis.Options{Subset: s.Subset, Disabled: s.Disabled}
}

// section finds our own among all of the editor's settings.
func section(all []byte) ([]byte, bool) {
	var sections map[string]json.RawMessage
	_ = json.Unmarshal(all, &sections) // anything but an object has no sections
	ours, ok := sections[settingsSection]
	return ours, ok
}

// readSettings lays raw over the defaults, and tells the user if it cannot.
func (s *server) readSettings(raw []byte) (settings, bool) {
	chosen := s.defaults
	if !bytes.HasPrefix(bytes.TrimSpace(raw), []byte("{")) { // null or [] for none
		return chosen, true
	}
	chosen.Disabled = slices.Clone(chosen.Disabled)
	err := json.Unmarshal(raw, &chosen)
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s.%s cannot be this %s", settingsSection, mistyped.Field, mistyped.Value)
	} else if err == nil {
		err = programs.CheckSubset(chosen.Subset)
	}
	if err != nil {
		s.warn("the settings were not applied: " + err.Error())
	}
	return chosen, err == nil
}

func (s *server) didChangeConfiguration(raw []byte) {
	var params struct{ Settings json.RawMessage }
	_ = json.Unmarshal(raw, &params) // some clients send only the fact of a change
	if ours, ok := section(params.Settings); ok {
		s.applySettings(ours, s.nextSettingsVersion())
	} else {
		s.pullSettings()
	}
}

func (s *server) pullSettings() {
	if !s.client.Workspace.Configuration {
		return
	}
	version := s.nextSettingsVersion()
	s.background("settings", func() {
		var answers []protocol.LSPAny
		question := protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(settingsSection)}}}
		if s.ask(protocol.MethodWorkspaceConfiguration, question, &answers) && len(answers) > 0 {
			s.applySettings(answers[0], version)
		}
	})
}

// nextSettingsVersion lets a late answer to an earlier question be told from the latest.
func (s *server) nextSettingsVersion() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.settingsVersion++
	return s.settingsVersion
}

func (s *server) applySettings(raw []byte, version int) {
	chosen, ok := s.readSettings(raw)
	if !ok || !s.replaceSettings(chosen, version) {
		return
	}
	for method, supported := range map[string]bool{
		protocol.MethodWorkspaceCodeLensRefresh:   s.client.Workspace.CodeLens.RefreshSupport,
		protocol.MethodWorkspaceDiagnosticRefresh: s.client.Workspace.Diagnostics.RefreshSupport,
		protocol.MethodWorkspaceInlayHintRefresh:  s.client.Workspace.InlayHint.RefreshSupport,
	} {
		if supported {
			s.background("refresh", func() { s.ask(method, nil, nil) })
		}
	}
}

// replaceSettings reports whether anything changed.
func (s *server) replaceSettings(chosen settings, version int) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	old := s.state.settings
	if len(chosen.Disabled) == 0 {
		chosen.Disabled = nil
	}
	if version != s.settingsVersion || reflect.DeepEqual(chosen, old) {
		return false
	}
	s.state.settings = chosen
	if !reflect.DeepEqual(chosen.options(), old.options()) {
		for _, open := range s.state.documents {
			s.store(*open)
		}
	}
	return true
}
