package dev.sheaf.js.transform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.source.Source;
import org.junit.jupiter.api.Test;

class ReactRefreshTest {
  private static String compile(String code) {
    return Printer.print(
        Transform.run(Source.of("/a.js", code), TransformOptions.DEFAULT.withReactRefresh(true)),
        PrintOptions.MINIFIED);
  }

  /** The arguments of the call that signs the component with this body. */
  private static String signature(String body) {
    String compiled = compile("import {useMine} from 'a'; export function App() {" + body + "}");
    int start = compiled.indexOf("_s(App,");
    return compiled.substring(start, compiled.indexOf(";", start));
  }

  @Test
  void registersWhatHasACapitalInitial() {
    assertThat(compile("export const A = memo(b), c = 1; export default function D() {}"))
        .endsWith(
            "_refresh.register(__webpack_module__,A,\"A\");_refresh.register(__webpack_module__,D,\"D\");_refresh.finish(__webpack_module__);");
  }

  @Test
  void aSignatureChangesWithTheHooksAlone() {
    String base = signature("const [a] = useState(1); useEffect(() => x)");
    assertThat(signature("f(); const [a] = useState(1); useEffect(() => y); return 2"))
        .isEqualTo(base);
    assertThat(signature("const [a] = useState(2); useEffect(() => x)")).isNotEqualTo(base);
    assertThat(signature("const [b] = useState(1); useEffect(() => x)")).isNotEqualTo(base);
    assertThat(signature("useEffect(() => x); const [a] = useState(1)")).isNotEqualTo(base);
  }

  @Test
  void listsCustomHooksOrElseForcesAReset() {
    assertThat(signature("useMine()")).endsWith("!1,function(){return[useMine]})");
    assertThat(signature("const useLocal = f(); useLocal()")).endsWith("!0,function(){return[]})");
  }

  @Test
  void suppliesWhatRealBabelsOutputCalls() {
    assertThat(compile("$RefreshReg$(A, 'A')"))
        .contains("var $RefreshReg$=_refresh.registrar(__webpack_module__);");
  }
}
