const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("cohdiff").get("path"), args: ["lsp"] };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lcd" }));
  client = new LanguageClient("cohdiff", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
