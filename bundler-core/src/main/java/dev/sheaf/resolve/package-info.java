/**
 * Finds the file that a request means, by webpack's rules or by Node's. It also reads the two kinds
 * of file that steer the search, {@code package.json} and {@code tsconfig.json}, once for everyone.
 * It knows nothing of loaders, externals or modules.
 */
package dev.sheaf.resolve;
