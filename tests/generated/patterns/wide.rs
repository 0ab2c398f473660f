//! Wide objects, whose code differs so that it compiles quickly.

use jsonm_runtime::ErrorKind::{DuplicateKey, Mismatch, MissingKey};
use test_harness::Trial;

use crate::wide_patterns::{WIDTHS, members};

test_harness::suite!("wide");

#[test]
fn every_member_is_read_and_checked() {
    for (pattern, width) in PATTERNS.iter().zip(WIDTHS) {
        Trial::with(pattern, |trial| {
            let refusal = |members: &[String]| {
                let outcome = trial.run(format!("{{{}}}", members.join(", ")).as_bytes());
                outcome.unwrap().refusal.map(|error| error.kind())
            };
            let (patterns, whole) = members(width);
            assert_eq!(refusal(&whole), None);
            assert_eq!(refusal(&Vec::from_iter(whole.iter().rev().cloned())), None);
            for (index, pattern) in patterns.iter().enumerate() {
                let mut members = whole.clone();
                members.push(whole[index].clone());
                assert_eq!(refusal(&members), Some(DuplicateKey));
                members.pop();
                members[index] = format!(r#""k{index}": null"#);
                assert_eq!(refusal(&members), Some(Mismatch));
                members.remove(index);
                assert_eq!(refusal(&members), (!pattern.contains('?')).then_some(MissingKey));
            }
        });
    }
}
