/** For the check without Node's types. A bundler resolves a relative `require`, which loads a module only when needed. */
declare function require(path: `./${string}` | `../${string}`): unknown;
