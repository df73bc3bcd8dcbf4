/**
 * Builds again when files change. The system's events are only hints about where to look: what
 * counts is whether a path now differs from what the last build saw there. So polling, events and
 * the check for edits made during a build are all one comparison.
 */
package dev.sheaf.watch;
