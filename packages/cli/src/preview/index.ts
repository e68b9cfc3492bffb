/** Serves the live preview until it is interrupted, and gives the exit code. */
export async function runPreview(file: string, port: number | undefined): Promise<number> {
  throw new Error(`The preview of ${file} on port ${port} is not built yet.`);
}
