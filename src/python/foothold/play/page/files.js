// Terrains in and files out. The browser reads and writes them; the server sees only content.
import { ask } from "./client.js";

const MOST_BYTES = 16e6; // half of what a request may hold

export async function readTerrain(blob, name) {
  if (blob.size > MOST_BYTES) {
    throw new Error(`${name}: the page takes at most ${MOST_BYTES.toLocaleString("en")} bytes`);
  }
  const url = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
  return { ...await ask("read", { name, content: url.split(";base64,")[1] ?? "" }), name };
}

export function download(text, name, extension) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = `${name.replace(/\.[^.]*$/, "") || "terrain"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
