//! The formatter: its style, and that it keeps the IR and every comment and is idempotent.

use std::{env, fs, path::Path};

use fastrand::Rng;
use jsonm_parse::{
    Language::{self, Jsonm, Jspec, Rejson},
    Source,
    format::format,
    lint,
    pattern::Node,
};
use serde_json::Value;

use crate::load;

const JSONM: &str = r#"// The header.


/// A thing.  
def Base={"id":uuid as uuid::Uuid,"at":datetime as jiff::Timestamp with crate::time,};def Unit=#[name="Metre"]"m"|"ft";
def Shape={"type":"point","at":[number[-180,180],number[-90,90],]}|{"type":"ring","points":[([number,number])*](4,),"holes"?:[(Shape){1,}]unique,"label"?:string(,20)|null=null}|null;
def Action="assigned"|"closed"|"converted_to_draft"|"edited"|"labeled"|"locked"|"opened"|"ready_for_review"|"reopened"|"synchronize";
def Lists=[[1,],[-1,],[int[1,],],[int[,],{}],[(1){2,},],[*,],[{},],{*:*}(1,)];

{

  ...Base,   // inherited


  /// What it costs.
  "price":price@number[0,)%0.01 as rust_decimal::Decimal,"tags":[(string)*]unique as std::collections::BTreeSet<_> where crate::rules::are_known_tags where crate::few,
  #[name="plus_ones"]"+1"?:whole[0,)=0,!"secret":*,/x-.*\/\//:!(1|2)&int,
  "lines":[({"sku":/[A-Z]{3}-\d{4}/,"quantity":u16[1,999],"note"?:string /* short */,"options"?:{*:*}={"gift":[true]}})+],
  "owner":{"login":string,"id":int,"type":"User"|"Bot"|"Organization","site_admin":boolean,"url":uri}|null,
  "either":[({"text":string,"language":"en"|"de"|"fr"|"es"}|{"image":uri,"width":int,"height":int,"alt":string})*],
  "empty":{ // for now
  },
  "last":[1 // one
  ,2,
  // no more
  ],*:raw

}
// The end."#;

const JSPEC: &str = r#"{"a":int>=3,("b":(real<2.5|<HOME  DIR>)^string:!null)x1-?, // b
"c":[1...4,(bool)x?,...[],...(1)x2],"long":("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"|"bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"&"cccccccccccccccccccccc"),...}"#;

fn formatted(language: Language, text: &str) -> String {
    format(&Source::new("a", text), language).unwrap_or_else(|fault| panic!("{text}\n{fault}"))
}

/// The IR, without the positions in the text.
fn meaning(language: Language, text: &str) -> String {
    let (program, _) = load(language, text).unwrap_or_else(|it| panic!("{text}\n{}", it[0]));
    let (mut nodes, mut defaults) = (Vec::new(), Vec::new());
    for (id, node) in program.nodes() {
        let mut node = node.clone();
        if let Node::Object(object) = &mut node {
            defaults.extend(object.fields.iter_mut().map(|it| it.default.take().map(|it| it.json)));
        }
        nodes.push((node, program.label(id)));
    }
    let (files, defs) = (Vec::from_iter(program.files()), Vec::from_iter(program.defs()));
    format!("{:?}", (files, defs, nodes, defaults))
}

/// Formats `text`, and checks all that the formatter promises for any file.
fn check(language: Language, text: &str) -> String {
    let once = formatted(language, text);
    assert!(meaning(language, &once) == meaning(language, text), "{text}\nbecame\n{once}");
    let twice = formatted(language, &once);
    assert!(twice == once, "{text}\nbecame\n{once}\nand then\n{twice}");
    // With white space and commas gone, what is left holds every comment, in order.
    let essence = |text: &str| text.replace(|c: char| c.is_whitespace() || c == ',', "");
    assert_eq!(essence(&once), essence(text.trim_start_matches('\u{feff}')));
    once
}

