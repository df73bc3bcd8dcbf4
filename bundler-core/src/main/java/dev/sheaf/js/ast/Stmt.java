package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or declaration. Switch on {@link #kind()} and cast. */
public sealed interface Stmt {
  /** One constant per record of {@link Stmt}. */
  enum Kind {
    EXPRESSION,
    VAR,
    FUNCTION,
    CLASS,
    RETURN,
    IF,
    BLOCK,
    FOR,
    FOR_EACH,
    WHILE,
    DO_WHILE,
    SWITCH,
    BREAK,
    CONTINUE,
    THROW,
    TRY,
    LABELED,
    WITH,
    DEBUGGER,
    EMPTY,
    DIRECTIVE,
    IMPORT,
    EXPORT_DECLARATION,
    EXPORT_DEFAULT,
    EXPORT_NAMES,
    EXPORT_FROM,
    EXPORT_ALL,
    TYPESCRIPT
  }

  Kind kind();

  int pos();

  record Expression(int pos, Expr value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPRESSION;
    }
  }

  /** A {@code var}, {@code let}, {@code const} or {@code using} declaration. */
  record Var(int pos, VarKind varKind, List<Declarator> declarators) implements Stmt {
    public Var(int pos, VarKind varKind, Pattern target, @Nullable Expr init) {
      this(pos, varKind, Nodes.of(new Declarator(target, init)));
    }

    @Override
    public Kind kind() {
      return Kind.VAR;
    }
  }

  record Declarator(Pattern target, @Nullable Expr init) {}

  /** It lacks a name only under {@link ExportDefault}. */
  record FunctionDecl(int pos, FunctionDef function) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }
  }

  /** It lacks a name only under {@link ExportDefault}. */
  record ClassDecl(int pos, ClassDef definition) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.CLASS;
    }
  }

  record Return(int pos, @Nullable Expr value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.RETURN;
    }
  }

  /** Chains of {@code else if} can be very deep on the {@code no} side. */
  record If(int pos, Expr test, Stmt yes, @Nullable Stmt no) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.IF;
    }
  }

  record Block(int pos, List<Stmt> body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.BLOCK;
    }
  }

  /** {@code init} is a {@link Var} or an {@link Expression}. */
  record For(int pos, @Nullable Stmt init, @Nullable Expr test, @Nullable Expr update, Stmt body)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.FOR;
    }
  }

  /** Which loop a {@link ForEach} is. */
  enum Iteration {
    IN,
    OF,
    AWAIT_OF
  }

  /**
   * {@code for (declares target of subject)}. Without {@code declares} the target is assigned to.
   */
  record ForEach(
      int pos,
      Iteration iteration,
      @Nullable VarKind declares,
      Pattern target,
      Expr subject,
      Stmt body)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.FOR_EACH;
    }
  }

  record While(int pos, Expr test, Stmt body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.WHILE;
    }
  }

  record DoWhile(int pos, Stmt body, Expr test) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.DO_WHILE;
    }
  }

  record Switch(int pos, Expr subject, List<Case> cases) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.SWITCH;
    }
  }

  /** The {@code default} case has no test. */
  record Case(int pos, @Nullable Expr test, List<Stmt> body) {}

  record Break(int pos, @Nullable String label) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.BREAK;
    }
  }

  record Continue(int pos, @Nullable String label) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.CONTINUE;
    }
  }

  record Throw(int pos, Expr value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.THROW;
    }
  }

  record Try(int pos, List<Stmt> body, @Nullable Catch handler, @Nullable List<Stmt> finalizer)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.TRY;
    }
  }

  record Catch(int pos, @Nullable Pattern parameter, List<Stmt> body) {}

  record Labeled(int pos, String label, Stmt body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.LABELED;
    }
  }

  record With(int pos, Expr object, Stmt body) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.WITH;
    }
  }

  record Debugger(int pos) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.DEBUGGER;
    }
  }

  record Empty(int pos) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EMPTY;
    }
  }

  /** {@code "use strict"} and the like; {@code text} is what stood between the quotes. */
  record Directive(int pos, String text) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.DIRECTIVE;
    }
  }

  /** The {@code "./a.json" with { type: "json" }} of an import or export. It spans pos to end. */
  record ModuleRequest(int pos, int end, String specifier, List<ImportAttribute> attributes) {}

  /** {@code asserted} says that it follows {@code assert}, the older keyword. */
  record ImportAttribute(String key, String value, boolean asserted) {}

  record Import(int pos, List<ImportName> names, ModuleRequest from, ImportPhase phase)
      implements Stmt {
    @Override
    public Kind kind() {
      return Kind.IMPORT;
    }
  }

  /** {@code imported} is "default" for a default import, and null for {@code * as local}. */
  record ImportName(int pos, @Nullable String imported, Pattern.Binding local) {}

  /** {@code export} before a {@link Var}, {@link FunctionDecl} or {@link ClassDecl}. */
  record ExportDeclaration(int pos, Stmt declaration) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPORT_DECLARATION;
    }
  }

  /** {@code value} is an {@link Expression}, {@link FunctionDecl} or {@link ClassDecl}. */
  record ExportDefault(int pos, Stmt value) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPORT_DEFAULT;
    }
  }

  /** {@code export { local as exported }}. */
  record ExportNames(int pos, List<ExportName> names) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPORT_NAMES;
    }
  }

  record ExportName(Expr.Identifier local, String exported) {}

  /** {@code export { imported as exported } from}, or {@code export * as exported from}. */
  record ExportFrom(int pos, List<Reexport> names, ModuleRequest from) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPORT_FROM;
    }
  }

  /** {@code imported} is null for {@code * as exported}. */
  record Reexport(int pos, @Nullable String imported, String exported) {}

  /** {@code export * from}. */
  record ExportAll(int pos, ModuleRequest from) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.EXPORT_ALL;
    }
  }

  /** Only the parser's raw tree holds one: the transform turns it into JavaScript. */
  record TypeScript(int pos, boolean exported, TsDeclaration declaration) implements Stmt {
    @Override
    public Kind kind() {
      return Kind.TYPESCRIPT;
    }
  }
}
