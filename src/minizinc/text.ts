// Only the JSON stream leaves the embedded MiniZinc as it is written, so this turns it back into the usual text.
import { formatCore, formatStatistics, SOLUTION_END, type Statistics } from "../flatzinc/protocol.js";
import type { MiniZincMessage } from "./embedded.js";

function asLines(text: string): string {
  return text.replace(/[^\n]$/, "$&\n");
}

/** A section in JSON arrives parsed. It is laid out as MiniZinc does, with a line for each variable. */
function sectionText(section: unknown): string {
  if (typeof section === "string") return section;
  const fields = Object.entries(section as object).map(
    ([name, value]) => `  ${JSON.stringify(name)} : ${JSON.stringify(value)}`,
  );
  return `{\n${fields.join(",\n")}\n}\n`;
}

function outputText({ output }: MiniZincMessage): string {
  const sections = output as Record<string, unknown>;
  return asLines(
    sections.raw === undefined ? Object.values(sections).map(sectionText).join("") : String(sections.raw),
  );
}

function statusLine(status: string): string {
  if (status === "ALL_SOLUTIONS" || status === "OPTIMAL_SOLUTION") return "==========\n";
  return `=====${status.replace("_OR_", "or")}=====\n`;
}

function placeText({ location }: MiniZincMessage): string {
  const { filename, firstLine, firstColumn } = (location ?? {}) as Record<string, string | number>;
  return filename ? `${filename}:${firstLine}.${firstColumn}\n` : "";
}

/** What MiniZinc would have written for a message, and where. */
export function asText(message: MiniZincMessage): { stdout?: string; stderr?: string } {
  switch (message.type) {
    case "solution":
      return { stdout: outputText(message) + SOLUTION_END };
    case "checker":
      return { stdout: `Solution checker report:\n${outputText(message)}`.replace(/^(?=[^])/gm, "% ") };
    case "status":
      return { stdout: statusLine(String(message.status)) };
    case "statistics":
      return { stdout: formatStatistics(message.statistics as Statistics) };
    case "core":
      return { stdout: formatCore(message.core as string[]) };
    case "comment":
      return { stdout: asLines(String(message.comment)) };
    case "trace":
      return message.section === "default" ? { stdout: String(message.message) } : {};
    case "error":
      return { stderr: `Error: ${message.what}: ${message.message}\n${placeText(message)}` };
    case "warning":
      return { stderr: `Warning: ${message.message}\n${placeText(message)}` };
    case "stdout":
      return { stdout: String(message.value) };
    case "stderr":
      return { stderr: String(message.value) };
    default:
      return {};
  }
}
