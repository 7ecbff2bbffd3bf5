/**
 * The real `Reflect`, where reflect-metadata must not touch it and gets a stand-in while it loads. It would throw at one
 * that is frozen. It would take over a polyfill that lacks `getOwnMetadataKeys`, and then crash on each use.
 */
export const protectedReflect: typeof Reflect | undefined =
  !Object.isExtensible(Reflect) || ("defineMetadata" in Reflect && !("getOwnMetadataKeys" in Reflect))
    ? Reflect
    : undefined;

if (protectedReflect) globalThis.Reflect = {} as typeof Reflect;
