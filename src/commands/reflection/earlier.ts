/**
 * `Reflect` as it stands before reflect-metadata loads, if it has a polyfill that lacks `getOwnMetadataKeys`.
 * reflect-metadata would take that one over and then crash on each use, calling the missing function.
 */
export const partialPolyfill: PropertyDescriptorMap | undefined =
  "defineMetadata" in Reflect && !("getOwnMetadataKeys" in Reflect)
    ? Object.getOwnPropertyDescriptors(Reflect)
    : undefined;
