// The body of a function of "source", which SystemJS calls whenever an external's exports change.
Object.keys(source).forEach(function (key) {
  if (key !== "__esModule") $TARGET[key] = source[key];
});
