// The body of a function of "source", which SystemJS calls whenever an external's exports change.
// A CommonJS module is its own default export.
if (!source.__esModule && !("default" in Object(source))) $TARGET["default"] = source;
Object.keys(source).forEach(function (key) {
  if (key !== "__esModule") $TARGET[key] = source[key];
});
