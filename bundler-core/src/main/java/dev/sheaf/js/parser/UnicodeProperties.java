package dev.sheaf.js.parser;

import java.util.Set;

/** The names that may stand in {@code \p{...}}, each followed by its aliases. */
final class UnicodeProperties {
  private static final Set<String> CATEGORIES =
      words(
          """
          Letter L Cased_Letter LC Uppercase_Letter Lu Lowercase_Letter Ll Titlecase_Letter Lt
          Modifier_Letter Lm Other_Letter Lo Mark M Combining_Mark Nonspacing_Mark Mn
          Spacing_Mark Mc Enclosing_Mark Me Number N Decimal_Number Nd digit Letter_Number Nl
          Other_Number No Punctuation P punct Connector_Punctuation Pc Dash_Punctuation Pd
          Open_Punctuation Ps Close_Punctuation Pe Initial_Punctuation Pi Final_Punctuation Pf
          Other_Punctuation Po Symbol S Math_Symbol Sm Currency_Symbol Sc Modifier_Symbol Sk
          Other_Symbol So Separator Z Space_Separator Zs Line_Separator Zl Paragraph_Separator Zp
          Other C Control Cc cntrl Format Cf Surrogate Cs Private_Use Co Unassigned Cn""");

  private static final Set<String> BINARY =
      words(
          """
          Any ASCII Assigned ASCII_Hex_Digit AHex Alphabetic Alpha Bidi_Control Bidi_C
          Bidi_Mirrored Bidi_M Case_Ignorable CI Cased Changes_When_Casefolded CWCF
          Changes_When_Casemapped CWCM Changes_When_Lowercased CWL
          Changes_When_NFKC_Casefolded CWKCF Changes_When_Titlecased CWT
          Changes_When_Uppercased CWU Dash Default_Ignorable_Code_Point DI Deprecated Dep
          Diacritic Dia Emoji Emoji_Component EComp Emoji_Modifier EMod Emoji_Modifier_Base EBase
          Emoji_Presentation EPres Extended_Pictographic ExtPict Extender Ext
          Grapheme_Base Gr_Base Grapheme_Extend Gr_Ext Hex_Digit Hex IDS_Binary_Operator IDSB
          IDS_Trinary_Operator IDST ID_Continue IDC ID_Start IDS Ideographic Ideo
          Join_Control Join_C Logical_Order_Exception LOE Lowercase Lower Math
          Noncharacter_Code_Point NChar Pattern_Syntax Pat_Syn Pattern_White_Space Pat_WS
          Quotation_Mark QMark Radical Regional_Indicator RI Sentence_Terminal STerm
          Soft_Dotted SD Terminal_Punctuation Term Unified_Ideograph UIdeo Uppercase Upper
          Variation_Selector VS White_Space WSpace space XID_Continue XIDC XID_Start XIDS""");

  private static final Set<String> OF_STRINGS =
      words(
          """
          Basic_Emoji Emoji_Keycap_Sequence RGI_Emoji RGI_Emoji_Flag_Sequence
          RGI_Emoji_Modifier_Sequence RGI_Emoji_Tag_Sequence RGI_Emoji_ZWJ_Sequence""");

  private UnicodeProperties() {}

  /**
   * Whether engines know the property.
   *
   * @param allowsStrings whether the expression has the {@code v} flag
   */
  static boolean isKnown(String text, boolean allowsStrings) {
    int sign = text.indexOf('=');
    if (sign < 0) {
      return CATEGORIES.contains(text)
          || BINARY.contains(text)
          || (allowsStrings && OF_STRINGS.contains(text));
    }
    String value = text.substring(sign + 1);
    return switch (text.substring(0, sign)) {
      case "General_Category", "gc" -> CATEGORIES.contains(value);
      case "Script", "sc", "Script_Extensions", "scx" -> looksLikeScript(value);
      default -> false;
    };
  }

  /** Each edition of Unicode adds scripts, so a list would refuse code that engines run. */
  private static boolean looksLikeScript(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if ((c < 'A' || c > 'Z') && (i == 0 || (c != '_' && (c < 'a' || c > 'z')))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private static Set<String> words(String text) {
    return Set.of(text.replace('\n', ' ').split(" ", -1));
  }
}
