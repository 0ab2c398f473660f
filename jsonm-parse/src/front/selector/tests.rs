//! What the selector parsers accept, and what they say when they refuse.

use super::*;

type Parse = fn(&Source) -> Result<Selector, Diagnostic>;

fn assert_same(parse: Parse, pairs: &[(&str, &str)]) {
    let parse = |text| parse(&Source::new("s", text)).unwrap_or_else(|fault| panic!("{fault}"));
    for (left, right) in pairs {
        assert_eq!(parse(left), parse(right), "{left} and {right}");
    }
}

fn assert_refused(parse: Parse, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let message = parse(&Source::new("s", text)).expect_err(text).to_string();
        assert!(message.contains(wanted), "wanted {wanted:?} in\n{message}");
    }
}

#[test]
fn jsonselect_spellings_agree() {
    let pairs = [
        (" *.p\t>\r\n.q , null ", ".p>.q,null"),
        (r".p\ q\$", r#"."p q$""#),
        (".thé😀", r#"."th\u00e9\ud83d\ude00""#),
        (":only-child", ":nth-child(1):nth-last-child (+01)"),
        (":nth-child(odd)", ":nth-child( 2n + 1 )"),
        (":nth-child(-n)", ":nth-child(-1n-0)"),
        (":val(25e-1)", ":expr(x = 2.5)"),
        (r#":contains("p")"#, r#":expr(x*="p")"#),
        (":expr(x--1-2)", ":expr((x - -1) - 2)"),
        (":expr(x||1&&2=3<4+5*6)", ":expr(x||(1&&(2=(3<(4+(5*6))))))"),
        (":expr(x%1-2>=3!=4&&5||6)", ":expr((((((x%1)-2)>=3)!=4)&&5)||6)"),
    ];
    assert_same(parse_jsonselect, &pairs);
}

#[test]
fn jsonmatch_spellings_agree() {
    let pairs = [
        ("\u{feff} $ . p\u{a0}[ 0 ]\n", "p.[00.0]"),
        ("p...q", "p..@.q"),
        ("p. .q", "p.q"),
        ("[.. , p == ..]", "[..*, p == ..*]"),
        ("[:]", "*"),
        ("[:2]", "[-0:2]"),
        ("[0.5:]", "[\"p\"]"),
        ("7", "\"p\""),
        ("$p.$1", "'$p'.'$1'"),
        ("[true, null?, false.p == 1]", "['true', 'null'?, 'false'.p == 1]"),
        (r#"'\'\"\/\u000a'"#, "'\\'\"/\n'"),
    ];
    assert_same(parse_jsonmatch, &pairs);
}

#[test]
fn jsonselect_faults_say_what_to_fix() {
    let cases = [
        ("", "found the end of the selector"),
        (".p,", "expected a type, `*`, `.key` or a pseudo-class"),
        ("strnig", "did you mean `string`?"),
        ("title", "a key starts with a dot: `.title`"),
        (":Root", "did you mean `:root`?"),
        (":not(.p)", "expected one of `:root`"),
        (":has(> .p)", "`:root > .key`"),
        (".p + .q", "no `+` combinator"),
        (".p*", "expected a combinator"),
        (".9", "double quotes"),
        (r".p\a", "other than a hex digit"),
        (r#"."p"#, "never closed"),
        (".\"\t\"", r"`\u0009`"),
        (r#"."\'""#, "unknown escape"),
        (r#"."\u12""#, "four hex digits"),
        (r#"."\ud800\u0041""#, "surrogate"),
        (":val(“p”)", "typographic"),
        (":val(ture)", "did you mean `true`?"),
        (":val(007)", "leading zeros"),
        (":val(1.)", "expected a digit"),
        (":val(1e)", "expected a digit"),
        (":val(1+1)", "expected `)`"),
        (":contains(3)", "a string in double quotes"),
        (":expr(x == 3)", "single `=`"),
        (":expr(-x)", "no unary minus"),
        (":expr(x 3)", "an operator or `)`"),
        (":nth-child(3 n)", "expected `)`"),
        (":nth-child(- n)", "a position such as"),
    ];
    assert_refused(parse_jsonselect, &cases);
}

#[test]
fn jsonmatch_faults_say_what_to_fix() {
    let cases = [
        ("", "found the end of the selector"),
        ("p..", "expected a name"),
        ("[..?]", "expected a name"),
        ("[.. == 1]", "expected a name"),
        ("p.3", "`a[0]`"),
        ("p.\"q\"", "single quotes"),
        ("content-type", "single quotes"),
        ("p q", "expected `.`, `..`, `[`"),
        ("p > 1", "go in brackets"),
        ("[p = 1]", "`==`"),
        ("[p > 1 && q > 1]", "`[a][b]`"),
        ("[?(@.p)]", "a filter is written"),
        ("[1:2:3]", "at most two bounds"),
        ("[1e2]", "expected `,` or `]`"),
        ("[- 1]", "expected a digit"),
        ("'p", "never closed"),
        (r"'\x41'", "unknown escape"),
    ];
    assert_refused(parse_jsonmatch, &cases);
}

#[test]
fn limits_are_named() {
    let too_long = " ".repeat(70_000);
    let cases: &[(&str, &str)] = &[
        (&":has(".repeat(9000), "limit of 32 levels"),
        (&format!(":expr{}", "(".repeat(9000)), "limit of 32 levels"),
        (&"* ".repeat(9000), "limit of 512 parts"),
        (&format!(":expr({}1)", "x+".repeat(9000)), "limit of 512 parts"),
        (&format!(":nth-child({})", "9".repeat(37)), "limit of 36 digits"),
        (&too_long, "limit of 65536 bytes"),
    ];
    assert_refused(parse_jsonselect, cases);
    let cases: &[(&str, &str)] = &[
        (&"[".repeat(9000), "limit of 32 levels"),
        (&".p".repeat(9000), "limit of 512 parts"),
        (&format!("[{}0]", "0,".repeat(9000)), "limit of 512 parts"),
        (&too_long, "limit of 65536 bytes"),
    ];
    assert_refused(parse_jsonmatch, cases);
}

#[test]
fn a_fault_is_shown_in_its_line() {
    let source = Source::new("last.jsonselect", ".rows >\n  :lsat-child\n");
    let wanted = "\
error: unknown pseudo-class `:lsat-child`
 --> last.jsonselect:2:3
  |
2 |   :lsat-child
  |   ^^^^^^^^^^^
  |
  = help: did you mean `:last-child`?";
    assert_eq!(parse_jsonselect(&source).unwrap_err().to_string(), wanted);
}

#[test]
fn every_prefix_is_parsed_or_refused_with_a_message() {
    let texts = [
        r#"object.é\ :has(:root > ."\ud83d\ude00" ~ *):nth-child(-2n + 3), :expr((x*-1.5e+2) $= "é")"#,
        r#"é..'\ud83d\ude00é'[-1.5:2, @.p != "é", [*]?, ..]"#,
    ];
    for text in texts.into_iter().chain([&texts[1][2..]]) {
        for (end, _) in text.char_indices() {
            let source = Source::new("s", &text[..end]);
            for fault in [parse_jsonselect(&source), parse_jsonmatch(&source)].map(Result::err) {
                assert!(fault.is_none_or(|fault| !fault.to_string().starts_with("error: \n")));
            }
        }
    }
}
