//! Awkward names and hostile text still give code that works.

use compatibility_tests::{as_file, included};
use jsonm_runtime::{
    serde_json::{self, json},
    Error, Value,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn any_key_gives_a_field_of_its_own() -> Outcome {
    let text = r#"{"type": 1, "self": 2, "Self": 3, "crate": 4, "gen": 5, "": 6, "_": 7, "2fa": 8,
        "a-b": 9, "a_b": 10, "aB": 11, "été": 12, "日本": 13, "r": 14, "member": 15, "extra": 16, "other": 17}"#;
    let it = included::keys::from_slice(text.as_bytes())?;
    assert_eq!([it.r#type, it.self_, it.self_2, it.crate_, it.r#gen], [1, 2, 3, 4, 5]);
    assert_eq!(
        [it.member_2, it.member_3, it._2fa, it.a_b_2, it.a_b, it.a_b_3],
        [6, 7, 8, 9, 10, 11]
    );
    assert_eq!([it.ete, it.ri_ben, it.r, it.member, it.extra], [12, 13, 14, 15, 16]);
    assert_eq!(it.extra_2.get("other"), Some(&17));
    assert_eq!(json!(it), text.parse::<Value>()?);
    Ok(())
}

#[test]
fn defs_may_take_the_names_that_generated_code_uses() -> Outcome {
    use included::r#type::shadows;

    let value = json!({"all": [{"some": {"items": ["a"], "by": {"k": null}}}], "self": "Ok"});
    let it = shadows::from_value(&value)?;
    let first: Option<&shadows::Option<'_>> = it.all.first();
    assert_eq!(first.and_then(|it| it.some.as_ref()).map(|it| it.items.len()), Some(1));
    assert_eq!(it.self_, shadows::Result::Ok);
    assert_eq!(serde_json::from_value::<shadows::Shadows<'_>>(value.clone())?, it);
    assert_eq!(shadows::captures(&value).map(|it| it.to_json()), Some(json!({"type": "Ok"})));
    Ok(())
}

#[test]
fn hostile_text_stays_text() {
    let value = json!({
        "\"#; panic!(); //": "*/ \\",
        "\\": "\"#*/{}",
        "\r\n\0\u{202e}": "```\npanic!()\n```",
        "{} [Missing] <b>": {"`": "a"},
    });
    let text = value.to_string();
    assert_eq!(included::hostile::from_slice(text.as_bytes()).map(|it| json!(it)), Ok(value));
    let errors = as_file::hostile::errors(&json!({}));
    assert_eq!(errors.len(), 4);
    assert!(!errors.iter().map(Error::to_string).any(|line| line.contains(['\n', '\u{202e}'])));
}

#[test]
fn words_that_collide_get_variants_of_their_own() -> Outcome {
    use as_file::r#type::bool::Bool;

    let words = ["a-b", "a_b", "Self", "", "+", "-", "1", "Err"];
    let all = words.iter().map(|word| word.parse()).collect::<Result<Vec<Bool>, _>>()?;
    assert_eq!(all.iter().map(|it| it.as_str()).collect::<Vec<_>>(), words);
    Ok(())
}