/// `text` with white space and numbered comments beside its punctuation, wherever that is legal.
fn with_comments(rng: &mut Rng, language: Language, text: &str, tries: usize) -> String {
    const FILLERS: [&str; 14] = [
        " ",
        "\n",
        "\n\n\n",
        "\r\n",
        "/* # */",
        " /* # a rather long comment that takes up a good part of its line */ ",
        "/* #\n  more */",
        "\n/* # */ /* # */",
        "// #\n",
        "\n// #\n",
        "\n\n// # \n\n",
        "/// #\n",
        "\n/// # \r",
        "\n// jsonm: allow\n",
    ];
    let mut text = text.to_owned();
    for number in 0..tries {
        let marks = text.match_indices(|c| "{}[](),:;|&=".contains(c));
        let spots: Vec<_> = marks.flat_map(|(at, _)| [at, at + 1]).chain([0, text.len()]).collect();
        let mut changed = text.clone();
        let filler = FILLERS[rng.usize(..FILLERS.len())].replace('#', &number.to_string());
        changed.insert_str(spots[rng.usize(..spots.len())], &filler);
        if load(language, &changed).is_ok() {
            text = changed;
        }
    }
    text
}

#[test]
fn style() {
    let text = check(Jsonm, JSONM) + "\n" + &check(Jspec, JSPEC);
    assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
    insta::assert_snapshot!(text);
}

#[test]
fn line_breaks_in_the_source_do_not_matter() {
    let text = "def A =\n{\n\"a\"\n:\n[\n(\nint\n)*\n]\n,\n}\n;\nA\n|\nnull";
    assert_eq!(check(Jsonm, text), "def A = { \"a\": [(int)*] };\nA | null\n");
}

#[test]
fn a_line_is_broken_only_past_100_columns() {
    for (width, lines) in [(100, 1), (101, 3)] {
        let text = format!("def A = {{ \"{}\": 1 }};", "é".repeat(width - 18));
        assert_eq!(check(Jsonm, &text).lines().count(), lines);
    }
}

#[test]
fn words_that_are_also_names_and_tokens_of_several_lines() {
    for text in [
        "def @ [as @ 1, where @ [1,], x @ [(unique @ 1)?], import @ {}]",
        "[/(?x) a\n  b/, \"a  b\", 1 as Map<u8,\n   u8>, 1 as x::Y where x, 1 as <A  as B>::C]",
        "\u{feff}import @ 1 /* a\r\n b */",
    ] {
        check(Jsonm, text);
    }
}

#[test]
fn an_allowed_line_stays_one_line() {
    let members: String = (0..20).map(|n| format!("\"key{n}\": [int], ")).collect();
    let text = check(Jsonm, &format!("// jsonm: allow\n{{ {members} }}"));
    let (program, file) = load(Jsonm, &text).unwrap();
    assert_eq!(lint::warnings(&program, &[file]), []);
}

#[test]
fn the_deepest_patterns_are_formatted() {
    for (open, close) in [("[(", ")*]"), ("{\"k\":1|", "}"), ("!", "")] {
        check(Jsonm, &format!("{}1{}", open.repeat(127), close.repeat(127)));
    }
}

#[test]
fn errors_and_other_languages_are_refused() {
    let wide = format!("{}{}{}", "[".repeat(120), "[],".repeat(30_000), "]".repeat(120));
    for (language, text, phrase) in [
        (Jsonm, "[1", "expected"),
        (Jsonm, "[as]", "unknown word"),
        (Rejson, "1", ".jspec"),
        (Jsonm, &wide, "limit"),
    ] {
        assert!(format(&Source::new("a", text), language).unwrap_err().message().contains(phrase));
    }
}

#[test]
fn comments_anywhere_are_kept() {
    let mut rng = Rng::with_seed(3);
    let statements = JSONM.lines().filter(|line| line.starts_with("def")).map(|line| (Jsonm, line));
    let texts: Vec<_> = statements.chain([(Jspec, JSPEC), (Jsonm, JSONM)]).collect();
    for (language, text) in texts.iter().cycle().take(120) {
        let tries = rng.usize(1..12);
        check(*language, &with_comments(&mut rng, *language, text, tries));
    }
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn every_row_of_the_corpus_keeps_its_meaning() {
    let corpus = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS names the corpus");
    let mut rng = Rng::with_seed(4);
    for language in [Jsonm, Jspec] {
        let path = Path::new(&corpus).join(format!("conformance/{}.jsonl", language.name()));
        let mut count = 0;
        for line in fs::read_to_string(path).unwrap().lines() {
            let row: Value = serde_json::from_str(line).unwrap();
            let text = row["source"].as_str().unwrap();
            if row["error"] != true {
                check(language, text);
                check(language, &with_comments(&mut rng, language, text, 4));
                count += 1;
            }
        }
        println!("{}: {count} rows keep their meaning", language.name());
        assert!(count > 0);
    }
}
