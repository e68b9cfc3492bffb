/** Rejects with the server's own words if it refuses. */
export async function askServer(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}
