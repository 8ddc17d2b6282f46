const maxBytes = 2 << 20;

export function stem(fileName: string): string {
  return fileName.replace(/(.)\.[^.]*$/, "$1");
}

export function saveFile(name: string, text: string): void {
  // With a type of text, a browser may add .txt to the name.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Reads a program's text. Unlike File.text, a FileReader follows a byte-order mark. */
export async function readFile(file: File): Promise<string> {
  if (file.size > maxBytes) {
    throw new Error(`${file.name} is over 2 MiB`);
  }
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsText(file);
  });
  if (typeof reader.result !== "string") {
    throw new Error(`${file.name} cannot be read`);
  }
  if (reader.result.includes("\0")) {
    throw new Error(`${file.name} is not plain text; save it as UTF-8`);
  }
  return reader.result.replace(/\r\n?/g, "\n");
}
