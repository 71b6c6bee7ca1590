/** Quotes any text so that a POSIX shell reads it as one word, and expands nothing in it. */
export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * A script that runs the command. Some of MiniZinc's clients take only one path as a solver's executable, and
 * the command's own shebang line needs Node on a PATH that the IDE may not have.
 */
export function launcher(
  words: readonly string[],
  platform: NodeJS.Platform,
): { name: string; text: string } {
  if (platform !== "win32") {
    return { name: "cpgroups.sh", text: `#!/bin/sh\nexec ${words.map(shellWord).join(" ")} "$@"\n` };
  }
  const command = words.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ");
  // cmd.exe reads a script in the console's code page, and this one is in UTF-8.
  const codePage = /[^ -~]/.test(command) ? "@chcp 65001 >nul\r\n" : "";
  return { name: "cpgroups.cmd", text: `${codePage}@${command} %*\r\n` };
}
