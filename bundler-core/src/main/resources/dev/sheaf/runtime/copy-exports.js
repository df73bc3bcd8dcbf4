// The body of a function of "target" and "source", for libraries that have no name.
for (var key in source) target[key] = source[key];
if (source && source.__esModule) Object.defineProperty(target, "__esModule", { value: true });
