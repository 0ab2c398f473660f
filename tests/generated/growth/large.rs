//! Types that are wide, many, or far larger than their text.

use std::thread;

use jsonm_runtime::{ErrorKind, FromJson, ToJson, Value};
use test_harness::Trial;

test_harness::suite!("ring");

mod limited {
    include!(concat!(env!("OUT_DIR"), "/large.rs"));
}
mod written {
    include!(concat!(env!("OUT_DIR"), "/written.rs"));
}
mod generous {
    include!(concat!(env!("OUT_DIR"), "/generous.rs"));
}

fn on_a_stack_of(bytes: usize, run: impl FnOnce() + Send) {
    let thread = thread::Builder::new().stack_size(bytes);
    thread::scope(|scope| drop(thread.spawn_scoped(scope, run).unwrap()));
}

fn nested(key: &str, levels: usize, inner: &str) -> String {
    format!(r#"{{"{key}":"#).repeat(levels) + inner + &"}".repeat(levels)
}

#[test]
fn a_ring_of_defs_is_followed_round() {
    Trial::with(&PATTERNS[0], |trial| {
        let refusal = |inner| trial.run(nested("r3", 100, inner).as_bytes()).unwrap().refusal;
        assert_eq!(refusal(r#""end""#), None);
        assert_eq!(refusal("1").unwrap().pointer(), "/r3".repeat(100));
    });
}

#[test]
fn wide_recursive_types_fit_127_levels_in_2_mib() {
    use limited::wide::{Node, from_slice, from_value};

    let text = nested("next", 125, r#"{"p39": {"f39": "end"}}"#);
    let value: Value = text.parse().unwrap();
    let last = |node: &Node<'_>| {
        let chain = std::iter::successors(Some(node), |it| it.next.as_deref());
        chain.last()?.p39.as_ref()?.f39.as_deref().map(str::to_owned)
    };
    on_a_stack_of(2 << 20, || {
        assert_eq!(last(&from_slice(text.as_bytes()).unwrap()).unwrap(), "end");
    });
    on_a_stack_of(2 << 20, || assert_eq!(last(&from_value(&value).unwrap()).unwrap(), "end"));
    on_a_stack_of(2 << 20, || {
        assert_eq!(last(&Node::from_json(text.as_bytes()).unwrap()).unwrap(), "end");
    });
    on_a_stack_of(1 << 20, || {
        let refusal = from_slice(text.as_bytes()).err();
        assert!(refusal.is_none_or(|error| error.kind() == ErrorKind::TooDeep));
    });
}

#[test]
fn a_result_far_larger_than_its_text_is_refused_unless_allowed() {
    let list = |count| format!("[{}{{}}]", "{},".repeat(count));
    assert_eq!(limited::costly::from_slice(list(999).as_bytes()).unwrap().len(), 1000);

    let text = list(200_000);
    let heap = allocation_counter::measure(|| {
        let error = limited::costly::from_slice(text.as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    });
    assert!(heap.bytes_max < 300 << 20, "{heap:?}");
    assert!(limited::costly::is_match_slice(text.as_bytes()));

    let text = list(5_000);
    let error = limited::costly::from_value(&text.parse().unwrap()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert_eq!(generous::costly::from_slice(text.as_bytes()).unwrap().len(), 5_001);
}

/// The manual allows 160 bytes of stack for each field at each level.
#[test]
fn what_was_parsed_is_cloned_and_written_within_the_stated_stack() {
    let text = nested("next", 125, r#"{"f399":"end"}"#);
    let mut parsed = None;
    on_a_stack_of(16 << 20, || parsed = written::fields::from_slice(text.as_bytes()).ok());
    let parsed = parsed.unwrap();
    on_a_stack_of(160 * 401 * 126, || {
        assert!(parsed.clone() == parsed && format!("{parsed:?}").contains("end"));
        assert_eq!(serde_json::to_string(&parsed).unwrap(), text);
    });
    on_a_stack_of(2 << 20, || assert_eq!(parsed.to_json_string(), text));
}
