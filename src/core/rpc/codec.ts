import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();
// MessagePack would turn any typed array into plain bytes.
extensionCodec.register({
  type: 1,
  encode: (value) =>
    value instanceof Float64Array ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
  // The copy starts on a multiple of eight bytes, which the message need not.
  decode: (bytes) => new Float64Array(new Uint8Array(bytes).buffer),
});
// The decoder refuses this key, but an asset may have any name.
extensionCodec.register({
  type: 2,
  encode: (value) =>
    Object.hasOwn(value as object, '__proto__') ? encodeMessage(Object.entries(value as object)) : null,
  decode: (bytes) => Object.fromEntries(decodeMessage(bytes) as [string, unknown][]),
});

/** Every channel carries these bytes, so a value arrives the same through each, a Vue proxy included. */
export function encodeMessage(message: unknown): Uint8Array {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
