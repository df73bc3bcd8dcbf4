/**
 * Works out, from the summaries alone, what the modules mean together: which export each import
 * leads to, which exports and top-level statements are used, which modules can be skipped, and
 * which are asynchronous. It reads no tree and changes no module; all that it learns is in {@link
 * dev.sheaf.link.Linked}.
 */
package dev.sheaf.link;
