const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  { ignores: ['.tools/', '**/dist/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { ignores: ['editors/view/**'], languageOptions: { globals: globals.node } },
  { files: ['editors/view/**'], languageOptions: { globals: { ...globals.browser, acquireVsCodeApi: 'readonly' } } },
];
