import { buffer } from '@kit.ArkTS';
import { asset } from '@kit.AssetStoreKit';
import { http } from '@kit.NetworkKit';

const SERVER = 'https://notes.example';
const TOKEN_ALIAS = bytesOf('token');

function bytesOf(text: string): Uint8Array {
  return new Uint8Array(buffer.from(text).buffer);
}

/** The token of the last log-in, or '' if there was none. */
export function savedToken(): string {
  const query: asset.AssetMap = new Map();
  query.set(asset.Tag.ALIAS, TOKEN_ALIAS);
  query.set(asset.Tag.RETURN_TYPE, asset.ReturnType.ALL);
  try {
    return buffer.from(asset.querySync(query)[0].get(asset.Tag.SECRET) as Uint8Array).toString();
  } catch {
    return '';
  }
}

export async function logIn(password: string): Promise<void> {
  const token = await post('/login', password);
  const secret: asset.AssetMap = new Map();
  secret.set(asset.Tag.ALIAS, TOKEN_ALIAS);
  secret.set(asset.Tag.SECRET, bytesOf(token));
  secret.set(asset.Tag.CONFLICT_RESOLUTION, asset.ConflictResolution.OVERWRITE);
  await asset.add(secret);
}

/** Rejects unless the server has taken the text. */
export async function post(path: string, text: string): Promise<string> {
  const client = http.createHttp();
  try {
    const response = await client.request(SERVER + path, {
      method: http.RequestMethod.POST,
      header: { 'Content-Type': 'text/plain', Authorization: `Bearer ${savedToken()}` },
      extraData: text,
    });
    if (response.responseCode !== http.ResponseCode.OK) throw new Error('The server refused it');
    return response.result as string;
  } finally {
    client.destroy();
  }
}
