// Serves the Vite project in the working directory, in development and as built, and prints what its page logs.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const vitePath = createRequire(join(process.cwd(), "package.json")).resolve("vite");
const vite = await import(pathToFileURL(vitePath).href);
const local = { host: "127.0.0.1" };
const browser = await chromium.launch({
  executablePath: process.argv[2],
  args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
});

async function visit(server) {
  const page = await browser.newPage();
  await new Promise((resolve, reject) => {
    page.on("pageerror", reject).on("console", (message) => {
      if (message.text() === "done") resolve();
      else if (message.type() === "log") process.stdout.write(`${message.text()}\n`);
    });
    page.goto(server.resolvedUrls.local[0]).catch(reject);
  });
  await page.close();
  await server.close();
}

try {
  await visit(await (await vite.createServer({ logLevel: "error", server: local })).listen());
  await vite.build({ logLevel: "error" });
  await visit(await vite.preview({ logLevel: "error", preview: local }));
} finally {
  await browser.close();
}
