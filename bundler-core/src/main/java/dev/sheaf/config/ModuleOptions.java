package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;

/**
 * The {@code module} options, and the top-level ones that decide how a module is read. Rules and
 * parser options stay values: their shape is validated, and the stage that uses them compiles them.
 *
 * @param defaultRules the rules that apply before the user's
 * @param rules the user's rules, with old spellings rewritten and falsy items removed
 * @param parser options by module type; {@code javascript} holds the defaults of all three
 *     JavaScript types
 * @param noParse path prefixes, regular expressions and functions
 * @param node the top-level {@code node} option: {@code false} or an object with {@code global},
 *     {@code __dirname} and {@code __filename}
 * @param amd the top-level {@code amd} option: {@code false}, or the value of {@code require.amd}
 * @param loaderOptions the options of each {@code LoaderOptionsPlugin}
 */
public record ModuleOptions(
    List<Value> defaultRules,
    List<Value> rules,
    Value.Dict parser,
    Value.Dict generator,
    List<Value> noParse,
    Value node,
    Value amd,
    List<Value.Dict> loaderOptions) {}
