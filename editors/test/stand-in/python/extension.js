const vscode = require('vscode');

exports.activate = () => {
  vscode.languages.registerCompletionItemProvider('python', {
    provideCompletionItems: () => [new vscode.CompletionItem('count_from_neighbour')],
  });
};
