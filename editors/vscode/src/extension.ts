import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const languages = ["bobcat", "kitty", "hobbes", "tiger", "walter"];

let client: LanguageClient | undefined;

// Restarts wait for one another, so that two servers never run at once.
let settled = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel("Bobcat");
  const restart = () => (settled = settled.then(stop).then(() => start(outputChannel)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("bobcat.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("bobcat.path")) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return settled.then(stop);
}

async function start(outputChannel: vscode.OutputChannel): Promise<void> {
  const command = vscode.workspace.getConfiguration("bobcat").get<string>("path") || "bobcat";
  try {
    // A program that is missing, or too old, then gets one message and not the client's several.
    await promisify(execFile)(command, ["lsp", "--help"], { timeout: 10_000 });
    const documentSelector = languages.map((language) => ({ language }));
    client = new LanguageClient("bobcat", "Bobcat", { command, args: ["lsp"] }, { documentSelector, outputChannel });
    await client.start();
  } catch (error) {
    outputChannel.appendLine(String(error));
    void offerSettings(`Cannot run "${command} lsp". Install Bobcat, or give its full path in the setting bobcat.path.`);
  }
}

async function stop(): Promise<void> {
  // Stopping fails only if the server is gone already.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "bobcat.path");
  }
}
